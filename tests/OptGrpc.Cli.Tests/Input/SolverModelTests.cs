using OptGrpc.Cli.Input.Grids;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Input;

public sealed class SolverModelTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Read_EachKindOfLimit_BecomesABoundOrANamedConstraint()
    {
        byte[] bytes = Shop("B2 >= -2", "B2:C2 <= 9", "B2 int", "C2 bin", "D4:D5 <= E4:E5", "B6 = C2", "B6 >= E4/2")
            .Cells("Left|=10-B2", "A6").Name("solver_lhs8", "Plan!#REF!").Name("solver_rel8", "1").ToBytes();

        Assert.Equal(
            SolveLinearRequest.Parser.ParseJson("""
                {"maximize": true,
                 "variables": [{"name": "B2 Make Stools", "objective": 30, "min": -2, "max": 9, "integer": true},
                               {"name": "C2 Make Benches", "objective": 70, "min": 0, "max": 1, "integer": true}],
                 "constraints": [
                  {"name": "D4 Sawing Used", "variables": [0, 1], "coefficients": [2, 5], "max": 41},
                  {"name": "D5 Sanding Used", "variables": [0, 1], "coefficients": [3, 4], "max": 44},
                  {"name": "B6 Left Stools less C2 less 10", "variables": [0, 1], "coefficients": [-1, -1],
                   "min": -10, "max": -10},
                  {"name": "B6 Left Stools less 10", "variables": [0], "coefficients": [-1], "min": 10.5}]}
                """),
            Assert.Single(Reading.Of("linear", bytes).Clean).Linear);
    }

    [Theory]
    [InlineData("solver_adj", "Plan!#REF!", "solver_adj is 'Plan!#REF!', expected cells")]
    [InlineData("solver_adj", "Plan!$B$1:$C$1", "B1: found 'Stools' in a decision cell")]
    [InlineData("solver_adj", "Plan!$B$2:$D$3", "D3: found the formula =SUMPRODUCT")]
    [InlineData("solver_adj", "Plan!$G:$H", "at most 1,000,000 decision cells")]
    [InlineData("solver_opt", "Plan!$H$20", "H20: the objective depends on no decision")]
    [InlineData("solver_num", "2", "solver_lhs2 is missing")]
    [InlineData("solver_rel1", "6", "all different")]
    [InlineData("solver_rel1", "4", "D4: this must be whole, but is no decision")]
    [InlineData("solver_rhs1", "Plan!$E$3:$E$5", "expected one cell or 2")]
    [InlineData("solver_rhs1", "Plan!$A$4:$A$5", "A4: found 'Sawing', expected a number")]
    public void Read_BrokenModel_IsRefusedAndAnotherWorksheetIsRead(string name, string text, string failure)
    {
        SolverBook book = Shop("D4:D5 <= E4:E5").Name(name, text).On("Good").Cells("1|=2*A1").Model("min B1", "A1");
        Reading reading = Reading.Of("linear", book.ToBytes());

        Assert.Contains(failure, Assert.Single(reading.Failures));
        Assert.Equal((2, "Good"), reading.Cases.Select(one => (one.Number, one.Item.Id)).Single());
    }

    [Theory, InlineData("8.5", false), InlineData("8", true)]
    public void Read_IgnoreIntegerConstraints_IsObeyedOnlyIfTheSavedPlanObeyedIt(string saved, bool isInteger)
    {
        Reading reading = Reading.Of("linear", Shop("B2:C2 int").Cells(saved, "B2").Name("solver_rlx", "1").ToBytes());

        Assert.Equal(isInteger, reading.Items[0].Linear.Variables[1].Integer);
        Assert.Equal(isInteger ? 0 : 1, reading.Warnings.Length);
    }

    [Theory, InlineData("solver_lo_eng", true), InlineData("solver_other", false)]
    public void Read_AllVariablesAsIntegers_IsLibreOfficesOptionAlone(string name, bool isInteger) => Assert.Equal(
        isInteger,
        Reading.Of("linear", Shop().Name("solver_int", "1").Name(name, "\"CoinMP\"").ToBytes())
            .Clean[0].Linear.Variables[1].Integer);

    [Theory, InlineData("solver_lo_eng", 8, 0), InlineData("solver_lo_eng", -1, -2), InlineData("solver_other", 8, -2)]
    public void Read_NonNegative_OverridesAMinimumOnlyInLibreOffice(string name, int saved, double min) => Assert.Equal(
        min,
        Reading.Of("linear", Shop("B2 >= -2").Cells($"{saved}", "B2").Name(name, "\"CoinMP\"").ToBytes())
            .Clean[0].Linear.Variables[0].Min);

    [Fact]
    public void Read_RangeOverHeadingsAndEmptyRows_LimitsOnlyItsAmounts()
    {
        SolverBook book = Shop("D4:D9 <= E4:E9").Cells("\nUsed|Limit\n=B2|6\n=\"\"→| ", "D6");

        Assert.Equal([41, 44, 6], Reading.Of("linear", book.ToBytes()).Clean[0].Linear.Constraints.Select(x => x.Max));
    }

    [Theory]
    [InlineData("", "=MMULT(B2:C2,TRANSPOSE(B3:C3))→#VALUE!"), InlineData("8", "=SUMPRODUCT(B2:C2,B3:C3)→350")]
    public void Read_DecisionThatHoldsNoNumberYet_IsNotBlamedOnTheFormulas(string text, string objective)
    {
        byte[] bytes = Shop().Cells(objective, "D3").ToBytes(xml => xml.Replace(
            "<c r='B2' t='n'><v>8</v></c>", text == "" ? "" : $"<c r='B2' t='str'><v>{text}</v></c>"));

        Assert.Equal([30, 70], Reading.Of("linear", bytes).Clean[0].Linear.Variables.Select(one => one.Objective));
    }

    [Theory, InlineData("0.99999999999", "590.00\n"), InlineData("0.999", "infeasible\n")]
    public async Task Solve_LimitBetweenConstants_HasSolversPrecision(string share, string expected)
    {
        string path = Shop("D4:D5 <= E4:E5", "G1 = 1").Cells(share, "G1").Save(_scratch);
        Ran ran = await Command.RunAsync(["linear", path, "--format", "contest"]);

        Assert.Equal(expected, ran.Out);
        Assert.Contains("limit on G1 depends on no decision", ran.Error);
    }

    [Fact]
    public async Task Solve_OnlyModelIsHidden_SaysHowToReadIt()
    {
        string path = _scratch.PathOf("book.xlsx");
        File.WriteAllBytes(path, Shop("D4:D5 <= E4:E5").On("Cover").Cells("Hello")
            .ToBytes(xml => xml.Replace("sheetId='1'", "sheetId='1' state='hidden'")));

        Assert.Contains("Plan: note: this hidden worksheet", (await Command.RunAsync(["linear", path])).Error);
        Assert.Equal("590.00\n", (await Command.RunAsync($"linear {path} --sheet Plan --format contest")).Out);
    }

    [Fact]
    public void Read_CopyThatKeepsItsOriginalsCells_SaysWhoseAnswerItIs() => Assert.Contains(
        "decision cells are on 'Plan'",
        Assert.Single(Reading.Of("linear", Shop().On("Copy").Model("max Plan!D3", "Plan!B2:C2").ToBytes()).Warnings));

    [Fact]
    public async Task Solve_AnotherKindsCommandWithAGap_StopsTheModelsSearch()
    {
        // Only the model knows of this knapsack, whose first plan cannot be proven best at once.
        string weights = $"{{{string.Join(',', Enumerable.Range(1, 20).Select(i => 1000 + (i * i * 37 % 899)))}}}";
        string path = LabelledShop().On("Choices").Cells($"=SUMPRODUCT(A2:T2,{weights})|=A1+50*SUM(A2:T2)+Plan!D7")
            .On("Plan").Model(
                "max Choices!B1", "B7:C7,Choices!A2:T2", "D3:D4 <= F3:F4", "Choices!A1 <= 12345", "Choices!A2:T2 bin")
            .Save(_scratch);
        Ran ran = await Command.RunAsync($"blend {path} --format contest --gap 1");

        Assert.Equal(4, ran.ExitCode);
        Assert.Contains("unproven, and was used; the labels give 590.00", ran.Error);
    }

    [Theory, InlineData("Num0"), InlineData("zzz1"), InlineData("x_1"), InlineData("_c"), InlineData("Cost1")]
    public void Read_NameThatLooksLikeACell_IsAName(string name) => Assert.Equal(
        7,
        Reading.Of("linear", Shop().Cells($"={name}*B2", "D3").Name(name, "7").ToBytes())
            .Clean[0].Linear.Variables[0].Objective);

    [Theory]
    [InlineData("8|5", null), InlineData("8|4", "their total is 520, which is 70 less")]
    [InlineData("9|5", "no plan: 'D4 Sawing Used' misses its limit by 2")]
    public async Task Solve_SavedDecisions_AreComparedWithTheOptimum(string saved, string? note)
    {
        string path = Shop("D4:D5 <= E4:E5").Cells(saved, "B2").Save(_scratch);
        Ran line = await Command.RunAsync(["linear", path, "--format", "contest"]);
        Ran table = await Command.RunAsync(["linear", path]);

        Assert.Equal((0, "590.00\n"), (line.ExitCode, line.Out));
        Assert.All([line.Error, table.Out], text => Assert.Equal(note is not null, text.Contains(note ?? "saved")));
    }

    [Theory]
    [InlineData("", "590.00", null, "D3:D4 <= F3:F4")]
    [InlineData("", "580.00", "gives 580.00, and was used; the labels give 590.00", "D3:D4 <= F3:F4", "B7 <= 3")]
    [InlineData("--ignore-model", "590.00", null, "D3:D4 <= F3:F4", "B7 <= 3")]
    [InlineData("--range A1:F4", "590.00", "'optgrpc linear' solves", "D3:D4 <= F3:F4", "B7 <= 3")]
    [InlineData("", "590.00", "the Solver model is unbounded")]
    [InlineData("", "590.00", "the Solver model was not used", "B7:C7 dif")]
    public async Task Solve_AnotherKindsCommand_WeighsTheLabelsAgainstTheModel(
        string options, string total, string? message, params string[] limits)
    {
        string path = LabelledShop(limits).Save(_scratch);
        Ran ran = await Command.RunAsync($"blend {path} --format contest --verify {options}");

        Assert.Equal((0, $"{total}\n"), (ran.ExitCode, ran.Out));
        Assert.Equal(message is not null, ran.Error.Contains(message ?? "Solver", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Solve_LabelsThatGiveNoProblemOrAnother_LeaveTheModelOrAreKept()
    {
        SolverBook book = new SolverBook().Cells("Menge|3\nGewinn|=4*B1").Model("max B2", "B1", "B1 <= 5");
        Ran unlabelled = await Command.RunAsync($"transport {book.Save(_scratch)} --format contest");
        Ran other = await Command.RunAsync(
            $"blend {book.Cells("|Oak|Profit\nDesk|100|2\nStock|7", "F9").Save(_scratch)} --format contest");

        Assert.Equal((0, "20.00\n", 0, "14.00\n"), (unlabelled.ExitCode, unlabelled.Out, other.ExitCode, other.Out));
        Assert.Contains("so the stored Solver model was read", unlabelled.Error);
        Assert.Contains("'optgrpc linear' solves", other.Error);
    }

    [Fact]
    public async Task Solve_LongChainOfRunningTotals_NeedsNotEveryTermOfEach()
    {
        const int Last = 3000;
        IEnumerable<string> rows = Enumerable.Range(2, Last - 1).Select(row => $"1|=B{row - 1}+A{row}+2→{3 * row - 3}");
        string path = new SolverBook().Cells(string.Join('\n', rows), "A2")
            .Model($"max B{Last}", $"A2:A{Last}", $"A2:A{Last} <= 5", $"B{Last - 9} <= 9000").Save(_scratch);
        SolveLinearRequest model = Assert.Single(Reading.OfFile("linear", path).Clean).Linear;

        Assert.InRange(model.Variables.Count, Last, Last + 200);
        Assert.Equal("9063.00\n", (await Command.RunAsync(["linear", path, "--format", "contest", "--verify"])).Out);
    }

    [Theory]
    [InlineData("Лист1", "Лист1"), InlineData("工作表1", "工作表1"), InlineData("Prob2.1", "Prob2.1")]
    [InlineData("Año", "Año")]
    [InlineData("Bob's (2)", "'Bob''s (2)'"), InlineData("Q1", "'Q1'"), InlineData("1", "'1'")]
    [InlineData("Ex_3b", "Ex_3b"), InlineData("P1a", "P1a"), InlineData("LP", "LP"), InlineData("a~b!", "'a~b!'")]
    public void Read_WorksheetsNameAsExcelWritesIt_IsFound(string name, string written)
    {
        byte[] bytes = new SolverBook(name).Cells($"1|2|={written}!A1+Größe.1*{written}!B1")
            .Name("Größe.1", "3").Name("solver_adj", $"{written}!$A$1,{written}!$B$1", isLocal: false)
            .Name("solver_opt", $"{written}!$C$1", isLocal: false).ToBytes();

        Assert.Equal(3, Assert.Single(Reading.Of("linear", bytes).Clean).Linear.Variables[1].Objective);
    }

    [Fact]
    public async Task Solve_RandomModelsInVariedLayouts_GiveTheTotalsOfTheirRequests()
    {
        const int Count = 60;
        string items = (await Command.RunAsync($"generate linear --size 6x5 --cases {Count}")).Out;
        string[] paths = [.. Reading.Of("linear", items).Items
            .Select((item, seed) => LayOut(item.Linear, new Random(seed)).Save(_scratch, $"{seed}.xlsx"))];
        Ran ran = await Command.RunAsync(["linear", .. paths, "--format", "contest", "--verify"]);

        Assert.Equal((0, Count), (ran.ExitCode, ran.Out.Count(c => c == '\n')));
        Assert.Equal((await Command.RunAsync("linear", items)).Out, ran.Out);
    }

    [Needs("soffice")]
    public async Task Read_ModelInAnotherFormat_WarnsToSaveItAsXlsx()
    {
        Shop("D4:D5 <= E4:E5").Save(_scratch);
        Reading reading = Reading.OfFile("linear", await _scratch.ResaveAsync("book.xlsx", "xls"));

        Assert.Contains("save it as .xlsx", reading.Warnings[0]);
    }

    [Fact]
    public async Task Solve_OptionThatAloneChangesTheTotal_IsObeyed()
    {
        string path = new SolverBook().Cells("|X|Y|Supply\nA|1|2|5\nB|4|3|5\nDemand|5|5")
            .On("Model").Cells("=SUMPRODUCT(Plan!B2:C3,A3:B4)→0|=A3+B3→0|=A4+B4→0|=A3+A4→0")
            .Model("min A1", "A3:B4", "B1:D1 = Plan!D2").Save(_scratch);
        Ran ran = await Command.RunAsync($"transport {path} --format contest --objective max");

        Assert.Equal("Problem 1: 30.00\n", ran.Out);
    }

    internal static SolverBook LabelledShop(params string[] limits) => new SolverBook()
        .Cells("""
            |Stools|Benches|Used||Available
            Profit|30|70
            Sawing|2|5|=SUMPRODUCT(B3:C3,B7:C7)→7|<=|41
            Sanding|3|4|=SUMPRODUCT(B4:C4,B7:C7)→7|<=|44

            |Stools|Benches|Total
            Make|1|1|=SUMPRODUCT(B2:C2,B7:C7)→100
            """)
        .Model("max D7", "B7:C7", limits);

    internal static SolverBook Shop(params string[] limits) => new SolverBook()
        .Cells("""
            |Stools|Benches|Used
            Make|8|5
            Profit|30|70|=SUMPRODUCT(B2:C2,B3:C3)
            Sawing|2|5|=SUMPRODUCT(B$2:C$2,B4:C4)|41
            Sanding|3|4|=SUMPRODUCT(B$2:C$2,B5:C5)|44
            """)
        .Model("max D3", "B2:C2", limits);

    /// <summary>The data goes across or down, perhaps on its own worksheet, under formulas of many styles.</summary>
    private static SolverBook LayOut(SolveLinearRequest model, Random random)
    {
        var book = new SolverBook("My plan");
        (bool isDown, int margin, int count) = (random.Next(2) == 0, random.Next(4), model.Variables.Count);
        string home = random.Next(2) == 0 ? "My plan" : "Data";
        string At(int line, int i) =>
            isDown ? CellRange.Address(margin + i, margin + line) : CellRange.Address(margin + line, margin + i);
        string Line(int line) => $"'{home}'!{At(line, 0)}:{At(line, count - 1)}";
        void Fill(int line, IEnumerable<double> values) => book.On(home)
            .Cells(string.Join(isDown ? '\n' : '|', values.Select(x => x == 0 ? "" : $"{x}")), At(line, 0));
        string decisions = $"{At(0, 0)}:{At(0, count - 1)}";
        string Sum(int line, string address) => random.Next(4) switch
        {
            0 => $"=SUMPRODUCT({decisions},{Line(line)})",
            1 => $"{{t='array' ref='{address}'}}=SUM({Line(line)}*{decisions})",
            2 => "=" + string.Join('+', Enumerable.Range(0, count).Select(i => $"'{home}'!{At(line, i)}*{At(0, i)}")),
            _ => $"=SUMPRODUCT(({Line(line)}<>0)*{decisions},{Line(line)}*100)%",
        };

        Fill(1, model.Variables.Select(one => one.Objective));
        Fill(2, model.Variables.Select(one => one.Min));
        Fill(3, model.Variables.Select(one => one.Max));
        List<string> limits = [$"{decisions} >= {Line(2)}", $"{decisions} <= {Line(3)}"];
        foreach ((int i, LinearConstraint row) in model.Constraints.Index())
        {
            int r = 30 + i;
            IEnumerable<int> places = Enumerable.Range(0, count).Select(row.Variables.IndexOf);
            Fill(4 + i, places.Select(place => row.Coefficients.ElementAtOrDefault(place)));
            book.On("My plan").Cells($"{Sum(4 + i, $"A{r}")}|{row.Max}|=B{r}-A{r}", $"A{r}");
            limits.Add(random.GetItems([$"A{r} <= B{r}", $"B{r} >= A{r}", $"C{r} >= 0"], 1)[0]);
            limits.AddRange(row.HasMin ? [$"A{r} >= {row.Min}"] : []);
        }

        book.On("My plan").Cells(Sum(1, "A29"), "A29");
        string areas = random.Next(2) == 0 ? decisions : $"{At(0, 1)}:{At(0, count - 1)},{At(0, 0)}";
        return book.Model(model.Maximize ? "max A29" : "min A29", areas, [.. limits])
            .Name("solver_neg", $"{random.Next(1, 3)}");
    }
}
