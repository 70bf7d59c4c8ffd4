using System.CommandLine;
using Google.Protobuf;
using OptGrpc.Cli.Commands;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client.Models;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Blend;

internal sealed record BlendKind : Kind
{
    public override string Name => "blend";

    public override KindHelp Help => new(
        "Choose the most profitable amounts of blends within stock",
        "ingredients x blends",
        """
        Input:
          Text    'n m', n stocks, m rows of n percentages and a profit
          Sheet   ingredients across, blends down, a Profit column and a Stock row;
                  Min, Max, Whole units and Fixed cost columns are optional.
                  Recipes are percentages, or amounts such as hours

        Examples:
          optgrpc blend recipes.txt --verify
          optgrpc blend teas.xlsx --detail analysis
          echo '2 1  100 150  50 50 3.2' | optgrpc blend
        """);

    public override string Template => """
        Product,Oak (kg),Cutting (hours),Finishing (hours),Profit,Min,Max,Whole units
        Desk,24,3,4,180,,,yes
        Bookcase,18,2,1.5,110,5,,yes
        Stool,4,1,1,45,,40,yes
        Stock,960,140,150,,,,
        """;

    public override BatchItem.ProblemOneofCase Field => BatchItem.ProblemOneofCase.Blend;

    public override ContestLayout Contest { get; } = new BlendText();

    public override Schema Sheets => new BlendSheet(Usage);

    public override bool MayDependOnRounding => true;

    private Usage? Usage { get; init; }

    public override IEnumerable<Option> CreateOptions() =>
    [
        NewOption.Choice<Usage>(
            "--usage", "Whether a sheet's recipes are percentages, or amounts per unit [default: as the sheet shows]"),
        SearchOptions.CreateInteger(),
        AllowanceOption.Create(),
    ];

    public override Kind WithOptions(ParseResult parsed) =>
        this with { Usage = parsed.ValueOf<Usage?>("--usage"), Allowance = AllowanceOption.ValueOf(parsed) };

    public override IMessage RequestOf(BatchItem item) => item.Blend;

    public override Detail DetailOf(BatchItem item) => item.Blend.Detail;

    public override void Prepare(BatchItem item, Detail asked, Detail shown)
    {
        item.Blend.Detail = asked;
        item.Blend.SkipRanges |= asked == Detail.Analysis && shown != Detail.Analysis;
        if (Allowance is { } allowance)
        {
            item.Blend.Allowance = allowance;
        }

        // Contest text says nothing of its units, so only the option can.
        foreach (V1.Blend blend in Usage == Blend.Usage.Amounts ? item.Blend.Blends : [])
        {
            blend.Amounts.Add(blend.Percentages);
            blend.Percentages.Clear();
        }
    }

    public override void PrepareSearch(BatchItem item, SearchOptions options)
    {
        item.Blend.Search = options.Over(item.Blend.Search);
        foreach (V1.Blend blend in options.IsInteger ? item.Blend.Blends : [])
        {
            blend.Integer = true;
        }
    }

    public override void Reduce(BatchResult result, Detail shown)
    {
        result.Blend?.Analysis = null;
        if (shown == Detail.Total)
        {
            result.Blend?.Quantities.Clear();
        }
    }

    public override Summary? Summarise(BatchResult result) => result.Blend is { } response
        ? new(response.Outcome, response.Explanation, response.Profit)
        {
            Search = response.Search,
            DependsOnRounding = response.DependsOnRounding,
        }
        : null;

    public override IEnumerable<Section> Describe(Case problem, BatchResult result) =>
        new BlendReport(problem.Item.Blend, result.Blend, problem.Style).Sections(saysUsage: problem.IsSheet);

    public override LinearModel Model(Case problem, BatchResult? result) =>
        BlendModel.Of(Widening.Apply(problem.Item.Blend));

    public override void Generate(Random random, int first, int second, TextWriter output) =>
        BlendGenerator.Write(random, first, second, output);
}
