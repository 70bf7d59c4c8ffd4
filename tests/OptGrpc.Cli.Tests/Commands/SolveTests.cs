using System.Text.RegularExpressions;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Commands;

public class SolveTests
{
    private const string Pies = "2 3\n40 50\n27 30 33\n1.11 1.27 0.70\n-1 2 0.34\n";

    [Theory]
    [InlineData("transport", Pies, "Problem 1: 91.70 to 105.87\n")]
    [InlineData("transport --objective minimum", Pies, "Problem 1: 91.70\n")]
    [InlineData("transport --objective MAXIMUM --verify -", Pies, "Problem 1: 105.87\n")]
    [InlineData("--verify --objective minimum --format=contest transport", Pies, "Problem 1: 91.70\n")]
    [InlineData(
        "transport --require-complete --allowance 1e-6 --objective min", "1 1 1 1.0000001 2", "Problem 1: 2.00\n")]
    [InlineData("grading --per-student --verify", "2 2\n9 1\n1 9\n0 100\n0 100\n", "9.00\n")]
    [InlineData("grading", "2 2\n73 52\n92 81\n20 50\n60 80\n", "72.90\n")]
    [InlineData("blend", "3 2\n100 150 100\n50 50 0 3.2\n0 50 50 2.8\n", "920.00\n")]
    public async Task Solve_StandardInput_PrintsContestLines(string args, string input, string expected) =>
        Assert.Equal(new Ran(0, expected, ""), await Command.RunAsync(args, input));

    [Theory]
    [InlineData("blend", "1 1|5|0 1|1 1|5|100 2", "unbounded|10.00|", "<stdin>:1: case 1: unbounded: ")]
    [InlineData("grading", "1 1|5|0 100|1 1|5|0 50", "5.00|infeasible|", "<stdin>:4: case 2: infeasible: ")]
    [InlineData("grading", "1 1|5|0 99.5|1 1|5|0 100", "invalid|5.00|", "<stdin>:1: case 1: invalid: weight row 1")]
    [InlineData("transport", "1 1|-4|4|1|1 1|4|4|1", "Problem 1: invalid|Problem 2: 4.00 to 4.00|", "[0].supply")]
    [InlineData("transport --require-complete", "1 1|3|4|1", "Problem 1: infeasible|", "1: case 1: infeasible: ")]
    public async Task Solve_CaseWithoutAnswer_KeepsItsLine(string args, string input, string output, string error)
    {
        Ran ran = await Command.RunAsync(args, input.Replace('|', '\n'));

        Assert.Equal((1, output.Replace('|', '\n')), (ran.ExitCode, ran.Out));
        Assert.Contains(error, ran.Error);
    }

    [Fact]
    public async Task Solve_SeveralFiles_GivesTheOutputOfEachAlone()
    {
        using var scratch = new Scratch();
        string[] files =
        [
            scratch.Write("cut.txt", Pies + "1 1\n4\n"),
            scratch.PathOf("missing.txt"),
            Command.Example("transport.csv"),
            scratch.Write("whole.txt", Pies),
        ];

        Ran[] alone = await Task.WhenAll(files.Select(file => Command.RunAsync(["transport", file])));

        Assert.Equal([2, 2, 0, 0], alone.Select(ran => ran.ExitCode));
        Assert.Equal("Problem 1: 91.70 to 105.87\n", alone[0].Out);
        Assert.Equal(
            new Ran(2, string.Concat(alone.Select(ran => ran.Out)), string.Concat(alone.Select(ran => ran.Error))),
            await Command.RunAsync(["transport", .. files]));
    }

    [Fact]
    public async Task Solve_ManyCasesWithOneNote_AnswersInOrderAndSummarises()
    {
        int[] numbers = [.. Enumerable.Range(1, 50_000)];

        Ran ran = await Command.RunAsync("transport", string.Concat(numbers.Select(n => $"1 1\n3\n1\n{n}\n")));

        Assert.Equal(0, ran.ExitCode);
        Assert.Equal(string.Concat(numbers.Select(n => $"Problem {n}: {n}.00 to {n}.00\n")), ran.Out);
        Assert.Equal(10, Regex.Count(ran.Error, "2 of supply is left over and 0 of demand is unmet"));
        Assert.Contains("50,000 cases that cannot ship everything", ran.Error);
    }

    [Fact]
    public async Task Solve_CaseBeyondDefaultMessageLimits_IsAnswered()
    {
        const int Exams = 80, Students = 110_000;
        static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
        string input = $"{Students} {Exams}\n{Repeat(Repeat("7 ", Exams) + "\n", Students)}{Repeat("0 9\n", Exams)}";

        Assert.Equal(new Ran(0, "7.00\n", ""), await Command.RunAsync("grading", input));
    }

    [Fact]
    public async Task Solve_SheetTheServiceRefuses_NamesTheCells()
    {
        Ran ran = await Command.RunAsync("blend", ",A,B,Profit\nMix,50,-5,1\nStock,-2,3\n");

        Assert.Equal(1, ran.ExitCode);
        Assert.Contains("<stdin>:C2: invalid: blends[0].percentages[1]", ran.Error);
        Assert.Contains("<stdin>:B3: invalid: ingredients[0].stock", ran.Error);
    }

    [Fact]
    public async Task Batch_BadLinesAmongGood_GivesOneResultEachInOrder()
    {
        Ran ran = await Command.RunAsync("batch", """
            {"id": "a", "blend": {"detail": "DETAIL_ANALYSIS"}}
            {"id": "b", "blend": {
            {"id": "c"}
            {"id": "d", "transport": {}}
            """);

        BatchResult[] results = [.. ran.Out.TrimEnd().Split('\n').Select(BatchResult.Parser.ParseJson)];
        Assert.Equal(["a", "b", "c", "d"], results.Select(result => result.Id));
        Assert.Equal([null, 3, 3, null], results.Select(result => result.Error?.Code));
        Assert.NotNull(results[0].Blend.Analysis);
        Assert.Matches("^<stdin>:2: case 2: invalid: .*\n<stdin>:3: case 3: invalid: .*\n$", ran.Error);
        Assert.Equal(2, ran.ExitCode);
    }

    [Theory]
    [InlineData("transport", "json", "total"), InlineData("transport", "json", "plan")]
    [InlineData("grading", "json", "total"), InlineData("grading", "csv", "plan")]
    [InlineData("blend", "table", "plan"), InlineData("blend", "csv", "total"), InlineData("blend", "json", "analysis")]
    [InlineData("network", "json", "total"), InlineData("network", "csv", "plan"), InlineData(
        "recipe", "table", "plan")]
    public async Task Solve_WithVerify_PrintsTheSame(string kind, string format, string detail)
    {
        string[] files =
            [.. new[] { Command.Example($"{kind}.csv"), Command.Example($"{kind}.txt") }.Where(File.Exists)];
        string[] args = [kind, .. files, "--format", format, "--detail", detail];

        Ran plain = await Command.RunAsync(args);

        Assert.Equal(0, plain.ExitCode);
        Assert.Equal(plain, await Command.RunAsync([.. args, "--verify"]));
    }

    [Theory]
    [InlineData("", "expected a command: transport, grading, blend, recipe, network, linear, batch")]
    [InlineData("transprot x", "found 'transprot', expected a command")]
    [InlineData("blend --fromat json", "unknown option '--fromat'")]
    [InlineData("blend --format xml", "--format is 'xml', expected one of contest, table, json, csv")]
    [InlineData("blend --detail 2", "--detail is '2', expected one of total, plan, analysis")]
    [InlineData("blend --server ftp://127.0.0.1", "'ftp://127.0.0.1' is not a server address")]
    [InlineData("health --server ftp://127.0.0.1 --ca-cert missing.pem", "--ca-cert missing.pem cannot be used")]
    [InlineData("blend --timeout 0", "--timeout is '0', expected seconds above 0")]
    [InlineData("blend --range 6A", "--range is '6A', expected a range")]
    [InlineData("grading --weights Quiz=60..20", "--weights is 'Quiz=60..20', expected a column's name")]
    [InlineData("recipe --batch 0", "--batch is '0', expected a number above 0")]
    [InlineData("convert blend --per-student", "--per-student is no option of blend")]
    [InlineData("convert cheese", "KIND is 'cheese'")]
    [InlineData("generate blend --size 5x0", "--size is '5x0'")]
    [InlineData("generate blend --cases 0", "--cases is '0', expected a whole number, 1 or more")]
    public async Task Run_WrongUsage_IsOneLineAndExitCode2(string args, string message)
    {
        Ran ran = await Command.RunAsync(args);

        Assert.Equal((2, ""), (ran.ExitCode, ran.Out));
        Assert.StartsWith($"optgrpc: {message}", Assert.Single(ran.Error.TrimEnd().Split('\n')));
    }

    [
        Theory,
        InlineData("transport"),
        InlineData("grading"),
        InlineData("blend"),
        InlineData("recipe"),
        InlineData("batch"),
    ]
    public async Task Help_ItsTypedExample_Runs(string command)
    {
        Ran help = await Command.RunAsync($"{command} --help");
        Match example = Regex.Match(help.Out, "echo '(.*)' \\| optgrpc (.*)");

        Ran ran = await Command.RunAsync(example.Groups[2].Value.Trim(), example.Groups[1].Value);

        Assert.Equal((0, 0, ""), (help.ExitCode, ran.ExitCode, ran.Error));
        Assert.Matches(@"\d\.\d\d", ran.Out);
    }

    [Fact]
    public async Task Solve_InputIsATerminal_SaysThatItWaits()
    {
        Ran ran = await Command.RunAsync("transport", Pies, terminal => terminal with { InIsTerminal = true });

        Assert.StartsWith("optgrpc: type transport cases and end with Ctrl-", ran.Error);
    }
}
