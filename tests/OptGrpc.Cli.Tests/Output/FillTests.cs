using System.IO.Compression;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Tests.Input;

namespace OptGrpc.Cli.Tests.Output;

public sealed class FillTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Copy => _scratch.PathOf("copy.xlsx");

    public void Dispose() => _scratch.Dispose();

    [Theory, InlineData("linear --format contest"), InlineData("linear --verify"), InlineData("blend")]
    public async Task Fill_SolvedModel_ChangesOnlyTheCellsThatFollowFromThePlan(string command)
    {
        SolverBook book = SolverModelTests.LabelledShop("D3:D4 <= F3:F4")
            .On("Report").Cells("=IF(Plan!B7>Plan!C7,\"more\",\"less\")→less|=BESSELJ(1,1)→0.44")
            .On("Notes").Cells("Hi");
        book.Parts["xl/vbaProject.bin"] = "macros";
        string path = book.Save(_scratch);

        Assert.Equal(0, (await Command.RunAsync($"{command} {path} --fill {Copy}")).ExitCode);

        (Dictionary<string, string> before, Dictionary<string, string> after) = (Parts(path), Parts(Copy));
        Assert.Equal(before.Keys, after.Keys);
        Assert.Equal(
            ["xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml"],
            before.Keys.Where(part => before[part] != after[part]));
        Assert.Contains("""<c r="B7"><v>8</v></c><c r="C7"><v>5</v></c>""", after["xl/worksheets/sheet1.xml"]);
        Assert.Contains("B2:C2,B7:C7)</f><v>590</v>", after["xl/worksheets/sheet1.xml"]);
        Assert.Matches("<v>more</v>.*<v>0.44</v>", after["xl/worksheets/sheet2.xml"]);
    }

    [Fact]
    public async Task Fill_FormulaThatCannotBeWorkedOut_LosesItsOldValueAndAsksForACalculation()
    {
        string path = new SolverBook().Cells("=STDEV(A3:B3)→0|=A3+B3").Model("max B1", "A3:B3", "A3:B3 <= 4")
            .Save(_scratch);
        Ran ran = await Command.RunAsync(["linear", path, "--fill", Copy]);

        Assert.Contains("no saved value for 1 formula, such as A1", ran.Error);
        Assert.Contains("fullCalcOnLoad=\"1\"", Parts(Copy)["xl/workbook.xml"]);
        Assert.Matches(
            """STDEV\(A3:B3\)</f></c>.*<row r="3"><c r="A3"><v>4<""", Parts(Copy)["xl/worksheets/sheet1.xml"]);
    }

    [Fact]
    public async Task Fill_WithoutAPlanOrOverItsInput_WritesNothing()
    {
        string path = SolverModelTests.Shop().Save(_scratch);
        Ran unbounded = await Command.RunAsync(["linear", path, "--fill", Copy]);
        Ran same = await Command.RunAsync(["linear", path, "--fill", path]);
        Ran text = await Command.RunAsync(["linear", "--fill", Copy], "min x end");

        Assert.Equal((1, 2, 2), (unbounded.ExitCode, same.ExitCode, text.ExitCode));
        Assert.Contains("also an input", same.Error);
        Assert.Equal(["book.xlsx"], _scratch.Names);
    }

    [Needs("soffice")]
    public async Task Fill_Template_OpensInLibreOfficeAndRecalculatesToTheSameTotal()
    {
        await Command.RunAsync(["template", "linear", "-o", _scratch.PathOf("book.xlsx")]);
        Ran solved = await Command.RunAsync(
            ["linear", await _scratch.ResaveAsync("book.xlsx", "xlsx"), "--format", "contest", "--fill", Copy]);

        // Without saved values LibreOffice has to work every formula out from the decisions.
        using (ZipArchive archive = ZipFile.Open(Copy, ZipArchiveMode.Update))
        {
            using Stream part = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            string xml = new StreamReader(part).ReadToEnd();
            Assert.Contains("</f><v>11900</v>", xml);
            part.SetLength(0);
            part.Write(Terminal.Utf8.GetBytes(Regex.Replace(xml, "</f><v>[^<]*</v>", "</f>")));
        }

        Assert.Equal("11900.00\n", solved.Out);
        Assert.Contains("Total profit,11900,", File.ReadAllText(await _scratch.ResaveAsync("copy.xlsx", "csv")));
    }

    private static Dictionary<string, string> Parts(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        return archive.Entries.ToDictionary(part => part.FullName, part => new StreamReader(part.Open()).ReadToEnd());
    }
}
