using System.Globalization;
using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Tests.Output;

public sealed class ModelTests : IDisposable
{
    private const string TwoCases = "1 1\n5\n100 2\n1 1\n7\n100 3\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Needs("glpsol")]
    public async Task Convert_EachKind_GivesOurTotalInGlpk()
    {
        List<(string Args, string Input, bool IsMaximum)> problems =
        [
            ("transport --objective min", "2 2\n9 1\n1 9\n3 -1\n4 5\n", false),
            ("transport --objective max", ",A b,A-b,Supply\n1e5,1,2,5\nÜ,-7,3,9\nDemand,2,3", true),
            ("grading --per-student", (await Command.RunAsync("template grading")).Out, true),
            ("network", "From,To,Cost,Capacity,Supply,Demand\nS,S,-1,4,9,\nS,T,2,,,3\nS,T,1,2,,", false),
            ("blend", "1 0\n5\n", true),
        ];
        foreach (string kind in (string[])["transport --objective min", "grading", "blend", "recipe", "network"])
        {
            string name = kind.Split(' ')[0];
            problems.Add((kind, (await Command.RunAsync($"template {name}")).Out, name is "grading" or "blend"));
            problems.Add(
                (kind, (await Command.RunAsync($"generate {name} --size 12x9")).Out, name is "grading" or "blend"));
        }

        foreach ((string args, string input, bool isMaximum) in problems)
        {
            double ours = Number((await Command.RunAsync($"{args} --format contest", input)).Out.Split(' ')[^1]);
            Assert.Equal(ours, await SolveWithGlpkAsync(args, input, "lp", "--lp"), 0.00501);
            Assert.Equal(isMaximum ? -ours : ours, await SolveWithGlpkAsync(args, input, "mps", "--freemps"), 0.00501);
        }
    }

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

    private async Task<double> SolveWithGlpkAsync(string args, string input, string ending, string option)
    {
        await Command.RunAsync(["convert", .. args.Split(' '), "-o", _scratch.PathOf($"model.{ending}")], input);
        await _scratch.RunAsync("glpsol", option, $"model.{ending}", "-o", "answer.txt");
        string answer = File.ReadAllText(_scratch.PathOf("answer.txt"));
        Assert.Matches("Status: +(INTEGER )?OPTIMAL", answer);
        return Number(Regex.Match(answer, @"Objective: +total = (\S+)").Groups[1].Value);
    }
}
