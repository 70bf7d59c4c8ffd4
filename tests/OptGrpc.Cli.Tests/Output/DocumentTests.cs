using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace OptGrpc.Cli.Tests.Output;

/// <summary>Workbooks and pages, read back by other programs than ours.</summary>
public sealed class DocumentTests : IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>&\"'";
    private static readonly string[] Kinds = ["transport", "grading", "blend", "recipe", "network"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("transport", 31249), InlineData("grading", 82.63), InlineData("blend", 7365)]
    [InlineData("recipe", 251.30), InlineData("network", 22245)]
    public async Task Template_SolvedAsItIs_GivesAVerifiedWorkbookAndPage(string kind, double total)
    {
        (string sheet, string workbook, string page) = (PathOf("in.xlsx"), PathOf("out.xlsx"), PathOf("out.html"));
        await Command.RunAsync(["template", kind, "-o", sheet]);

        Ran toWorkbook = await Command.RunAsync([kind, sheet, "--verify", "--detail", "analysis", "-o", workbook]);
        Ran toPage =
            await Command.RunAsync([kind, "--verify", "-o", page], (await Command.RunAsync($"template {kind}")).Out);

        Assert.All(
            [toWorkbook, toPage], ran => Assert.Equal((0, false), (ran.ExitCode, ran.Error.Contains("warning"))));
        object?[][] summary = Read(workbook)["Summary"];
        Assert.Equal(total, summary[2][1]);
        Assert.Contains(summary, row => row[0] is string text && text.StartsWith("Verified", StringComparison.Ordinal));
        Assert.Matches(
            $"(?s)>Verified.*<h2>[A-Za-z ]+: {total:N2}</h2>.*<svg [^>]*aria-label=\"\\w.*</html>",
            File.ReadAllText(page));
    }

    [Fact]
    public async Task Workbook_PlanForATableOfCosts_HasItsShapeAndKeepsNamesAsText()
    {
        await Command.RunAsync(
            ["transport", "-o", PathOf("plan.xlsx")], ",=1+1,007,Demand\nA,£1.50,4,2\nB,9,2,3\nSupply,4,1");

        Dictionary<string, object?[][]> sheets = Read(PathOf("plan.xlsx"));

        Assert.Equal(
            [[null, "=1+1", "007", "Demand"], ["A", 2.0, null, 2.0], ["B", 2.0, 1.0, 3.0], ["Supply", 4.0, 1.0, null]],
            sheets["Plan"]);
        Assert.Equal(
            [["From", "To", "Quantity", "Per unit (£)", "Value (£)"], ["=1+1", "A", 2.0, 1.5, 3.0]],
            sheets["Shipments"][..2]);
    }

    [Fact]
    public async Task Workbook_SeveralCases_ShareWorksheetsAndSayWhichFailed()
    {
        await Command.RunAsync(["blend", "-o", PathOf("all.xlsx")], "1 1\n5\n100 2\n1 1\n5\n0 1\n1 1\n7\n100 3\n");

        Dictionary<string, object?[][]> sheets = Read(PathOf("all.xlsx"));

        Assert.Equal(
            ["optimal", "unbounded", "optimal"],
            sheets["Summary"].Where(row => row[0] is "Outcome").Select(row => row[1]));
        Assert.Equal(["<stdin>, case 3", "blend 1", 7.0, 3.0, 21.0], sheets["Quantities"][2]);
    }

    [Fact]
    public async Task Workbook_ToATerminal_IsRefused() => Assert.Equal(
        new Ran(2, "", "optgrpc: a workbook is not written to a terminal; add -o FILE.xlsx\n"),
        await Command.RunAsync(
            "blend --format xlsx", "1 1 5 100 2", terminal => terminal with { OutIsTerminal = true }));

    [Theory]
    [InlineData("out.csv", "", ",A,Profit\nS,100,2\nStock,5", "file,case,", false)]
    [InlineData("OUT.JSON", "", ",A,Profit\nS,100,2\nStock,5", "{ \"id\"", false)]
    [InlineData("out.csv", "", "1 1 5 100 2", "10.00", true)]
    [InlineData("out.txt", "", ",A,Profit\nS,100,2\nStock,5", "<stdin>", false)]
    [InlineData("out.htm", "", "1 1 5 100 2", "<!DOCTYPE", false)]
    [InlineData("out.xlsx", "--format=contest", "1 1 5 100 2", "10.00", true)]
    public async Task Output_FileEnding_ChoosesTheFormatOrEarnsAWarning(
        string name, string option, string input, string start, bool warns)
    {
        Ran ran = await Command.RunAsync(
            ["blend", "-o", PathOf(name), .. option.Split(' ', StringSplitOptions.RemoveEmptyEntries)], input);

        Assert.StartsWith(start, File.ReadAllText(PathOf(name)));
        Assert.Equal(warns, ran.Error.Contains("warning: the file is named as"));
    }

    [Theory]
    [InlineData("transport --require-complete", ",A,Supply\nS,1,5\nDemand,9", "These destinations want: 9")]
    [InlineData("grading", ",A,B\nS,1,2\nMin,60,70\nMax,90,90", "The least weights sum to: 130")]
    [InlineData("blend", ",A,Profit,Min\nS,100,2,9\nStock,5", "A: 9 of 5")]
    [InlineData("recipe", ",Cost,Fat,Max\nS,1,2,3\nMin,,9", "<caption>Limits in conflict")]
    [InlineData("network", "From,To,Cost,Capacity,Supply,Demand\nS,T,1,4,9,9", "<caption>Lanes that limit")]
    public async Task Page_InfeasibleProblem_ShowsItsConflict(string args, string sheet, string conflict) =>
        Assert.Matches(
            $"(?s)No answer: infeasible.*{conflict}", (await Command.RunAsync($"{args} --format html", sheet)).Out);

    [Fact]
    public async Task Table_ParallelLanesInAConflict_AreNumbered() => Assert.Matches(
        """(?s)\(lane\s1\),.*\(lane\s2\).*S\W+T\W+1\W+4\W+S\W+T\W+2\W+3""",
        (await Command.RunAsync("network", "From,To,Cost,Capacity,Supply,Demand\nS,T,1,4,9,9\nS,T,2,3,9,9")).Out);

    [Fact]
    public async Task Template_OverAFilledSheet_IsRefused()
    {
        File.WriteAllText(PathOf("mine.csv"), "my numbers");

        Ran ran = await Command.RunAsync(["template", "blend", "-o", PathOf("mine.csv")]);

        Assert.Equal((2, "my numbers"), (ran.ExitCode, File.ReadAllText(PathOf("mine.csv"))));
    }

    [Needs("soffice")]
    public async Task Template_ThroughASpreadsheetProgram_GivesAWorkbookThatItOpens()
    {
        string profile = $"-env:UserInstallation={new Uri(PathOf("profile"))}";
        foreach (string kind in Kinds)
        {
            await Command.RunAsync(["template", kind, "-o", PathOf($"{kind}.xlsx")]);
        }

        await _scratch.RunAsync(
            "soffice",
            [profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", .. Kinds.Select(
                kind => $"{kind}.xlsx")]);
        foreach (string kind in Kinds)
        {
            await Command.RunAsync([kind, PathOf($"saved/{kind}.xlsx"), "--verify", "-o", PathOf($"{kind}.xlsx")]);
        }

        await _scratch.RunAsync(
            "soffice", [profile, "--headless", "--convert-to", "csv", .. Kinds.Select(kind => $"{kind}.xlsx")]);

        Assert.Equal(
            ["31249.00", "82.63", "7365.00", "251.30", "22245.00"],
            Kinds.Select(kind => File.ReadAllLines(PathOf($"{kind}.csv"))[2].Split(',', 2)[1])
                .Select(total => double.Parse(total.Trim('"'), CultureInfo.InvariantCulture)
                    .ToString("F2", CultureInfo.InvariantCulture)));
    }

    [Needs("chromium")]
    public async Task Page_ManyLanesAndMarkupInNames_StaysLegibleAndInertInABrowser()
    {
        var random = new Random(3);
        string[] names = [.. Enumerable.Range(0, 200).Select(i => i % 2 == 0 ? $"{Markup}{i}" : $"Shop {i}")];
        IEnumerable<string> lanes = names.Select(
            (name, i) =>
                $"Plant {i % 60},{name},1,{(i % 9 == 0 ? 90 : 999)},999,{(i % 9 == 0 ? 90 : random.Next(1, 80))}");
        await Command.RunAsync(
            ["network", "-o", PathOf("page.html")], $"From,To,Cost,Capacity,Supply,Demand\n{string.Join('\n', lanes)}");

        // The page may run no script, so another that frames it takes the measurements.
        _scratch.Write("probe.html", """
            <iframe src="page.html" width="1000" onload="
              const page = this.contentDocument, frame = page.querySelector('svg').getBoundingClientRect();
              const labels = [...page.querySelectorAll('svg text')].map(text => text.getBoundingClientRect());
              const meet = (a, b) =>
                a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
              document.title = JSON.stringify([
                page.querySelectorAll('img, script, link').length,
                labels.filter(a => labels.some(b => a !== b && meet(a, b))).length,
                labels.filter(a => a.left < frame.left || a.right > frame.right).length,
                labels.length,
                page.querySelectorAll('.lane.marked').length,
                page.querySelector('tbody td + td').textContent.length]);"></iframe>
            """);
        // Chromium's sandbox cannot start as root, nor for any user on Ubuntu 24.04. The page is our own.
        string dom = await _scratch.RunAsync(
            "chromium",
            [
                "--no-sandbox", "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
                "--disable-component-update", "--disable-sync", "--disable-quic",
                "--host-resolver-rules=MAP * ~NOTFOUND", $"--user-data-dir={PathOf("profile")}",
                "--allow-file-access-from-files", "--dump-dom", PathOf("probe.html"),
            ]);

        int[] found = JsonSerializer.Deserialize<int[]>(Regex.Match(dom, "<title>(.*)</title>").Groups[1].Value)!;
        Assert.Equal([0, 0, 0, 28], found[..4]);
        Assert.InRange(found[4], 13, 23);
        Assert.Equal(names[0].Length, found[5]);
    }

    private static Dictionary<string, object?[][]> Read(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using FileStream file = File.OpenRead(path);
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(file);
        Dictionary<string, object?[][]> sheets = [];
        do
        {
            List<object?[]> rows = [];
            while (reader.Read())
            {
                rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
            }

            sheets[reader.Name] = [.. rows];
        }
        while (reader.NextResult());
        return sheets;
    }

    private string PathOf(string name) => _scratch.PathOf(name);
}
