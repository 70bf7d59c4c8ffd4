using Microsoft.AspNetCore.Builder;

namespace OptGrpc.Cli.Tests.Commands;

public class AllowanceTests
{
    // Three thirds as a spreadsheet writes them fall short of a whole, so the dear variable has to make up the rest.
    private const string Thirds = """
        min 1e18 dear
        st
         0.333333333333333 third + dear >= 1
        bounds
         third <= 3
        end
        """;

    private const string Recipe = """
        {"recipe": {"nutrients": [{"min": 1}], "ingredients": [{"cost": 2, "contents": [0.333333333333333],
         "maxQuantity": 3}]}}
        """;

    private const string Blend = """
        {"blend": {"ingredients": [{"stock": 2}],
         "blends": [{"profit": 5, "percentages": [66.6666666666667], "minQuantity": 3}]}}
        """;

    [Theory, InlineData("linear", Thirds, "0.00", "1000.00"), InlineData("recipe", Recipe, "6.00", "infeasible")]
    public async Task Solve_AnswerThatTurnsOnRounding_UsesAnAllowanceAndGivesBoth(
        string kind, string input, string widened, string written)
    {
        Ran ran = await Command.RunAsync($"{kind} --format contest --verify", input);
        Ran exact = await Command.RunAsync($"{kind} --format contest --verify --allowance 0", input);

        Assert.Equal((0, $"{widened}\n", $"{written}\n"), (ran.ExitCode, ran.Out, exact.Out));
        Assert.Contains($"then {widened}, and as written {written}; --allowance 0", ran.Error);
        Assert.DoesNotContain("allowance of 1e-9. ", exact.Error);
    }

    [Fact]
    public async Task Batch_AnswerThatTurnsOnRounding_OnlyWarns()
    {
        Ran ran = await Command.RunAsync("batch --format contest", Blend);

        Assert.Equal((1, "infeasible\n"), (ran.ExitCode, ran.Out));
        Assert.Contains("warning: numbers with 12 or more digits", ran.Error);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task Solve_ContestCasesWhoseItemsAreReused_AsksAgainForTheRightOnes(bool isRemote)
    {
        await using WebApplication? server = isRemote ? await TestServer.StartAsync() : null;

        // As written, the first blend's trace of an ingredient that is out of stock stops it altogether.
        const string Pair = "2 2\n100 0\n100 0.0000000123456789012 5\n0 50.0000000000001 0\n1 1\n7\n100 3\n";
        Ran ran = await Command.RunAsync(
            server is null ? "blend" : $"blend --server {server.Url()}", string.Concat(Enumerable.Repeat(Pair, 300)));
        string[] lines = ran.Out.Split('\n')[..2];

        Assert.Equal(["20.25", "21.00"], lines);
        Assert.Equal(string.Concat(Enumerable.Repeat($"{lines[0]}\n{lines[1]}\n", 300)), ran.Out);
        Assert.Contains("300 answers that depend on rounding", ran.Error);
    }
}
