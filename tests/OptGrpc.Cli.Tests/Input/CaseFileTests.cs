using System.CommandLine.Parsing;

namespace OptGrpc.Cli.Tests.Input;

/// <summary>Runs each <c>KIND-NAME.in</c> with the options in its <c>.args</c>, and expects its <c>.ans</c>.</summary>
/// <remarks>An <c>.err</c> file gives the exit code, and then patterns that the messages must match.</remarks>
public class CaseFileTests
{
    private static readonly string Folder = Path.Join(AppContext.BaseDirectory, "Input", "Cases");

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Folder, "*.in").Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory, MemberData(nameof(Names))]
    public async Task Solve_CaseFile_GivesItsAnswer(string name)
    {
        string path = Path.Join(Folder, name);
        IEnumerable<string> options = CommandLineParser.SplitCommandLine(File.ReadAllText($"{path}.args"))
            .Select(option => option.Replace("{folder}", Folder));
        string[] expected = File.Exists($"{path}.err") ? File.ReadAllLines($"{path}.err") : ["0"];

        Ran ran = await Command.RunAsync([name.Split('-')[0], $"{path}.in", .. options]);

        Assert.Equal((File.ReadAllText($"{path}.ans"), expected[0]), (ran.Out, $"{ran.ExitCode}"));
        Assert.All(expected[1..], pattern => Assert.Matches($"(?i){pattern}", ran.Error.Replace($"{path}.in", "")));
    }
}
