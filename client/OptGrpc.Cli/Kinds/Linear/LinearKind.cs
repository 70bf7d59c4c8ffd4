using System.CommandLine;
using Google.Protobuf;
using OptGrpc.Cli.Commands;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Text;
using OptGrpc.Cli.ModelFiles;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client.Models;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Linear;

internal sealed record LinearKind : Kind
{
    public override string Name => "linear";

    public override string Alias => "solve";

    public override KindHelp Help => new(
        "Solve any linear model, from an LP or MPS file or an Excel Solver workbook",
        "variables x constraints",
        """
        Input:
          Text    CPLEX LP, or free or fixed MPS; plain or gzipped
          Sheet   an .xlsx or .xlsm workbook that stores a Solver model
          JSON    batch items that each hold a linear model

        Examples:
          optgrpc linear plan.lp --detail analysis
          optgrpc solve afiro.mps.gz --verify --format contest
          optgrpc linear model.xlsx --fill solved.xlsx
          optgrpc template linear | optgrpc linear
        """);

    public override string Template => """
        \ Two months of making and storing. A variable is 0 or more unless Bounds says otherwise.
        Minimize
         cost: 12 make_may + 15 make_june + 1.5 store + 19 buy_june
        Subject To
         orders_may:  make_may - store = 300
         orders_june: make_june + store + buy_june = 700
         hours_may:   0.5 make_may <= 240
         hours_june:  0.5 make_june <= 220
        Bounds
         store <= 150
        End
        """;

    public override BatchItem.ProblemOneofCase Field => BatchItem.ProblemOneofCase.Linear;

    public override Schema Sheets { get; } = new LinearSheet();

    public override bool ReadsOnlyStoredModels => true;

    public override bool MayDependOnRounding => true;

    private bool? Maximizes { get; init; }

    public override Stream? OpenWorkbookTemplate() =>
        typeof(LinearKind).Assembly.GetManifestResourceStream("linear.xlsx");

    public override IEnumerable<Option> CreateOptions() =>
    [
        NewOption.Choice<Objective?>(
            "--objective",
            "Which total to find [default: as the model says]",
            ["minimum", "maximum"],
            word => word.StartsWith("max", StringComparison.Ordinal) ? Objective.Maximum : Objective.Minimum,
            shortForms: ["min", "max"]),
        SearchOptions.CreateInteger(),
        AllowanceOption.Create(),
    ];

    public override Kind WithOptions(ParseResult parsed) => this with
    {
        Maximizes = parsed.ValueOf<Objective?>("--objective") switch
        {
            Objective.Both => throw new UsageException("--objective is 'both', expected minimum or maximum"),
            null => null,
            var objective => objective == Objective.Maximum,
        },
        Allowance = AllowanceOption.ValueOf(parsed),
    };

    public override IEnumerable<Case>? ReadOwnFormat(TextWindow text, Action<Finding> emit) =>
        ModelFile.Read(text, emit);

    public override bool IsSurelyOwnFormat(TextWindow text) => ModelFile.IsSurelyAt(text);

    public override IMessage RequestOf(BatchItem item) => item.Linear;

    public override Detail DetailOf(BatchItem item) => item.Linear.Detail;

    public override void Prepare(BatchItem item, Detail asked, Detail shown)
    {
        item.Linear.Detail = asked;
        item.Linear.SkipRanges |= asked == Detail.Analysis && shown != Detail.Analysis;
        item.Linear.Maximize = Maximizes ?? item.Linear.Maximize;
        if (Allowance is { } allowance)
        {
            item.Linear.Allowance = allowance;
        }
    }

    public override void PrepareSearch(BatchItem item, SearchOptions options)
    {
        item.Linear.Search = options.Over(item.Linear.Search);
        foreach (LinearVariable variable in options.IsInteger ? item.Linear.Variables : [])
        {
            variable.Integer = true;
        }
    }

    public override void Reduce(BatchResult result, Detail shown)
    {
        result.Linear?.Analysis = null;
        foreach (LinearConflictingLimit limit in result.Linear?.Conflict?.Limits ?? [])
        {
            limit.ValuesWithout = null;
        }

        if (shown == Detail.Total)
        {
            result.Linear?.Values.Clear();
            result.Linear?.Levels.Clear();
        }
    }

    public override Summary? Summarise(BatchResult result) => result.Linear is { } response
        ? new(response.Outcome, response.Explanation, response.Objective)
        {
            Search = response.Search,
            DependsOnRounding = response.DependsOnRounding,
        }
        : null;

    public override IEnumerable<Section> Describe(Case problem, BatchResult result) =>
        new LinearReport(problem.Item.Linear, result.Linear, problem.Model).Sections();

    public override LinearModel Model(Case problem, BatchResult? result) =>
        GeneralModel.Of(Widening.Apply(problem.Item.Linear));

    public override bool CanGenerate(int first, int second) => true;

    public override void Generate(Random random, int first, int second, TextWriter output) =>
        LinearGenerator.Write(random, first, second, output);
}
