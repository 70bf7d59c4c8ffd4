using System.IO.Compression;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Input;

public class OpenDocumentTests
{
    private const string Two = "<table-cell value-type='float' value='2'><p>2.00</p></table-cell>";

    [Fact]
    public void Read_RepeatsCommentsAndAHiddenSheet_GiveOnlyWhatIsShown()
    {
        const string Name =
            "<table-cell><annotation><p>ring</p></annotation><p>Old<s/><span>Mill</span></p></table-cell>";
        const string Values = "<table-cell value-type='float' value='1.5' number-columns-repeated='2'/>";

        Source source = Assert.Single(Reading.Of("transport", Book(Name + Values + Two)).Clean).Transport.Sources[0];

        Assert.Equal(new Source { Name = "Old Mill", UnitValues = { 1.5, 1.5 }, Supply = 2 }, source);
    }

    [Theory]
    [InlineData("formula='of:=1/0' value-type='float' value='0'><p>#DIV/0!</p>", "Costs!C2: found '#DIV/0!'")]
    [InlineData("formula='of:=[.B2]*2'>", "Costs!C2: found 'a formula with no saved value'")]
    [InlineData("value-type='percentage' value='0.07'>", "Costs!C2: found '7%'")]
    [InlineData("value-type='time' time-value='PT09H30M00S'>", "Costs!C2: found '09:30'")]
    [InlineData("value-type='date' date-value='2026-01-05'>", "Costs!C2: found '2026-01-05'")]
    public void Read_CellThatOnlySeemsANumber_IsRefused(string cell, string message) => Assert.StartsWith(
        message,
        Assert.Single(
            Reading.Of("transport", Book($"{Words("S")}{Two}<table-cell {cell}</table-cell>{Two}")).Failures));

    private static string Words(params string[] words) =>
        string.Concat(words.Select(word => $"<table-cell value-type='string'><p>{word}</p></table-cell>"));

    private static byte[] Book(string source)
    {
        const string Empty = "<table-cell number-columns-repeated='16000'/>";
        string rows = $"<table-row>{Words("", "A", "B", "Supply")}{Empty}</table-row><table-row>{source}</table-row>"
            + $"<table-row>{Words("Demand")}{Two}{Two}</table-row>"
            + $"<table-row number-rows-repeated='1000000'>{Empty}</table-row>";
        var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            using var content = new StreamWriter(archive.CreateEntry("content.xml").Open());
            content.Write("<document-content><style name='ta2'><table-properties display='false'/></style><body>"
                + $"<spreadsheet><table name='Costs'>{rows}</table><table name='Old' style-name='ta2'>{rows}</table>"
                + "</spreadsheet></body></document-content>");
        }

        return file.ToArray();
    }
}
