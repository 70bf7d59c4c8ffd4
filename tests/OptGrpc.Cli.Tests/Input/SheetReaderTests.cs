using System.Text;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Input;

public class SheetReaderTests
{
    private static readonly BatchItem Lanes = BatchItem.Parser.ParseJson("""
        {"id": "1", "transport": {
          "sources": [{"name": "Köln", "supply": 1200, "unitValues": [1.5, -2.25]},
                      {"name": "12\" pipes", "supply": 20, "unitValues": [3], "destinations": [1]}],
          "destinations": [{"name": "A", "demand": 10}, {"name": "B", "demand": 1210.5}]}}
        """);

    [Theory]
    [InlineData(",A,B,Supply|Köln,1.5,-2.25,1200|12\" pipes,,3,20|Demand,10,1210.5,")]
    [InlineData("Costs; week 12||From,A,B,SUPPLY (t)|Köln,$1.50,($2.25),\"1,200\"|12\" pipes,x,3,20|"
        + "demand:,10,\"1,210.5\",1220")]
    [InlineData("sep=;|;A;B;Supply|Köln;1,50 €;-2,25 €;1.200|12\" pipes;-;3;20|Demand;10;1.210,5;")]
    [InlineData(";A;B;Supply|Köln;1,5;\u22122,25;1\u00A0200|\"12\"\" pipes\";\u2013;3;20|Demand;10;1 210,5")]
    [InlineData("\tA\tB\tSupply|Köln\t1,5\t-2,25\t1200|12\" pipes\tX\t3\t20|Demand\t10\t1210,5")]
    [InlineData("Supply|,,,,,|,,A,,B,Supply|,Köln,1.5,,-2.25,1200|,,,|,12\" pipes,,,3,20|,Demand,10,,1210.5|,,,")]
    [InlineData("Supply, A, B, |, 10, 1210.5, Demand|1200, 1.5, -2.25, \"Köln\"|20, , 3, 12\" pipes")]
    public void Read_TransportAsPeopleLayItOut_GivesOneRequest(string lines)
    {
        string text = lines.Replace("|", "\r\n");

        Assert.Equal([Lanes], Reading.OfCsv("transport", text).Clean);
        Assert.Equal([Lanes], Reading.Of("transport", new Trickle(Encoding.UTF8.GetBytes(text), 9)).Clean);
        Assert.Equal([Lanes], Reading.Of("transport", Encoding.Unicode.GetBytes("\uFEFF" + text)).Clean);
    }

    [Fact]
    public void Read_Windows1252_KeepsNamesAndSaysSo()
    {
        Reading reading = Reading.OfCsv("blend", Encoding.Latin1.GetBytes(",Crème,Profit\nb,50,\u00802.5\nStock,1"));

        Assert.Equal("Crème", reading.Items[0].Blend.Ingredients[0].Name);
        Assert.Equal(2.5, reading.Items[0].Blend.Blends[0].Profit);
        Assert.Contains("Windows-1252", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Read_ExampleWorkbook_EqualsItsCsv()
    {
        BatchItem item = Reading.OfFile("blend", Command.Example("blend.xlsx")).Clean.Single();

        Assert.Equal(Reading.OfFile("blend", Command.Example("blend.csv")).Clean.Single(), item);
        Assert.Equal(
            new Blend { Name = "Earl Grey", Percentages = { 0, 70, 27, 3 }, Profit = 8.1, MaxQuantity = 120 },
            item.Blend.Blends[1]);
    }

    [Theory]
    [InlineData("grading", ",T1,T2|Ann,5,|Min,0,0|Max,100,100", "C2: is empty, expected a grade")]
    [InlineData("grading", ",T1,T2|Ann|Bo,1,2|Min,0,0|Max,100,100", "B2: is empty, expected a grade")]
    [InlineData("grading", "Title||,T1,T2|Ann,absent,6|Min,0,0|Max,100,100", "B4: found 'absent', expected a grade")]
    [InlineData("grading", ",T1|Ann,5|Min,0.2|Max,1", "B3: found '0.2', expected a whole percentage")]
    [InlineData("grading", ",No,T1|Ann,4711,5|Min,,0|Max,,100", "B3: is empty, expected a Min or a Max; if 'No'")]
    [InlineData("grading", "Ann,5,6|Bo,7,8|Min,0,0|Max,100,100", "B1: this row looks like grades")]
    [InlineData("grading", ",T1|Max,5|Min,0|Max,100", "A2: expected one Min row and one Max row")]
    [InlineData("grading", ",T1|Max,50|Ann,5|Min,0", "A2: expected one Min row and one Max row")]
    [InlineData("grading", ",T1,T2|Ann,85%,0.9|Min,0,0|Max,100,100", "C2: found '0.9', expected a % sign")]
    [InlineData("blend", ",A,B,Profit|S,0.6,40%,1|Stock,5,5", "B2: found '0.6', expected a % sign")]
    [InlineData("blend", ",A,B,Profit|S,,40%,1|Stock,5 kg,5", "B3: found '5 kg'")]
    [InlineData("transport", ",A,Supply|S,#N/A,5|Demand,5", "B2: found '#N/A', expected a value per unit")]
    [InlineData("transport", ",A,Supply|S,1,50,5|Demand,5", "D2: found '5' in a column without a heading")]
    [InlineData("transport", ",A,Supply|S,50\u00A2,5|Demand,5", "B2: found '50\u00A2'")]
    [InlineData("transport", ",A,Supply|S,1 2,5|Demand,5", "B2: found '1 2'")]
    [InlineData("transport", ",A,Supply|S,1,5%|Demand,5", "C2: found '5%', expected a supply")]
    [InlineData("transport", ",A,Supply|S,1,5|,1,5|Demand,5", "A3: is empty, expected the row's name")]
    [InlineData("transport", ",A,Supply|S,1,5|Demand,5|Demand,6", "A4: Demand is here and in A3")]
    [InlineData("transport", ",A,Supply|S,1,5|Demand,,", "B3: is empty, expected a demand")]
    [InlineData("transport", ";A;Supply|S;1,250;5|Demand;5", "B2: '1,250' is ambiguous")]
    [InlineData("transport", ",A,Demand|S,1,5|Supply,5", "found no rows of data below the headings")]
    [InlineData("transport", ",A,Supply|S,1,5", "found no Demand row; a transport sheet has")]
    [InlineData("blend", ",A,Profit|S,50,|Stock,5", "C2: is empty, expected a profit")]
    [InlineData("blend", "", "no problem: the sheet is empty")]
    public void Read_DoubtfulSheet_IsRefusedByAddress(string command, string lines, string message)
    {
        Reading reading = Reading.OfCsv(command, lines.Replace('|', '\n'));

        Assert.Empty(reading.Cases);
        Assert.StartsWith(message, Assert.Single(reading.Failures));
    }

    [Theory]
    [InlineData("transport", ",A,Supply|S,-1,5|Demand,5", "B2: -1 was read as a real value")]
    [InlineData("transport", ",A,Supply|S,1,\"1,250\"|Demand,5", "C2: '1,250' is ambiguous, and was read as 1250")]
    [InlineData("transport", ",A,Supply|S,1,5|Total,1,5|Demand,5", "A3: the row 'Total' was left out")]
    [InlineData("transport", ",A,Notes,Supply|S,1,ring first,5|Demand,5,ok", "C1: the column 'Notes' holds no numbers")]
    [InlineData("blend", ",A,B,Profit|S,0.4,0.6,5|Stock,5,5", "B2: 0.4 was read as 0.4%")]
    [InlineData("blend", ",A,Total,Profit|S,40,40,5|Stock,5", "C1: the column 'Total' was left out")]
    [InlineData("grading", ",T1|Max,5|Max Weber,6|Min,0|Max,100", "A2: this row was read as a student")]
    public void Read_SheetThatNeedsAChoice_AnnouncesIt(string command, string lines, string message)
    {
        Reading reading = Reading.OfCsv(command, lines.Replace('|', '\n'));

        Assert.Single(reading.Cases);
        Assert.StartsWith(message, Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Read_PercentCells_AreExactPercentages()
    {
        SolveGradingRequest request =
            Reading.Of("grading", Workbook.Of("|T1|T2\nAnn|0.07%|1.005\nMin|0.29%|\nMax||0.55%")).Clean[0].Grading;

        Assert.Equal([7, 1.005], request.Students[0].Grades);
        Assert.Equal([(29, 100), (0, 55)], request.Exams.Select(exam => (exam.MinWeight, exam.MaxWeight)));
    }

    [Theory]
    [InlineData("> t='e'><f>1/0</f><v>#DIV/0!</v>", null, "C2: found '#DIV/0!'")]
    [InlineData(">><f>B2*2</f>", null, "C2: found 'a formula with no saved value'")]
    [InlineData("> s='0' t='n'><f>B2*2</f><v/>", null, "C2: found 'a formula with no saved value'")]
    [InlineData("> t='b'><v>1</v>", null, "C2: found 'True'")]
    [InlineData("46023d", null, "C2: found '2026-01-01'")]
    [InlineData("", "B2:C2", "C2: is part of a merged cell")]
    public void Read_WorkbookCellThatOnlySeemsEmptyOrNumeric_IsRefused(string cell, string? merged, string message)
    {
        byte[] workbook = Workbook.Of($"|A|B|Supply\nS|1|{cell}|5\nDemand|2|3", merged);

        Assert.StartsWith(message, Assert.Single(Reading.Of("transport", workbook).Failures));
    }

    [Fact]
    public void Read_SeveralWorksheets_GivesACaseForEachThatIsLaidOut()
    {
        static string Week(string value) => $"|A|B|Supply\nS|{value}|> t='str'><f>\"\"</f><v></v>|5\nDemand|2|3";

        Reading reading = Reading.Of("transport", Workbook.Of(
            [("Notes", "Read me"), ("May", Week("n/a")), ("June", Week(">><f>2*2</f><v>4</v>")), ("Blank", "")]));

        Assert.Equal("June", Assert.Single(reading.Items).Id);
        Assert.Equal([4], reading.Items[0].Transport.Sources[0].UnitValues);
        Assert.StartsWith("May!B2: found 'n/a'", Assert.Single(reading.Failures));
        Assert.StartsWith("Notes: this worksheet", Assert.Single(reading.Warnings));
    }
}
