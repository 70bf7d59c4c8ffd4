using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Input;

/// <summary>Each formula is the objective of a model whose decisions are A1:C1. It stands in B9.</summary>
public class FormulaTests
{
    /// <summary>A formula, and its three coefficients and its constant.</summary>
    public static TheoryData<string, string> Linear => new()
    {
        { "=-A1*2^2+(B1-C1)/4-50%", "-4 0.25 -0.25 -0.5" },
        { "=(10.1-10)*A1+0.1*3*B1+C1*0.3/0.1", "0.1 0.3 3 0" },
        { "=A1+B1/3+2*B1/3-B1+\"2\"*C1^1+TRUE", "1 0 2 1" },
        { "=SUM(A1:C1,A2:D3,5)+SUM((A1,C1))", "2 1 2 14" },
        { "=SUMPRODUCT(A1:C1,A2:C2)+SUMPRODUCT(A1:C1,A3:C3)", "2 3 4 0" },
        { "=SUMPRODUCT(--(A3:C3=\"north\"),A1:C1*A2:C2-1)", "2 0 4 -2" },
        { "=SUMPRODUCT(A1:C1*{1;10})", "11 11 11 0" },
        { "=SUMPRODUCT(($3:$3=\"South\")*$1:$1)+SUMPRODUCT(1:1,2:2)", "2 4 4 0" },
        { "=SUMIF(A3:C3,\"N*\",A1:C1)+SUMIF(A2:C2,\">=3\",A1)+SUMIF(A2:C2,\"<>3\")", "1 1 2 6" },
        { "=SUMIFS(1:1,3:3,A3,2:2,\">\"&A2)+SUMIF(A4:C4,\"\",A1:C1)", "1 1 2 0" },
        { "=SUMPRODUCT(SUMIF(A3:C3,{\"North\",\"South\"},A1:C1),{2,7})", "2 7 2 0" },
        { "=+SUM( A1 , B1 ) + .5 * (C1) -1E+2", "1 1 0.5 -100" },
        { "=SUMPRODUCT((A1:C1),(A2:C2))+SUMPRODUCT((A1:C1)*(A2:C2))+SUM(Plan!A1:Plan!B1)", "5 7 8 0" },
        { "=(A1)+(B1)*(A2)-(-C1)+(A1+B1)*A2+SUM((A1),(B1)/2)+SUMPRODUCT(A1,A2)", "6 4.5 1 0" },
        { "=AVERAGE(A1:B1,A3,A2:B2)", "0.25 0.25 0 1.25" },
        { "{t='array' ref='B9'}=MMULT(A1:C1,TRANSPOSE(A2:C2))", "2 3 4 0" },
        { "{t='array' ref='B9'}=SUM(IF(A2:C2>2,A1:C1*A2:C2))", "0 3 4 0" },
        { "=A1:C1*A2:C2", "0 3 0 0" },
        { "=Made*Price+SUM(Price)", "0 3 0 9" },
        { "=IF(A2>5,A1*B1,B1)+CHOOSE(B2,0,0,C1)+IFERROR(1/A4,A1)", "1 1 1 0" },
        { "=INDEX(A1:C2,1,MATCH(\"south\",A3:C3,0))+SUM(INDEX(A1:C2,0,3))+INDEX(Made,MATCH(2.5,Price))", "1 1 1 4" },
        { "=VLOOKUP(\"Oak\",'Price list'!A:B,2,FALSE)*A1+VLOOKUP(\"B\",'Price list'!A1:B2,2)*B1", "8 6 0 0" },
        { "=HLOOKUP(3,A2:C2,1,0)*LOOKUP(4,A2:C2,A1:C1)", "0 0 3 0" },
        { "=SUM(OFFSET(A2,-1,1,1,2))+INDIRECT(\"A\"&1)+SUM(A1:INDEX(1:1,2))+A1:C1 C1:C2", "2 2 2 0" },
        { "=NPV(1,A1:C1)+PRODUCT(A2:B2,A1)+SUBTOTAL(9,A1:B1)", "7.5 1.25 0.125 0" },
        { "=ROUND(2.675,2)*A1+MAX(A2:C2)*B1+COUNT(A1:D3)*C1+COUNTIF(A3:C3,\"North\")+SQRT(C2)", "2.68 4 6 4" },
        { "=PV(1,2,A1,C1)+FV(1,2,B1,,1)+PMT(0,4,A1,8)", "-1 -6 -0.25 -2" },
        { "=COUNTA(A1:D3)*A1+_xlfn.IFNA(MATCH(9,A2:C2,0),LOG10(100))*B1+ISNA(C6)*C1+ISERROR(A2)", "9 2 1 0" },
        { "=SUMIF(A3:C3,CONCATENATE(\"So\",\"uth\"),A1:C1)+INDIRECT(ADDRESS(1,3))", "0 1 1 0" },
    };

    [Theory]
    [MemberData(nameof(Linear))]
    [InlineData("=A6*A1+B6*B1+_xlfn.XLOOKUP(\"South\",A3:C3,A1:C1)", "41 43 0 0")]
    [InlineData("=SUM('Price list:Other'!B1)*A1+Other!A1", "7 0 5 0")]
    [InlineData("=MATCH(5,{1,2,5,9,3})*A1+MATCH(2,{1,2,2,2,2,7})*B1+MATCH(4,{9,5,\"x\",3},-1)*C1", "3 5 2 0")]
    [InlineData("=SUM(A7:C7)+C8", "2 3 12 0")]
    [InlineData("=SUM(Lanes[Cost])*A1+SUMIF(Lanes[To],\"Hull\",Lanes[Flow])+ROWS(Lanes[#All])", "11 1 0 3")]
    public void Read_LinearFormula_GivesItsCoefficients(string formula, string expected)
    {
        SolveLinearRequest model = Assert.Single(Reading.Of("linear", Book(formula).ToBytes()).Clean).Linear;

        Assert.Equal(expected, string.Join(' ', model.Variables.Select(one => one.Objective).Append(model.Offset)));
    }

    [Theory, InlineData(109, "1 0 1"), InlineData(9, "adds hidden rows")]
    public void Read_Subtotal_LeavesOutOtherSubtotalsAndHiddenRows(int code, string expected)
    {
        Reading reading = Reading.Of(
            "linear",
            Book($"=SUBTOTAL({code},E11:E14)").Cells("=A1\n=B1\n=SUBTOTAL(109,E11:E12)\n=C1", "E11")
                .ToBytes(xml => xml.Replace("<row r='12'", "<row r='12' hidden='1'")));

        Assert.Contains(
            expected,
            reading.Failures.SingleOrDefault()
                ?? string.Join(' ', reading.Items[0].Linear.Variables.Select(one => one.Objective)));
    }

    [Theory]
    [InlineData("E11"), InlineData("LOG10(100)"), InlineData("OFFSET(A2,0,0)"), InlineData("INDIRECT(\"A\"&2)")]
    [InlineData("SUM(A2:INDEX(A2:C2,1))")]
    public void Read_AnyFunctionOfAConstantHoweverItIsFound_HasItsSavedValue(string two)
    {
        SolverBook book = Book("=F11*A1").Cells($"=INDEX(A1:C2,2,1)→2|=BESSELJ({two},1)→0.58", "E11");

        Assert.Equal(0.58, Reading.Of("linear", book.ToBytes()).Clean[0].Linear.Variables[0].Objective);
    }

    /// <summary>Another program works each formula out, and the reader refuses any value that is not its own.</summary>
    [Needs("soffice")]
    public async Task Read_FormulasThatLibreOfficeCalculated_AgreeWithIt()
    {
        using var scratch = new Scratch();
        string[] formulas = [.. Linear.Select(row => (string)row[0])];
        SolverBook book = Book("=0");
        foreach ((int i, string formula) in formulas.Index())
        {
            book.Cells(formula.Replace("'B9'", $"'B{20 + i}'"), $"B{20 + i}");
        }

        book.Model("max A1", "A1:C1", $"B20:B{19 + formulas.Length} <= 0").Save(scratch);
        string saved = await scratch.ResaveAsync("book.xlsx", "xlsx");

        Assert.Equal(formulas.Length, Assert.Single(Reading.OfFile("linear", saved).Clean).Linear.Constraints.Count);
    }

    [Theory]
    [InlineData("=A1*B1", "B9: =A1*B1 is not linear: it multiplies")]
    [InlineData("=SUMPRODUCT(A1:C1,A1:C1)", "is not linear: it multiplies")]
    [InlineData("=5/A1", "is not linear: it divides")]
    [InlineData("=A1^2", "is not linear: it takes a power")]
    [InlineData("=MAX(A1,0)", "is not linear: it takes MAX")]
    [InlineData("=IF(A1>0,5,0)+A1", "is not linear: it chooses")]
    [InlineData("=SUMIF(A1:C1,\">0\")", "is not linear: it chooses")]
    [InlineData("=INDEX(A2:C2,A1)", "is not linear: it chooses")]
    [InlineData("=IFERROR(1/A1,0)+B1", "is not linear: it divides")]
    [InlineData("=STDEV(A1:C1)", "uses STDEV")]
    [InlineData("=A1+STDEV(OFFSET(A2,-1,0))", "uses STDEV")]
    [InlineData("=SUM(OFFSET(A2,A1,0))", "is not linear: it chooses")]
    [InlineData("=A1+OFFSET(A2,B9,0)", "circular reference")]
    [InlineData("=A1+C5", "C5: =C1*C1 is not linear")]
    [InlineData("=A1+D5", "D5: =D5+B9 is a circular reference")]
    [InlineData("=A1+Itself", "circular reference")]
    [InlineData("=A1+C6", "B9: =A1+C6 gives the error #N/A")]
    [InlineData("=A1+A3", "gives the error #VALUE!")]
    [InlineData("=A1+D6", "D6: =TODAY() uses TODAY")]
    [InlineData("=A1*[1]Prices!A1", "uses another workbook")]
    [InlineData("=A1+", "cannot be read")]
    [InlineData("=A1*A2→15", "gives '14' at the saved decisions, but the workbook holds '15'")]
    [InlineData("=A2*B2→6", "B9: the objective depends on no decision")]
    [InlineData("=SUMPRODUCT(A1*G:G*20:20)", "more than 20,000,000 values")]
    public void Read_FormulaThatCannotBeFollowed_IsRefusedAtItsCell(string formula, string failure)
    {
        Reading reading = Reading.Of("linear", Book(formula).ToBytes());

        Assert.Empty(reading.Cases);
        Assert.Contains(failure, Assert.Single(reading.Failures));
    }

    [Theory, InlineData("(", ")"), InlineData("-", ""), InlineData("SUM(", ")")]
    public void Read_FormulaNestedWithoutEnd_IsRefused(string opening, string closing)
    {
        string formula = $"={string.Concat(Enumerable.Repeat(opening, 3000))}A1"
            + string.Concat(Enumerable.Repeat(closing, 3000));

        Assert.Contains("100 levels", Assert.Single(Reading.Of("linear", Book(formula).ToBytes()).Failures));
    }

    [Fact]
    public void Read_MutatedWorkbook_GivesACaseOrALocatedError()
    {
        string[] splinters =
            ["(", ")", "$", ":", ",", "!", "1", "99999", "A", "-", "*", "&quot;", "#REF!", " ", "{", "["];
        string[] formulas = [.. Linear.Select(row => (string)row[0])];
        var random = new Random(23);
        int rounds = int.TryParse(Environment.GetEnvironmentVariable("OPTGRPC_MUTATIONS"), out int many) ? many : 1000;
        int read = 0;
        for (int round = 0; round < rounds; round++)
        {
            string Mutate(string text) => random.Next(text.Length) is var at && random.Next(3) == 0
                ? text.Remove(at, 1)
                : text.Insert(at, random.GetItems(splinters, 1)[0]);
            string formula = random.GetItems(formulas, 1)[0];
            byte[] bytes = Book(round % 2 == 0 ? "=" + Mutate(formula.Split('=', 2)[1]) : formula)
                .ToBytes(xml => round % 2 == 1 && random.Next(4) == 0 ? Mutate(xml) : xml);
            Reading reading = Reading.Of("linear", bytes);

            Assert.True(reading.Cases.Length + reading.Failures.Length == 1, $"round {round}");
            read += reading.Cases.Length;
        }

        Assert.InRange(read, rounds / 20, rounds - (rounds / 20));
    }

    private static SolverBook Book(string objective)
    {
        SolverBook book = new SolverBook()
            .Cells("""
                7|11|13
                2|3|4
                North|South|North

                {t='shared' si='0' ref='A5:C5'}=A1*A1|{t='shared' si='0'}=|{t='shared' si='0'}=|=D5+B9
                =BESSELJ(A2,1)→41|=A6+1|#N/A|=TODAY()
                {t='array' ref='A7:C7'}=A1:C1*A2:C2
                {t='shared' si='1' ref='A8:C8'}=A1*A$2*$A2|{t='shared' si='1'}=|{t='shared' si='1'}=
                """)
            .Cells(objective, "B9").Model("max B9", "A1:C1")
            .Name("Made", "Plan!$A$1:$C$1").Name("Price", "Plan!$A$2:$C$2", isLocal: false).Name("Itself", "Itself+1")
            .On("Price list").Cells("Ash|6\nOak|8")
            .On("Other").Cells("=5*Plan!C1|1\nTo|Cost|Flow\nHull|5|=Plan!B1\nYork|6|=Plan!C1").On("Plan");
        book.Parts["xl/worksheets/_rels/sheet3.xml.rels"] =
            "<Relationships><Relationship Id='t' Type='/table' Target='../tables/table1.xml'/></Relationships>";
        book.Parts["xl/tables/table1.xml"] = "<table displayName='Lanes' ref='A2:C4'><tableColumns>"
            + "<tableColumn name='To'/><tableColumn name='Cost'/><tableColumn name='Flow'/></tableColumns></table>";
        return book;
    }
}
