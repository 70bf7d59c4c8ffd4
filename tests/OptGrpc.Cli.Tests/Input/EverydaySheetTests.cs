namespace OptGrpc.Cli.Tests.Input;

/// <summary>
/// Sheets written as by people who have not read the manual. Each gets its total, or a useful refusal.
/// </summary>
/// <remarks>
/// In the files under Sheets/, "== TITLE" starts a sheet. Its next line is "ARGUMENTS => OUTPUT ~ PATTERN", where the
/// output may be "refused" and standard error must match the pattern. Without a pattern there may be no warning.
/// </remarks>
public class EverydaySheetTests
{
    private static readonly Dictionary<string, string> Sheets = Directory
        .GetFiles(Path.Join(AppContext.BaseDirectory, "Input", "Sheets"), "*.txt")
        .SelectMany(file => ("\n" + File.ReadAllText(file)).Split("\n== ").Skip(1))
        .Select(sheet => sheet.Split('\n', 2))
        .ToDictionary(parts => parts[0], parts => parts[1]);

    public static TheoryData<string> Titles => [.. Sheets.Keys];

    [Theory, MemberData(nameof(Titles))]
    public async Task Sheet_AsPeopleWriteIt_IsSolvedOrRefusedWithHelp(string title)
    {
        string[] parts = Sheets[title].Split('\n', 2), check = parts[0].Split([" => ", " ~ "], StringSplitOptions.None);

        Ran ran = await Command.RunAsync($"{check[0]} --format contest", parts[1]);

        string outcome = ran.ExitCode == 2 && ran.Out == "" ? "refused" : ran.Out.Replace("Problem 1: ", "").Trim();
        Assert.True(outcome == check[1], $"{outcome}, expected {check[1]}: {ran.Error}");
        Assert.Matches(check.Length > 2 ? check[2] : "(?s)^(?!.*warning)", ran.Error);
    }
}
