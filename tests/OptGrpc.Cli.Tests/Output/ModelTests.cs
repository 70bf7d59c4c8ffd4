using System.Globalization;
using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Tests.Output;

public sealed class ModelTests : IDisposable
{
    private const string TwoCases = "1 1\n5\n100 2\n1 1\n7\n100 3\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Needs("glpsol", "cbc")]
    public async Task Convert_EachKind_GivesOurTotalInGlpkAndCbc()
    {
        foreach ((string args, string input) in await ProblemsAsync())
        {
            double ours = Number(await TotalAsync(args, input));
            foreach ((string name, string option) in new[] { ("model.lp", "--lp"), ("model.mps", "--freemps") })
            {
                Ran ran = await Command.RunAsync(["convert", .. args.Split(' '), "-o", _scratch.PathOf(name)], input);
                double expected = ran.Error.Contains("negated", StringComparison.Ordinal) ? -ours : ours;
                await _scratch.RunAsync("glpsol", option, name, "-o", "glpk.txt");
                Assert.DoesNotContain("###", await _scratch.RunAsync("cbc", name, "solve", "solution", "cbc.txt"));
                Assert.Equal(expected, Find("glpk.txt", @"Status: +(?:INTEGER )?OPTIMAL\s+.*total = (\S+)"), 0.00501);
                Assert.Equal(expected, Find("cbc.txt", @"^Optimal - objective value (\S+)"), 0.00501);
            }
        }
    }

    [Theory, InlineData("lp"), InlineData("mps")]
    public async Task Convert_EachKind_ReadsBackToTheSameTotal(string format)
    {
        List<(string Args, string Input)> problems = await ProblemsAsync();
        problems.Add(("blend", "1 1\n1e25\n12.3456789 3\n"));
        foreach ((string args, string input) in problems.Where(one => one.Args.Split(' ')[0] != "grading"))
        {
            Ran model = await Command.RunAsync($"convert {args} --to {format}", input);
            Assert.Equal(await TotalAsync(args, input), await TotalAsync("linear", model.Out));
        }
    }

    [Fact]
    public async Task Convert_LimitTimesBatch_KeepsEveryDigit() => Assert.Contains(
        ">= 152415787532388370217954558146624E-34",
        (await Command.RunAsync(
            "convert recipe --to lp --batch 0.12345678901234568",
            """{"recipe": {"nutrients": [{"min": 0.12345678901234568}]}}""")).Out);

    [Fact]
    public async Task Convert_SeveralCases_NeedsOneChosen()
    {
        Ran all = await Command.RunAsync("convert blend --to lp", TwoCases);

        Assert.Equal((2, ""), (all.ExitCode, all.Out));
        Assert.Contains("--case N", all.Error);
        Assert.Contains(
            " stock_ingredient_1: + make_blend_1 <= 7\n",
            (await Command.RunAsync("convert blend --to lp --case 2", TwoCases)).Out);
        Assert.Contains("has no case 3", (await Command.RunAsync("convert blend --to lp --case 3", TwoCases)).Error);
    }

    [Theory, InlineData("1 1\n5\n0 1\n", 0, true), InlineData("1 1\n-5\n100 1\n", 1, false)]
    public async Task Convert_ProblemWithoutAnAnswer_IsWrittenUnlessInvalid(string input, int exitCode, bool isWritten)
    {
        Ran ran = await Command.RunAsync("convert blend --to lp", input);

        Assert.Equal((exitCode, isWritten), (ran.ExitCode, ran.Out.EndsWith("End\n", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Convert_NameInAnotherScript_KeepsItsCodePoints() => Assert.Contains(
        " supply_u6771u4EAC:",
        (await Command.RunAsync("convert transport --to lp", ",X,Supply\n東京,1,5\nDemand,3")).Out);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static async Task<string> TotalAsync(string args, string input)
    {
        Ran ran = await Command.RunAsync($"{args} --format contest", input);
        Assert.True(ran.ExitCode == 0, ran.Error);
        return ran.Out.Split(' ')[^1];
    }

    private static async Task<List<(string Args, string Input)>> ProblemsAsync()
    {
        string longName = new('n', 120);
        List<(string Args, string Input)> problems =
        [
            ("transport --objective min", "2 2\n9 1\n1 9\n3 -1\n4 5\n"),
            ("transport --objective max", ",A b,A-b,Supply\n1e5,1,2,5\nÜ,-7,3,9\nDemand,2,3"),
            ("grading --per-student", (await Command.RunAsync("template grading")).Out),
            ("network", "From,To,Cost,Capacity,Supply,Demand\nS,S,-1,4,9,\nS,T,2,,,3\nS,T,1,2,,"),
            ("blend", "1 0\n5\n"),
            ("blend", File.ReadAllText(Command.Example("blend.csv"))),
            ("blend --integer", ",Wood,Profit,Min,Max,Fixed cost\nA,2,30,,7.5,90\nB,5,70,0.5,,25\nStock,42"),
            ("network", File.ReadAllText(Command.Example("plants.csv"))),
            ("network", "From,To,Cost,Capacity,Fixed cost,Supply,Demand\nS,S,-1,40,9,9,\nS,T,2,,1,,3"),
            ("linear", $$$"""
                {"linear": {"maximize": true, "offset": -40,
                 "variables": [{"name": "e1", "objective": 3, "free": true, "max": -2}, {"name": "free", "free": true},
                  {"name": "{{{longName}}}", "objective": -1, "min": -5}, {"name": "{{{longName}}}", "max": 4}],
                 "constraints": [{"name": "total", "coefficients": [1, 1, 0, 0], "min": 1, "max": 2}, {"name": "end"},
                  {"name": "7", "coefficients": [0, 1, -1, 1], "min": 6, "max": 6}]}}
                """),
        ];
        foreach (string kind in "transport --objective min,grading,blend,recipe,network,linear".Split(','))
        {
            string name = kind.Split(' ')[0];
            problems.Add((kind, (await Command.RunAsync($"template {name}")).Out));
            problems.Add((kind, (await Command.RunAsync($"generate {name} --size 12x9")).Out));
        }

        return problems;
    }

    private double Find(string file, string pattern) =>
        Number(Regex.Match(File.ReadAllText(_scratch.PathOf(file)), pattern).Groups[1].Value);
}
