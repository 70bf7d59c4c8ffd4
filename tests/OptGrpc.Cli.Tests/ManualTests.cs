using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Tests;

/// <summary>The README and docs/ must show what the product really prints, and link to what is really there.</summary>
public sealed partial class ManualTests
{
    private static readonly string Root = FindRoot();

    private static IEnumerable<string> Pages =>
        Directory.EnumerateFiles(Path.Join(Root, "docs"), "*.md")
            .Concat(Directory.EnumerateFiles(Root, "*.md"));

    public static TheoryData<string, string> Examples
    {
        get
        {
            var examples = new TheoryData<string, string>();
            foreach (Match example in Pages.SelectMany(page => ConsoleBlock().Matches(File.ReadAllText(page))))
            {
                examples.Add(example.Groups["command"].Value, example.Groups["output"].Value);
            }

            return examples;
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task ConsoleExample_Run_PrintsWhatThePageShows(string command, string output)
    {
        Match parts = Invocation().Match(command);
        Assert.True(parts.Success, "A console block must show one optgrpc command.");

        using var process = Command.Start(parts.Groups["args"].Value.Split(' '), start =>
        {
            start.WorkingDirectory = Root;
            start.StandardOutputEncoding = start.StandardErrorEncoding = System.Text.Encoding.UTF8;
        });
        await process.StandardInput.WriteAsync(parts.Groups["input"].Value);
        process.StandardInput.Close();
        Ran ran = await process.FinishAsync();

        Assert.Equal(output, (ran.Out + ran.Error).ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Links_WithinTheProject_LeadToAFileAndAHeading()
    {
        var links = Pages.SelectMany(page => Link().Matches(File.ReadAllText(page)).Select(link => (page, link)));

        Assert.NotEmpty(links);
        Assert.All(links, each =>
        {
            string path = each.link.Groups["path"].Value, anchor = each.link.Groups["anchor"].Value;
            string target = path.Length == 0 ? each.page : Path.Join(Path.GetDirectoryName(each.page), path);
            Assert.True(Path.Exists(target), $"{each.page} links to {path}");
            if (anchor.Length > 0)
            {
                Assert.Contains(anchor, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(AnchorOf));
            }
        });
    }

    private static string AnchorOf(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-'))
            .Replace(' ', '-').ToLowerInvariant();

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "OptGrpc.sln")))
        {
            folder = folder.Parent ?? throw new FileNotFoundException("No OptGrpc.sln above the tests.");
        }

        return folder.FullName;
    }

    [
        GeneratedRegex(
            @"^```console\n\$ (?<command>[^\n]*)\n(?<output>.*?)^```$",
            RegexOptions.Multiline | RegexOptions.Singleline),
    ]
    private static partial Regex ConsoleBlock();

    [
        GeneratedRegex(
            @"^(echo '(?<input>[^']*)' \| )?(optgrpc|dotnet run --project client/OptGrpc\.Cli --) (?<args>[^|]*)$"),
    ]
    private static partial Regex Invocation();

    [GeneratedRegex(@"\]\((?<path>[^):#]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();
}
