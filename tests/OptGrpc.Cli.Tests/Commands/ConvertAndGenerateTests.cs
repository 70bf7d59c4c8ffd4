using System.Text.Json;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Commands;

public class ConvertAndGenerateTests
{
    [Theory]
    [InlineData("transport", "transport.txt"), InlineData("grading", "grading.csv"), InlineData("blend", "blend.xlsx")]
    [InlineData("recipe", "recipe.csv"), InlineData("network", "network.csv")]
    public async Task Convert_ThenBatch_EqualsSolvingTheFile(string kind, string example)
    {
        Ran converted = await Command.RunAsync(["convert", kind, Command.Example(example)]);

        Ran direct = await Command.RunAsync([kind, Command.Example(example), "--format", "json"]);

        Assert.Contains("OUTCOME_OPTIMAL", direct.Out);
        Assert.Equal(direct, await Command.RunAsync("batch", converted.Out));
    }

    [Fact]
    public async Task Convert_ForGhz_WritesAnArrayOfRequestsFromItsFirstByte()
    {
        string file = Command.Example("transport.txt");
        async Task<IEnumerable<string>> ElementsAsync(string call)
        {
            string json = (await Command.RunAsync(["convert", "transport", file, "--ghz", call])).Out;
            Assert.StartsWith("[", json);
            return JsonDocument.Parse(json).RootElement.EnumerateArray().Select(element => element.GetRawText());
        }

        IEnumerable<string> unary = await ElementsAsync("unary"), stream = await ElementsAsync("stream");

        BatchItem[] items = Reading.OfFile("transport", file).Clean;
        Assert.Equal(items.Select(item => item.Transport), unary.Select(SolveTransportRequest.Parser.ParseJson));
        Assert.Equal(items, stream.SelectMany(json => SolveBatchRequest.Parser.ParseJson(json).Items));
    }

    [Theory, InlineData("transport"), InlineData("grading"), InlineData("blend")]
    public async Task Solve_CasesThatGrowAndShrink_KeepNothingOfTheOneBefore(string kind)
    {
        string text = "";
        foreach (string size in new[] { "6x9", "2x2", "9x4", "1x1", "3x7" })
        {
            text += (await Command.RunAsync($"generate {kind} --size {size} --cases 3")).Out;
        }

        Ran direct = await Command.RunAsync($"{kind} --format json", text);

        Assert.Equal(0, direct.ExitCode);
        Assert.Equal(await Command.RunAsync("batch", (await Command.RunAsync($"convert {kind}", text)).Out), direct);
    }

    [Theory]
    [InlineData("transport", "1x1"), InlineData("transport", "3x40"), InlineData("grading", "1x1")]
    [InlineData("grading", "4x130"), InlineData("blend", "1x1"), InlineData("blend", "70x9")]
    [InlineData("recipe", "1x1"), InlineData("recipe", "30x9"), InlineData("network", "1x1"), InlineData(
        "network", "9x40")]
    public async Task Generate_AnySize_GivesRepeatableCasesWithAnswers(string kind, string size)
    {
        string args = $"generate {kind} --size {size} --cases 20 --seed ";
        string text = (await Command.RunAsync(args + 5)).Out;

        Ran solved = await Command.RunAsync($"{kind} --verify", text);

        Assert.Matches(kind == "recipe" ? "^{" : $"^(p min )?{size.Replace('x', ' ')}\n", text);
        Assert.Equal((0, 20, ""), (solved.ExitCode, solved.Out.Count('\n'), solved.Error));
        Assert.Equal(text, (await Command.RunAsync(args + 5)).Out);
        Assert.NotEqual(text, (await Command.RunAsync(args + 6)).Out);
    }
}
