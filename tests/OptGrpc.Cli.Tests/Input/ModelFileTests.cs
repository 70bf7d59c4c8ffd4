using System.IO.Compression;
using System.Text;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Input;

public class ModelFileTests
{
    private const string Rows = "NAME t\nROWS\n N cost\n G a\nCOLUMNS\n x cost 1 a 2\n";

    [Theory]
    [InlineData("MAXIMISE p:2x+.5e1 y-z+3 \\ remark\nst a:x+x-1=<4\n y=>2\nend",
        "max 3 | x 2 0..; y 5 0..; z -1 0.. | a ..5: 2 x;  2..: 1 y")]
    [InlineData("min\n 0.1 x + 0.2 x\nSubject To\n r: -2 <= x\n - y <= 5\n e: >= 3\n u: -inf <= x <= 1e30\nEnd",
        "min 0 | x 0.3 0..; y 0 0.. | r -2..5: 1 x -1 y; e 3..: ; u ..: 1 x")]
    [InlineData("min\nst\nbounds\n a Free\n -Inf <= b <= 4\n 7 >= c\n d = -2\n e >= -infinity\nbin\ngen\nsemi\nend",
        "min 0 | a 0 ..; b 0 ..4; c 0 0..7; d 0 -2..-2; e 0 .. | ")]
    [InlineData("\\* p *\\\nMinimize\n obj: x(1,a) + 3 * f[a-b] + ~r_1\nBounds\n ~r_1 = 0\nBinaries\n ~r_1 x(1,a)\n"
        + "Generals\n f[a-b]\nEnd", "min 0 | x(1,a) 1 0..1 whole; f[a-b] 3 0.. whole; ~r_1 1 0..0 whole | ")]
    [InlineData("Minimize\n gen + 2 bin +\n end + 4\nSubject To\n bounds: gen >= 1\n gen + bin >= 2\n"
        + "Bounds\n bin <= 3\nEnd", "min 4 | gen 1 0..; bin 2 0..3; end 1 0.. | bounds 1..: 1 gen;  2..: 1 gen 1 bin")]
    [InlineData("OBJSENSE MAXIMIZE\nROWS\n E a\n E b\n L c\n G d\n N p\n N spare\nCOLUMNS\n x p 1D1 a 1\n"
        + "RHS\n a 0.3 b 5\n c 5 d 5\nRANGES\n r a -0.1 b 2\n r c -2 d -2\nENDATA",
        "max 0 | x 10 0.. | a 0.2..0.3: 1 x; b 5..7: ; c 3..5: ; d 5..7: ; spare ..: ")]
    [InlineData("ROWS\n N p\nCOLUMNS\n a p 1\n b p 1\n c p 1\n d p 1\n M 'MARKER' 'INTORG'\n e p 1\n"
        + " M 'MARKER' 'INTEND'\n f p 1\nBOUNDS\n"
        + " MI s a\n UP s a -4\n BV s b 1\n LI c -3\n FX s d 2\n PL e\n FR s f $ free\nENDATA",
        "min 0 | a 1 ..-4; b 1 0..1 whole; c 1 -3.. whole; d 1 2..2; e 1 0.. whole; f 1 .. | ")]
    [InlineData("""
        NAME          FIXED
        ROWS
         N  COST      $ Pounds
         L  OAK M3
        COLUMNS
            A DESK    COST               1.5
                      OAK M3              2.
        RHS
                      OAK M3              40
        BOUNDS
         UP           A DESK               9
        ENDATA
        """, "min 0 | A DESK 1.5 0..9 | OAK M3 ..40: 2 A DESK")]
    public void Read_EachForm_GivesItsModel(string text, string expected)
    {
        Assert.Equal(expected, Describe(Assert.Single(Reading.Of("linear", text).Clean)));
        byte[] windows = Encoding.Unicode.GetBytes($"\uFEFF{text.ReplaceLineEndings("\r\n")}\r\n\x1A");
        Assert.Equal(expected, Describe(Assert.Single(Reading.Of("linear", new Trickle(windows, 7)).Clean)));
    }

    [Theory]
    [InlineData(Rows + "RHS\n r cost 4\nENDATA", "8: the objective's constant is -4", "min -4 | x 1 0..")]
    [InlineData(Rows + "BOUNDS\n UP b x -1\nENDATA", "negative upper bound", "x 1 0..-1")]
    [InlineData(Rows + "BOUNDS\n UP b x 1\n UP b x 2\nENDATA", "9: 'x' has a second upper bound", "x 1 0..1")]
    [InlineData(Rows + "BOUNDS\n UP b x 1\n LO c x 1\nENDATA", "9: BOUNDS has a second set", "x 1 1..1")]
    [InlineData(Rows + "BOUNDS\n UP b x 1e21\nENDATA", "8: 1E+21 was taken as no limit", "x 1 0.. |")]
    [InlineData(Rows + "BOUNDS\n UP b X 1\nENDATA", "8: 'X' is not in COLUMNS", "x 1 0..; X 0 0..1")]
    [InlineData(Rows + " M 'MARKER' 'INTORG'\n y a 1\nENDATA", "'y' is an integer without bounds", "y 0 0..1 whole")]
    [InlineData(Rows + "ENDATA\nIMPORTANCES\n x 1", "8: 'IMPORTANCES' and all after it", "x 1 0..")]
    [InlineData("*SENSE:Maximize\n" + Rows + "ENDATA", "1: the objective is maximised", "max 0 | x 1")]
    [InlineData("min x\nbounds\n x <= 5\nbin\n x\nend", "keeps its bounds", "x 1 0..5 whole")]
    [InlineData("min x\n\\* constant term = 4 *\\\nend", "2: GLPK wrote this constant", "min 0")]
    public void Read_WhereSolversDiffer_Warns(string text, string warning, string model)
    {
        Reading reading = Reading.Of("linear", text);

        Assert.Contains(warning, Assert.Single(reading.Warnings));
        Assert.Contains(model, Describe(Assert.Single(reading.Items)));
    }

    [Theory]
    [InlineData("min\n x + [ x ^ 2 ] / 2\nend", "2: quadratic terms")]
    [InlineData("min x\nst\n x * y >= 1\nend", "3: quadratic terms")]
    [InlineData("min x\nst\n b = 1 -> x >= 1\nend", "3: indicator constraints")]
    [InlineData("min x\nsos\n s: S1 :: x:1\nend", "3: special ordered sets")]
    [InlineData("min x\nSemi-Continuous\n x\nend", "3: semi-continuous")]
    [InlineData("min x\nst\n x >= 2 y\n - x + y <= 3\nend", "3: found 'y', expected the line to end")]
    [InlineData("min x\nst\n x + y\n b: x >= 1\nend", "4: found 'b', expected a sign, <=")]
    [InlineData("min 2,5 x\nend", "1: found ',5'")]
    [InlineData("min 1/2 x\nend", "1: found '/2'")]
    [InlineData("min x y\nend", "1: found 'y', expected a sign")]
    [InlineData("min 1e999 x\nend", "1: found '1e999', expected 0 or")]
    [InlineData("min x\nst\n x >= inf\nend", "a lower limit of Infinity")]
    [InlineData("min x + bin\ngen\n x\nbin\n x\nend", "4: 'bin' names both")]
    [InlineData("min x\nst\n x >= 1", "3: the model stops here")]
    [InlineData("max: 3x + 2y;\nc1: x < 4;", "1: this is lp_solve's")]
    [InlineData("\\ nothing", "no problem")]
    [InlineData(Rows + "QUADOBJ\n x x 2\nENDATA", "8: quadratic terms")]
    [InlineData(Rows + "SOS\n S1 SOS s 1\nENDATA", "8: special ordered sets")]
    [InlineData(Rows + "BOUNDS\n SC b x 4\nENDATA", "8: semi-continuous")]
    [InlineData(Rows + " y b 1\nENDATA", "7: found 'y b 1', expected a column")]
    [InlineData(Rows + " cost 1\nENDATA", "7: found 'cost 1'")]
    [InlineData(Rows + " x a 1\nENDATA", "7: 'x' has a second entry")]
    [InlineData(Rows + "RHS\n r a 1,5\nENDATA", "8: found 'r a 1,5'")]
    [InlineData(Rows, "6: the model stops here")]
    [InlineData("Product,Width\nDesk,3", "found no linear model")]
    public void Read_WhatIsNotLinearOrNotWhole_IsRefusedAtItsLine(string text, string failure)
    {
        Reading reading = Reading.Of("linear", text);

        Assert.Empty(reading.Cases);
        Assert.Contains(failure, Assert.Single(reading.Failures));
    }

    [Fact]
    public void Read_GzippedModelsOneAfterAnother_GivesEach()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes($"max y\nend\n{Rows}ENDATA\n* eof"));
        }

        BatchItem[] items = Reading.Of("linear", packed.ToArray()).Clean;
        Assert.Equal(["y", "x"], items.Select(item => item.Linear.Variables[0].Name));
        Assert.NotEmpty(Reading.Of("linear", packed.ToArray()[..^20]).Failures);
        Assert.Contains("use 'optgrpc linear'", Assert.Single(Reading.Of("blend", packed.ToArray()).Failures));
    }

    [Theory, InlineData("Name"), InlineData("Maximize")]
    public void Read_SheetThatStartsLikeAModel_IsStillASheet(string corner) =>
        Assert.Single(Reading.Of("blend", $"{corner}\tOak\tProfit\nDesk\t100\t5\nStock\t9\n").Items);

    private static string Describe(BatchItem item)
    {
        SolveLinearRequest model = item.Linear;
        IEnumerable<string> variables = model.Variables.Select(one => $"{one.Name} {one.Objective} "
            + $"{(one.Free ? "" : one.Min)}..{(one.HasMax ? one.Max : "")}{(one.Integer ? " whole" : "")}");
        IEnumerable<string> rows = model.Constraints.Select(row =>
            $"{row.Name} {(row.HasMin ? row.Min : "")}..{(row.HasMax ? row.Max : "")}: " + string.Join(
                ' ', row.Coefficients.Zip(row.Variables, (value, index) => $"{value} {model.Variables[index].Name}")));
        string sense = model.Maximize ? "max" : "min";
        return $"{sense} {model.Offset} | {string.Join("; ", variables)} | {string.Join("; ", rows)}";
    }
}
