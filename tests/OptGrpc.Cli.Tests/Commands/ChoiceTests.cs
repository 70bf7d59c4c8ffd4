using System.Text;
using OptGrpc.Cli.Commands;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Commands;

public class ChoiceTests
{
    private const string Workshop = "Product,Sawing (h),Sanding (h),Profit\nStool,2,3,30\nBench,5,4,70\nStock,42,44,";

    private static string Plants => File.ReadAllText(Command.Example("plants.csv"));

    [Fact]
    public async Task Integer_SaysWhatWholeUnitsCost_AndWhatPricesMean()
    {
        Ran ran = await Command.RunAsync("blend --integer --verify --detail analysis", Workshop);

        Assert.Equal(0, ran.ExitCode);
        Assert.Contains("Greatest profit: 600.00\nWith fractions the profit would be 602.86, so whole units", ran.Out);
        Assert.Contains("choices fixed", ran.Out);
    }

    [Fact]
    public async Task Page_ShowsThePlantsThatStayClosed() =>
        Assert.Contains("Ashby: closed</text>", (await Command.RunAsync("network --format html", Plants)).Out);

    [Fact]
    public async Task Verify_LeavesTheProofOutOfAPlan()
    {
        Ran plan = await Command.RunAsync("network --format json --verify", Plants);
        Ran analysis = await Command.RunAsync("network --format json --verify --detail analysis", Plants);

        Assert.Null(BatchResult.Parser.ParseJson(plan.Out).Network.Search.Proof);
        Assert.NotEmpty(BatchResult.Parser.ParseJson(analysis.Out).Network.Search.Proof.Steps);
    }

    [Theory]
    [InlineData("contest", @"^\d+\.00 unproven\n$"), InlineData("table", @"Least total found: .*\nNot proven best")]
    [InlineData("csv", @"outcome,,,feasible\n(.*\n)*.*,bound,,,\d+.*\n.*,gap,,,0\.\d+")]
    [InlineData("html", "No plan is proven best")]
    public async Task StoppedSearch_IsUnprovenWithExitCode4(string format, string pattern)
    {
        Ran ran = await Command.RunAsync($"linear --verify --format {format}", Hard(new() { Work = 2000 }));

        Assert.Equal(4, ran.ExitCode);
        Assert.Matches(pattern, ran.Out);
        Assert.Contains("unproven: The search stopped at its limit on work. No plan is better than", ran.Error);
    }

    [Theory]
    [InlineData("linear --gap 1", "unproven", "within the gap"), InlineData("batch --gap 1", "unproven", "the gap")]
    [InlineData("linear --time-limit 0", "unknown", "at its time limit")]
    public async Task Limit_StopsTheSearch(string args, string word, string reason)
    {
        Ran ran = await Command.RunAsync($"{args} --format contest", Hard());

        Assert.Equal((4, true), (ran.ExitCode, ran.Out.EndsWith($"{word}\n", StringComparison.Ordinal)));
        Assert.Contains(reason, ran.Error);
    }

    [Fact]
    public async Task StoppedSearch_BesideAnInfeasibleCase_HasExitCode1()
    {
        const string Infeasible = """{"linear": {"variables": [{"integer": true, "min": 0.2, "max": 0.8}]}}""";

        Assert.Equal(1, (await Command.RunAsync("linear --gap 1 --verify", $"{Infeasible}\n{Hard()}")).ExitCode);
    }

    [Fact]
    public async Task Convert_KeepsTheOptions()
    {
        Ran ran = await Command.RunAsync("convert blend --integer --gap 0.5 --time-limit 9", Workshop);

        SolveBlendRequest request = BatchItem.Parser.ParseJson(ran.Out).Blend;
        Assert.Equal(new SearchLimits { Gap = 0.5, Seconds = 9 }, request.Search);
        Assert.Equal([true, true], request.Blends.Select(blend => blend.Integer));
    }

    [Theory, InlineData(false, false), InlineData(true, true)]
    public async Task Interrupt_PrintsTheBestPlanSoFar_AndWritesNoFile(bool toFile, bool needsAllowance)
    {
        SolveLinearRequest model = HardModel.MarketSplit();
        if (needsAllowance)
        {
            model.Constraints.Add(
                new LinearConstraint { Variables = { 0 }, Coefficients = { 0.999999999999999 }, Min = 1 });
        }

        byte[] input = Encoding.UTF8.GetBytes($"{new BatchItem { Linear = model }}");
        using var scratch = new Scratch();
        using var screen = new InterruptingScreen();
        var output = new MemoryStream();
        var terminal = new Terminal(new MemoryStream(input), output, screen, _ => null);
        string[] args = ["linear", "--verify", "--format", "table", "-o", toFile ? scratch.PathOf("plan.txt") : "-"];

        int exitCode = await Task
            .Run(() => CommandLine.Run(args, terminal with { ErrorIsTerminal = true }, screen.Interrupt.Token))
            .WaitAsync(Command.Patience);

        Assert.Equal(130, exitCode);
        Assert.Empty(scratch.Names);
        Assert.Matches(@"\rbest \d+\.00, bound [\d.]+, gap [\d.]+%", screen.ToString());
        Assert.Contains("not verified: the search was interrupted, so nothing was checked", screen.ToString());
        Assert.Matches(
            "(?s)Not proven best. The search was interrupted.*variable 70", Encoding.UTF8.GetString(output.ToArray()));
    }

    private static string Hard(SearchLimits? limits = null) =>
        $"{new BatchItem { Linear = new(HardModel.MarketSplit()) { Search = limits } }}";

    /// <summary>Presses Ctrl-C once the progress bar shows a plan.</summary>
    private sealed class InterruptingScreen : StringWriter
    {
        public CancellationTokenSource Interrupt { get; } = new();

        public override void Write(string? value)
        {
            base.Write(value);
            if (value?.StartsWith("\rbest", StringComparison.Ordinal) == true)
            {
                Interrupt.Cancel();
            }
        }
    }
}
