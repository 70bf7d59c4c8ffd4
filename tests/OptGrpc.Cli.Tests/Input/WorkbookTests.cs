using System.Text;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Input;

public sealed class WorkbookTests : IDisposable
{
    private const string Tableau = "|A|B|Supply\nS|1|2|5\nDemand|2|3";
    private const string Lanes = "From|To|Cost\nMill|Hub|1\nHub|Shop|2\nMill|Shop|9";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // LibreOffice wrote the first, and SheetJS the second.
    [Theory, InlineData("mixes.xls"), InlineData("mixes.xlsb")]
    public void Read_OlderOrBinaryWorkbook_GivesExactPercentagesAndRefusesErrors(string name)
    {
        Reading reading = Reading.OfFile("blend", Path.Join(AppContext.BaseDirectory, "Input", "Sheets", name));

        Assert.Equal(
            new Blend { Name = "Plain", Percentages = { 93, 7 }, Profit = 1.25 },
            Assert.Single(reading.Items).Blend.Blends[1]);
        Assert.StartsWith("Bad!C2: found '#N/A'", Assert.Single(reading.Failures));
    }

    [Fact]
    public void Read_StrictOpenXml_EqualsTheUsual() => Assert.Equal(
        Reading.Of("transport", Workbook.Of(Tableau)).Clean,
        Reading.Of("transport", Workbook.Of(Tableau, edit: xml => xml
            .Replace("schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main")
            .Replace("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"))).Clean);

    [Theory, InlineData("0", "1", true), InlineData("0", "0", false), InlineData("2", "1", false)]
    public void Read_FormulaThatALibraryLeftAtZero_IsRefused(string value, string recalculates, bool isRefused)
    {
        Reading reading = Reading.Of("transport", Workbook.Of(
            Tableau.Replace("|2|5", $"|>><f>B2*2</f><v>{value}</v>|5"),
            edit: xml => xml.Replace("</sheets>", $"</sheets><calcPr fullCalcOnLoad='{recalculates}'/>")));

        Assert.Equal(
            isRefused,
            reading.Failures.Any(failure => failure.StartsWith("C2: found 'a formula", StringComparison.Ordinal)));
        Assert.Equal(isRefused, reading.Cases is []);
    }

    [Theory]
    [InlineData("Target='worksheets/", "Target='../xl/./worksheets/")]
    [InlineData("Target='worksheets/sheet", "Target='/xl/worksheets/%73heet")]
    [InlineData("<c r='B2'", "<c r='B2' s=''")]
    [InlineData("<row r='2'", "<row r=''")]
    [InlineData("</sheets>", "<sheet name='Module1' sheetId='9'/></sheets>")]
    [InlineData("</sheets>", "</sheets><extLst><ext><sheet r:id='gone'/></ext></extLst>")]
    [InlineData("<t>S</t>", "<Choice><t>S</t></Choice><Fallback><t>S</t></Fallback>")]
    public void Read_AnotherSpellingThatTheStandardAllows_EqualsTheUsual(string usual, string other) => Assert.Equal(
        Reading.Of("transport", Workbook.Of(Tableau)).Clean[0].Transport,
        Reading.Of("transport", Workbook.Of(Tableau, edit: xml => xml.Replace(usual, other))).Clean[0].Transport);

    [Theory]
    [InlineData("h:mm AM/PM", "0.375", false, "09:00")]
    [InlineData("[h]", "1.5", false, "36:00")]
    [InlineData("mm:ss", "0.00017361111111111", true, "00:00:15")]
    [InlineData("d mmm", "45292.75", false, "2024-01-01")]
    [InlineData("d mmm", "43830", true, "2024-01-01")]
    [InlineData("d/m/yy hh:mm", "45292.75", false, "2024-01-01 18:00")]
    public void Read_DateOrTimeAsAName_KeepsWhatItShows(string code, string value, bool is1904, string name)
    {
        byte[] workbook = Workbook.Of(Tableau.Replace("\nS|", $"\n{value}d|"), edit: xml => xml
            .Replace("<cellXfs>", $"<numFmts><numFmt numFmtId='14' formatCode='{code}'/></numFmts><cellXfs>")
            .Replace("<sheets>", $"<workbookPr date1904='{(is1904 ? 1 : 0)}'/><sheets>"));

        Assert.Equal(name, Reading.Of("transport", workbook).Clean[0].Transport.Sources[0].Name);
    }

    [Theory, InlineData("<v></v>", true), InlineData("", false)]
    public void Read_TextFormula_IsNoLaneOnlyIfItsEmptyTextWasSaved(string saved, bool isRead) => Assert.Equal(
        isRead,
        Reading.Of("transport", Workbook.Of(Tableau.Replace("|2|5", $"|> t='str'><f>T(B2)</f>{saved}|5")))
            .Cases is [_]);

    [Theory, InlineData("SKU_x0041_1"), InlineData("_x005F_x0041_x0042_"), InlineData("a\uFFFFb")]
    public async Task Solve_NameThatXmlMustEscape_ReadsBackFromTheWorkbook(string name)
    {
        string path = _scratch.PathOf("plan.xlsx");
        await Command.RunAsync(["transport", "-o", path], $",A,B,Supply\n{name},1,2,5\nDemand,2,3");

        Ran back = await Command.RunAsync(["convert", "transport", path, "--sheet", "Plan"]);

        Assert.Equal(name, BatchItem.Parser.ParseJson(back.Out).Transport.Sources[0].Name);
    }

    [Fact]
    public void Read_CellsFarOutOrEmpty_CostMemoryOnlyForWhatTheyHold()
    {
        const string Far = "<row r='1048576'><c r='XFC1048576' s='1'/><c r='XFD1048576' t='str'><v>end</v></c></row>";
        byte[] workbook =
            Workbook.Of(Tableau, "F9:XFD1048575", xml => xml.Replace("</sheetData>", Far + "</sheetData>"));
        string students = string.Concat(Enumerable.Range(0, 10_000).Select(i => $"s{i},{i % 100}\n"));
        byte[] csv = Encoding.UTF8.GetBytes($"Student,Quiz{new string(',', 16_000)}\n{students}Min,0\nMax,100");
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Single(Reading.Of("transport", workbook).Cases);
        Assert.Equal(10_000, Reading.Of("grading", csv).Clean[0].Grading.Students.Count);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200 << 20);
    }

    [Fact]
    public void Read_MemoryRunsOut_IsNotCalledADamagedWorkbook() =>
        Assert.Throws<InsufficientMemoryException>(() => Reading.Of("blend", new Exhausting(Workbook.Of(Tableau))));

    [Fact]
    public async Task Solve_TablesOnWorksheetsOfTheirOwn_AreOneProblem()
    {
        string network = Save(
            ("Lanes", Lanes), ("Places", "Place|Supply|Demand\nMill|10\nShop||10"), (
                "Depots", "Depot|Throughput\nHub|6"));
        Assert.Equal("54.00\n", (await Command.RunAsync(["network", network, "--format", "contest"])).Out);

        string transport =
            Save(("Costs", "|A|B\nS|1|2"), ("Plants", "Plant|Supply\nS|5"), ("Shops", "Shop|Demand\nA|2\nB|3"));
        Assert.Equal(
            "Problem 1: 8.00 to 8.00\n", (await Command.RunAsync(["transport", transport, "--format", "contest"])).Out);
    }

    [Fact]
    public async Task Solve_PlacesInAFileOfTheirOwn_JoinTheLanesAndAreNoOutput()
    {
        string places = _scratch.Write("places.csv", "Place;Supply;Demand\nMill;10,5;\nShop;;-1");
        string lanes = _scratch.Write("lanes.csv", Lanes.Replace('|', ','));

        Ran ran = await Command.RunAsync(["network", lanes, "--places", places]);

        Assert.Contains($"{places}:C3: invalid: places[2].demand", ran.Error);
        Assert.Contains(
            "also an input", (await Command.RunAsync(["network", lanes, "--places", places, "-o", places])).Error);
    }

    [Fact]
    public async Task Solve_SheetAndRanges_ReadOnlyThoseCells()
    {
        string path = Save(
            ("May", Tableau), ("June", "|A|B\nS|7|7\n\n|A|B\nS|3|4\n\nPlant|Supply||Shop|Demand\nS|5||A|2\n|||B|3"));

        Ran chosen = await Command.RunAsync(
            ["transport", path, "--sheet", "june", "--range", "A4:C5", "--range", "$A$7:$E$9", "--format", "contest"]);

        Assert.Equal("Problem 1: 18.00 to 18.00\n", chosen.Out);
        Assert.Contains(
            "no worksheet 'July'; it has May, June",
            (await Command.RunAsync(["transport", path, "--sheet", "July"])).Error);
    }

    [Fact]
    public void Read_MergedNamesInAListOfLanes_ServeEachRow() => Assert.Equal(
        [1, 2],
        Reading.Of("transport", Workbook.Of("From|To|Cost|Supply|Demand\nS|A|1|5|2\n|B|2||3", "A2:A3")).Clean[0]
            .Transport.Sources.Single().UnitValues);

    private string Save(params (string Name, string Cells)[] sheets)
    {
        File.WriteAllBytes(_scratch.PathOf("book.xlsx"), Workbook.Of(sheets));
        return _scratch.PathOf("book.xlsx");
    }

    private sealed class Exhausting(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) =>
            Position < Length ? base.Read(buffer) : throw new InsufficientMemoryException();
    }
}
