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
    [InlineData("Plan||To,Köln,12\" pipes,Demand|A,1.5,,10|B,-2.25,3,1210.5|Supply,1200,20")]
    [InlineData(",Demand,Köln,12\" pipes|Supply,,1200,20|A,10,1.5,x|B,1210.5,-2.25,3")]
    public void Read_TransportAsPeopleLayItOut_GivesOneRequest(string lines)
    {
        string text = lines.Replace("|", "\r\n");

        Assert.Equal([Lanes], Reading.OfCsv("transport", text).Clean);
        Assert.Equal([Lanes], Reading.Of("transport", new Trickle(Encoding.UTF8.GetBytes(text), 9)).Clean);
        Assert.Equal([Lanes], Reading.Of("transport", Encoding.Unicode.GetBytes("\uFEFF" + text)).Clean);
    }

    [Theory]
    [InlineData("grading", ",T1,T2|Ann,5,6|Min,10,20|Max,70,80", ",Ann,Min,Max|T1,5,10,70|T2,6,20,80")]
    [InlineData("blend", ",A,B,Profit,Max|S,60,40,2,9|Stock,5,7", ",S,Stock|A,60,5|B,40,7|Profit,2|Max,9")]
    [InlineData("grading", ",T1|Ann,5|Min,0|Max,100", ",T1|Min,|Max,100|Ann,5")]
    [InlineData("grading", "Student,1,2|Ann,5,6|Min,0,0|Max,99,99", "Date,2026-01-01|,1,2|Ann,5,6|Min,0,0|Max,99,99")]
    [InlineData("transport", ",1,2,Supply|7,1,2,5|Demand,2,3", "Costs,draft||Plant,1,2,Supply|7,1,2,5|Demand,2,3")]
    [InlineData("transport", "Demand,5|,A,Supply|S,1,6", ",S,Demand|A,1,5|Supply,6")]
    public void Read_TransposedOrRearrangedSheet_EqualsItsTwin(string command, string usual, string transposed) =>
        Assert.Equal(
            Reading.OfCsv(command, usual.Replace('|', '\n')).Clean,
            Reading.OfCsv(command, transposed.Replace('|', '\n')).Clean);

    [Theory]
    [InlineData("Average grade", 2)]
    [InlineData("Class avg.", 2)]
    [InlineData("Std. dev", 2)]
    [InlineData("Out of", 2)]
    [InlineData("Points Possible", 2)]
    [InlineData("Max marks", 2)]
    [InlineData("Class min", 2)]
    [InlineData("Weight (%)", 2)]
    [InlineData("Mean Green", 3)]
    [InlineData("Sum Yi", 3)]
    public void Read_RowAmongStudents_IsOneUnlessItIsASummary(string name, int students)
    {
        Reading reading = Reading.OfCsv("grading", $",T1\n{name},20\nAnn,5\nBo,6\nMin,0\nMax,100");

        Assert.Equal(students, reading.Items[0].Grading.Students.Count);
        Assert.Equal(3 - students, reading.Warnings.Length);
    }

    [Fact]
    public void Read_Windows1252_KeepsNamesAndSaysSo()
    {
        Reading reading = Reading.OfCsv("blend", Encoding.Latin1.GetBytes(",Crème,Profit\nb,100,\u00802.5\nStock,1"));

        Assert.Equal("Crème", reading.Items[0].Blend.Ingredients[0].Name);
        Assert.Equal(2.5, reading.Items[0].Blend.Blends[0].Profit);
        Assert.Contains("Windows-1252", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Read_LabelsUnderServingSizes_NameTheFoodsByTheirOwnColumn() => Assert.Equal(
        ["Lentils", "Barley", "Quinoa"],
        Reading.OfFile("recipe", Path.Join(AppContext.BaseDirectory, "Input", "Cases", "serving-sizes.csv")).Items[0]
            .Recipe.Ingredients.Select(food => food.Name));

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
    [InlineData("grading", ",Age,T1|Ann,17,5|Min,,0|Max,,100", "B3: is empty, expected a Min or a Max; if 'Age'")]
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
    [InlineData("transport", ",S,T,Demand|A,1,?,5|Supply,5,6", "C2: found '?', expected a value per unit")]
    [InlineData("transport", "S,7||Shipped,A,Supply|S,0,5|Demand,5", "A1: 'S' has numbers here and after")]
    [InlineData("grading", ",T1,|Student 1,5,6|Student 2,7,8|Min,0,0|Max,99,99", "C2: found '6' in a column")]
    [InlineData("grading", ",T1|Min,0|Max,100|Ann,5|Bo", "B5: is empty, expected a grade")]
    [InlineData("grading", ",T1,T2|Ann,85%,90%|Bo,0.7,0.8|Min,0,0|Max,99,99", "B3: found '0.7', expected a % sign")]
    [InlineData("grading", ",A,Profit,Min,Max|S,50,1,0,9|Stock,5", "this looks like a blend sheet")]
    [InlineData("blend", ",A,Profit,Min,Max|S,50,1,0,9", "found no Stock row")]
    [InlineData("blend", "Stock,S,|5,60,A|,2,Profit", "found no data to the right of the names")]
    [InlineData("blend", ",A,Total profit|S,50,900|Stock,5", "found no Profit column")]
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
    [InlineData("blend", ",A,B,Profit|S,0.4,0.6,5|Stock,5,5", "the recipes were read as amounts per unit, since")]
    [InlineData("blend", ",A,Total,Profit|S,100,100,5|Stock,5", "C1: the column 'Total' was left out")]
    [InlineData("grading", ",T1|Max,5|Max Weber,6|Min,0|Max,100", "A2: this row was read as a student")]
    [InlineData("grading", "Student ID,Name,T1|4711,Ann,5|,Min,0|,Max,100", "A1: the column 'Student ID' was left out")]
    [InlineData("grading", "T1,5,6,0,100|,Ann,Total,Min,Max", "C2: the column 'Total' was left out")]
    [InlineData("grading", ",T1|Ann,5|Min,0|Max,100|Schnitt,5", "A5: 'Schnitt' was read as data, though")]
    [InlineData("grading", ",T1|Ann,5|Bo,9|Min,5|Max,9", "A4: Min and Max equal the lowest and highest grades")]
    [InlineData("grading", "Ann,ill,6|Bo,7,8|Min,0,0|Max,100,100", "B1: this row was read as the exams' names")]
    [InlineData("transport", ",A,Supply|S,1,5|Demand,5|Note:,prices are net", "A4: the row 'Note:' was left out")]
    [InlineData("transport", "R,3,4,9|,A,B,Supply|S,1,2,5|Demand,2,3", "A1: this row comes before the headings")]
    [InlineData("transport", ",A,Supply|S,1,5|s,2,5|Demand,5", "A3: 's' is also in A2")]
    [InlineData("transport", ",A,B,Supply|S,£1,€2,5|Demand,2,3", "C2: this is in € and other cells in £")]
    [InlineData("transport", "\tA\tSupply|S\t1\t1.200|Demand\t5", "C2: '1.200' is ambiguous, and was read as 1.2;")]
    [InlineData("blend", ",A,Profit,Total profit|S,50%,2,900|Stock,5", "D1: the column 'Total profit' was left out")]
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
            [("Notes", "Read me"), ("May", Week("soon")), ("June", Week(">><f>2*2</f><v>4</v>")), ("Blank", "")]));

        Assert.Equal("June", Assert.Single(reading.Items).Id);
        Assert.Equal([4], reading.Items[0].Transport.Sources[0].UnitValues);
        Assert.StartsWith("May!B2: found 'soon'", Assert.Single(reading.Failures));
        Assert.StartsWith("Notes: this worksheet", Assert.Single(reading.Warnings));
    }

    [Theory]
    [InlineData("transport", "|X|Supply\nA|8|60\nDemand|45", "Month|Supply|Demand\nJan|100|90", "is not laid out")]
    [InlineData("transport", "|X|Supply\nA|8|60\nDemand|45", "|X|Output\nA|45|45\nOrders|45", "--sheet reads it")]
    [InlineData("blend", "|Tea|Profit\nPlain|100|2\nStock|50", "Item|Price|Available\nTea|3|50", "is not laid out")]
    [InlineData("blend", "|Tea|Profit\nPlain|100|2\nStock|50", "|Jan|Revenue\nPlain|3|6\nLimit|9", "--sheet reads it")]
    public void Read_ReportBesideTheProblem_IsLeftOut(string kind, string problem, string report, string warning)
    {
        Reading reading = Reading.Of(kind, Workbook.Of([("Problem", problem), ("Report", report)]));

        Assert.Equal("Problem", Assert.Single(reading.Items).Id);
        Assert.Empty(reading.Failures);
        Assert.Contains(warning, Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Read_WorksheetThatLooksLikeTwoTables_IsACaseBesideOthers()
    {
        const string Plain = "|X|Supply\nA|8|60\nDemand|45";
        const string Parted = "|X||Region|Supply\nA|8||west|60\nB|9||east|50\nDemand|45";

        Reading reading = Reading.Of("transport", Workbook.Of([("May", Plain), ("June", Parted)]));

        Assert.Equal(["May", "June"], reading.Items.Select(item => item.Id));
        Assert.Equal([60, 50], reading.Items[1].Transport.Sources.Select(source => source.Supply));
    }

    [Fact]
    public void Read_PlacesOnAWorksheetOfTheirOwn_JoinTheCosts()
    {
        Reading reading = Reading.Of("transport", Workbook.Of(
            [("Costs", "|X|Y\nA|8|6\nB|9|12"), ("Places", "Place|Supply|Demand\nB|50\nA|60\nX||45\nY||20")]));

        SolveTransportRequest request = Assert.Single(reading.Items).Transport;
        Assert.Equal([60, 50], request.Sources.Select(source => source.Supply));
        Assert.Equal([45, 20], request.Destinations.Select(destination => destination.Demand));
    }

    [Fact]
    public void Read_WeightsOnAWorksheetOfTheirOwn_JoinTheGrades()
    {
        Reading reading = Reading.Of("grading", Workbook.Of(
            [("Marks", "Student|Quiz|Final\nAnn|72|80"), ("Policy", "Exam|Min|Max\nFinal|30|90\nQuiz|10|40")]));

        SolveGradingRequest request = Assert.Single(reading.Items).Grading;
        Assert.Equal([(10, 40), (30, 90)], request.Exams.Select(exam => (exam.MinWeight, exam.MaxWeight)));
        Assert.Equal([72, 80], Assert.Single(request.Students).Grades);
    }
}
