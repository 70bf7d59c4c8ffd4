using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Tests.Input;

public sealed class SheetOptionTests : IDisposable
{
    private const string Tableau = ",X,Y,Supply\nA,8,9,25\nDemand,10,10\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("transport", Tableau + "\nMax per route,6", "170.00")]
    [InlineData("transport", Tableau + "\nJune,X,Y,Supply\nA,1,1,25\nDemand,10,10", "20.00")]
    [InlineData("transport", ",X,Y\nA,1,1\n\n" + Tableau, "170.00")]
    [InlineData("transport", ",X,Y,Supply\nA,8,9,25\n,1,1,5\nDemand,10,10", "170.00")]
    [InlineData("transport", ",X,Y,Toll,Supply\nA,8,9,2,25\nDemand,10,10", "170.00")]
    [InlineData("transport", "Old,9,9,9\n,X,X,Y,Supply\nA,4,7,9,45\nDemand,1,1,1\nB,6,3,8,55", "15.00")]
    [InlineData("network", "From,To,Weight,Supply,Demand\nA,B,3,5,5", "15.00")]
    [InlineData("network", "Month,From,To,Cost,Supply,Demand\nMay,A,B,3,5,5\nJune,A,C,1,5,0", "15.00")]
    [InlineData("blend", ",Wood,Profit,Demand\nDesk,2,9,3\nAvailable,10", "45.00")]
    [InlineData("blend", ",Desk,Used,,Limit\nWood,2,0,<=,10\nTotal,1,0,<=,3\nProfit,9", "45.00")]
    [InlineData("recipe", "Total mix,10\n\n,Cost,Fat\nOil,2,9\nMin,,9", "2.00")]
    public async Task Refusal_ItsLastOptions_SolveTheSheetWhenPasted(string kind, string sheet, string total)
    {
        Ran refused = await Command.RunAsync(kind, sheet);
        string options = Regex.Match(refused.Error, """( --(role|range) ('[^']*'|"[^"]*"|[^\s'"]+))+$""").Value;

        Ran ran = await Command.RunAsync(
            [kind, "--format", "contest", .. CommandLineParser.SplitCommandLine(options.Replace('\'', '"'))], sheet);

        Assert.Equal((2, 0), (refused.ExitCode, ran.ExitCode));
        Assert.Matches($"^(Problem 1: )?{total}", ran.Out);
    }

    [Fact]
    public async Task Role_HeadingsOfAnotherLanguage_AreReadWithTheirUnits()
    {
        Ran ran = await Command.RunAsync(
            "convert network --role de=from --role à=to --role prix=cost --role offre=supply --role besoin=demand "
                + "--role plafond=max",
            "De,À,Prix (€),Plafond\nA,B,3,7\n\nLieu,Offre (t),Besoin (t)\nA,9,\nB,,5");

        Assert.Equal("", ran.Error);
        Assert.Contains("""{ "to": 1, "cost": 3, "capacity": 7 }""", ran.Out);
        Assert.Contains("""{ "name": "B", "demand": 5 }""", ran.Out);
    }

    [Theory]
    [InlineData("--role X=colour", 2, "--role has 'colour', expected from, to, cost")]
    [InlineData("--role supply", 2, "expected a heading and its role")]
    [InlineData("--role Ofreta=supply", 0, "--role names 'Ofreta', which is no heading here")]
    [InlineData("--role Ofreta=supply --strict", 2, "--strict refuses this: --role names")]
    public async Task Role_Mistyped_IsReported(string options, int exitCode, string message)
    {
        Ran ran = await Command.RunAsync($"transport {options}", Tableau);

        Assert.Equal(exitCode, ran.ExitCode);
        Assert.Contains(message, ran.Error);
    }

    [Theory, InlineData("", 2), InlineData("--role Saving=ignore", 0), InlineData("--range A1:D3", 0)]
    public async Task Strict_SheetWithAWarning_IsRefusedUntilThatIsSettled(string options, int exitCode) =>
        Assert.Equal(
        exitCode, (await Command.RunAsync($"transport --strict {options}", Tableau + "\nSaving,30")).ExitCode);

    [Fact]
    public async Task Explain_Sheet_GivesEachRangeItsFateAndSolvesNothing() => Assert.Equal(
        """
        <stdin>
          A2:D2  used         sources
          A3:D3  used         Demand
          A5:D5  unexplained  Saving
          B1:C5  used         destinations
          D1:D5  used         Supply

        """,
        (await Command.RunAsync("transport --explain", Tableau + "\nSaving,30")).Out);

    [Theory, InlineData("table"), InlineData("html")]
    public async Task Report_ForPeople_HasTheSheetsNounsItsWarningsAndGroupedThousands(string format)
    {
        Ran ran = await Command.RunAsync(
            $"blend --format {format}", "Furniture,Oak (kg),Notes,Profit\nDesk,2,new,900\nAvailable,5000");

        Assert.Matches(@"(?s)2,250,000\.00.*Furniture.*2,500.*Resource.*Warning at C1: the column \S+Notes", ran.Out);
    }

    [Fact]
    public async Task Files_EachAPartOfAProblem_AreOneBesideWholeOnes()
    {
        string[] files =
        [
            _scratch.Write("costs.csv", ",X,Y\nA,1,2\nB,5,5"),
            _scratch.Write("whole.csv", Tableau),
            _scratch.Write("supply.csv", "A,15\nB,9"),
            _scratch.Write("demand.csv", "X,Y\n10,10"),
        ];
        Task<Ran> Solve(string[] names) =>
            Command.RunAsync(["transport", "--objective", "min", "--format", "contest", .. names]);

        Assert.Equal("Problem 1: 170.00\nProblem 1: 45.00\n", (await Solve(files)).Out);
        Assert.Matches("found no Demand row.*costs.csv!A1:C3, supply.csv!A1:B2", (await Solve(files[..3])).Error);
        Assert.EndsWith(
            "Problem 1: 20.00\n", (await Solve([.. files, "--range", "supply.csv!A1:B1", "--role", "B=ignore"])).Out);
    }

    [Fact]
    public void Worksheets_BatchOnOneOfItsOwn_IsRead() => Assert.Equal(
        500,
        Reading.Of("recipe", Workbook.Of([("Order", "Batch|500"), ("Feed", "|Cost|Fat\nOil|2|9\nMin||9")]))
            .Clean[0].Recipe.Batch);

    [Fact]
    public void Worksheets_PlanWithTheLimitsOnOneAndCostsOnAnother_GiveTheCosts()
    {
        const string Model = "|X|Y|Sent||Supply\nA|3|4|7|&lt;=|25\nDemand|10|10";

        Reading reading = Reading.Of("transport", Workbook.Of([("Model", Model), ("Data", "|X|Y\nA|8|9")]));

        Assert.Equal([8, 9], Assert.Single(reading.Items).Transport.Sources[0].UnitValues);
        Assert.Contains("as a plan does", Reading.Of("transport", Workbook.Of(Model)).Warnings[0]);
    }

    [Fact]
    public void Worksheets_PlacesOfWhichOneIsCalledOutput_JoinTheLanes()
    {
        const string Lanes = "From|To|Cost\nOutput|Ash|4\nMill|Ash|5";
        const string Places = "Place|Supply|Demand\nOutput|9\nMill|3\nAsh||5";

        Reading reading = Reading.Of("network", Workbook.Of([("Lanes", Lanes), ("Places", Places)]));

        Assert.Equal([9, 0, 3], Assert.Single(reading.Items).Network.Places.Select(place => place.Supply));
    }

    [Fact]
    public void Worksheets_SolversOwnReport_IsPassedOver()
    {
        const string Report = "Microsoft Excel 16.0 Answer Report\n|X|Supply\nA|1|1\nDemand|1";

        Reading reading =
            Reading.Of("transport", Workbook.Of([("Answer", Report), ("May", Tableau.Replace(',', '|'))]));

        Assert.Equal("May", Assert.Single(reading.Items).Id);
        Assert.Contains("a report of Excel's Solver", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Worksheets_OneOfAnotherKind_DoesNotHideWhatIsMissing() => Assert.StartsWith(
        "found no Demand row",
        Assert.Single(Reading.Of(
            "transport",
                Workbook.Of([("Costs", "|X|Supply\nA|1|1"), ("Mix", "|Tea|Profit\nP|100|2\nStock|5")])).Failures));
}
