using System.Text.RegularExpressions;
using OptGrpc.Cli.Running;

namespace OptGrpc.Cli.Tests.Output;

public class FormatTests
{
    private const string Mixes = ",Oats,Nuts,Profit\nPlain,100,,1\nLuxury,50,50,3\nStock,30,10\n";

    private const string AwkwardNames = """
        {"id": "\u001b]0;x\u0007", "blend": {"ingredients": [{"name": "[red]a[/] :smile:", "stock": 1}], "blends": [
          {"name": "=1+1", "percentages": [1]}, {"name": " @x;-y,\"z\""}, {"name": "\u009b2J\u202e"}]}}
        {"blend": {"blends": [{"name": "\u001b[2J", "profit": 1}]}}
        {"\u001b[2J": 1}
        """;

    [Fact]
    public async Task Csv_BlendAnalysis_HasOneFactARow()
    {
        Ran ran = await Command.RunAsync("blend --format csv --detail analysis", Mixes);

        Assert.Equal(
            """
            file,case,plan,measure,name,to,value
            outcome,,,optimal
            profit,,,80.00
            quantity,Plain,,20
            quantity,Luxury,,20
            used,Oats,,30
            used,Nuts,,10
            left,Oats,,0
            left,Nuts,,0
            shadow_price,Oats,,1
            shadow_price,Nuts,,5
            stock_lower,Oats,,10
            stock_lower,Nuts,,0
            stock_upper,Nuts,,30
            reduced_cost,Plain,,0
            reduced_cost,Luxury,,0
            profit_lower,Plain,,0
            profit_lower,Luxury,,0.5
            profit_upper,Plain,,6

            """,
            ran.Out.Replace("<stdin>,1,,", ""));
    }

    [Fact]
    public async Task Table_BlendAnalysis_ShowsPlanBarsAndRanges()
    {
        string table = Regex.Replace((await Command.RunAsync("blend --detail analysis", Mixes)).Out, " +", " ");

        Assert.Contains("Greatest profit: 80.00", table);
        Assert.Contains("│ Luxury │ 20 │ 3 │ 60.00 │", table);
        Assert.Contains("│ Nuts │ 10 │ 10 │ ██████████ │ 0 │", table);
        Assert.Contains("│ Nuts │ 5 │ 0 to 30 │", table);
        Assert.Contains("│ Luxury │ 0 │ 0.5 or more │", table);
    }

    [Fact]
    public async Task TableAndCsv_TransportWithBottleneck_NameLanesAndLeftovers()
    {
        const string Sheet = ",Quay,Mill,Supply\nNorth,,2.5,9\nSouth,4,,1\nDemand,1,6\n";

        string table = Regex.Replace((await Command.RunAsync("transport --detail analysis", Sheet)).Out, " +", " ");
        string csv = (await Command.RunAsync("transport --format csv", Sheet)).Out;

        Assert.Contains("Bottleneck: North holds 9, but the lanes can deliver only 6.", table);
        Assert.Contains("│ North │ Mill │ 6 │ 2.50 │ 15.00 │", table);
        Assert.Contains(",minimum,shipment,South,Quay,1\n", csv);
        Assert.Contains(",maximum,source_unshipped,North,,3\n", csv);
    }

    [Theory, InlineData("contest"), InlineData("table"), InlineData("json"), InlineData("csv"), InlineData("html")]
    public async Task AnyFormat_AwkwardNames_SendNoCommandToTheTerminal(string format)
    {
        Ran ran = await Command.RunAsync($"batch --format {format}", AwkwardNames);

        Assert.DoesNotMatch(@"[\p{Cc}\u202e-[\n]]", ran.Out + ran.Error);
        Assert.Contains(@"Unknown field: \u001b[2J", ran.Error);
    }

    [Fact]
    public async Task TableAndCsv_AwkwardNames_StayText()
    {
        string csv = (await Command.RunAsync("batch --format csv", AwkwardNames)).Out;

        Assert.Contains("[red]a[/] :smile:", (await Command.RunAsync("batch --format table", AwkwardNames)).Out);
        Assert.Contains(",quantity,'=1+1,,", csv);
        Assert.Contains(",quantity,\"' @x;'-y,\"\"z\"\"\",,", csv);
    }

    [Theory, InlineData("table"), InlineData("csv")]
    public async Task TableAndCsv_DirectionMarksInAName_AreSpelledOut(string format) => Assert.Contains(
        @"a\u200e\u200f\u061cb",
        (await Command.RunAsync($"blend --format {format}", Mixes.Replace("Plain", "a\u200e\u200f\u061cb"))).Out);

    [Theory, InlineData(40), InlineData(60), InlineData(80)]
    public async Task Table_NarrowTerminal_FitsAndKeepsNumbersWhole(int width)
    {
        string[] args = ["blend", Command.Example("blend.xlsx"), "--detail", "analysis"];
        static string[] Numbers(Ran ran) => [.. Regex.Matches(ran.Out, @"\d[\d.]*").Select(one => one.Value).Order()];

        Ran narrow = await Command.RunAsync(args, "", terminal => OnScreen(terminal, "1") with { Width = () => width });

        Assert.InRange(narrow.Out.Split('\n').Max(line => line.Length), 30, width);
        Assert.Equal(Numbers(await Command.RunAsync(args)), Numbers(narrow));
    }

    [Theory]
    [InlineData(
        "Cost (£ per t)", "", "Least total: £9.00", "Greatest total: £19.00. For that plan, add --objective max.")]
    [InlineData("Profit", "", "Greatest total: 19.00", "Least total: 9.00. For that plan, add --objective min.")]
    [InlineData("Profit", "--objective both", "Least total: 9.00", "Greatest total: 19.00")]
    public async Task Table_TransportSheet_ShowsThePlanThatItIsAbout(
        string corner, string option, string first, string second)
    {
        string table =
            (await Command.RunAsync($"transport {option}", $"{corner},A,B,Supply\nS,1,5,3\nT,4,3,2\nDemand,3,2")).Out;

        Assert.Equal([first, second], table.Split('\n').Where(line => line.Contains("total:")));
        Assert.Equal(option is "" ? 1 : 2, Regex.Count(table, "│ From"));
    }

    [Fact]
    public async Task Table_SmallTotalAndMixedDecimals_AreShownAndLinedUp()
    {
        string table =
            (await Command.RunAsync("blend", ",A,B,Profit\nS,100,,0.001\nT,,100,0.0005\nStock,1.25,1.5")).Out;

        Assert.Contains("Greatest profit: 0.00 (0.002)", table);
        Assert.Contains("│ S     │     1.25 │   0.0010 │", table);
        Assert.Contains("│ T     │     1.50 │   0.0005 │", table);
    }

    [Fact]
    public async Task Table_DegenerateBlend_SaysWhichWayEachPriceHolds()
    {
        string table = (await Command.RunAsync("blend --detail analysis", ",A,B,Profit\nS,50,50,2\nStock,5,5")).Out;

        Assert.Matches(@"│ +4 │ +0 to 5 │ a fall only │", table);
        Assert.Matches(@"│ +0 │ +5 or more │ a rise only │", table);
        Assert.Contains("The plan is degenerate", table);
    }

    [Fact]
    public async Task Table_WideLetters_KeepTheFrameStraight() => Assert.Contains(
        "│ Mint   │", (await Command.RunAsync("blend", ",A,Profit\n烏龍茶,100,2\nMint,100,1\nStock,5")).Out);

    [Fact]
    public async Task Table_Colour_OnlyOnATerminalWithoutNoColor()
    {
        Assert.Contains('\e', (await Command.RunAsync("blend", Mixes, it => OnScreen(it, noColor: ""))).Out);
        Assert.DoesNotContain('\e', (await Command.RunAsync("blend", Mixes, it => OnScreen(it, noColor: "1"))).Out);
        Assert.DoesNotContain('\e', (await Command.RunAsync("blend", Mixes)).Out);
    }

    [Theory]
    [InlineData(5000, 0.25, "██▌·······  25%  5,000 cases, 250/s, 1:00 left")]
    [InlineData(3, null, "3 cases, 0.15/s, 0:20 so far")]
    public void ProgressBar_AfterTwentySeconds_GivesRateAndTime(long cases, double? share, string expected) =>
        Assert.Equal(expected, ProgressBar.Describe(cases, share, TimeSpan.FromSeconds(20)));

    private static Terminal OnScreen(Terminal terminal, string noColor) =>
        terminal with { OutIsTerminal = true, Variable = name => name == "NO_COLOR" ? noColor : null };
}
