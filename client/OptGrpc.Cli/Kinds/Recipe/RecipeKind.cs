using System.CommandLine;
using Google.Protobuf;
using OptGrpc.Cli.Commands;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client.Models;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Recipe;

internal sealed record RecipeKind : Kind
{
    public override string Name => "recipe";

    public override KindHelp Help => new(
        "Choose the cheapest feed, diet or alloy that keeps every nutrient within its limits",
        "ingredients x nutrients",
        """
        Input:
          Sheet   nutrients across, ingredients down, a Cost column, and Min and Max rows;
                  Min, Max and Whole units columns are optional
          JSON    batch items that each hold a recipe

        Examples:
          optgrpc recipe feed.csv --batch 1000 --detail analysis
          optgrpc recipe diet.xlsx --verify
          echo '{"recipe": {"batch": 5, "ingredients": [{"cost": 2}, {"cost": 3}]}}' | optgrpc recipe
        """);

    public override string Template => """
        Batch (kg),1000

        Ingredient,Cost per kg,Protein %,Fibre %,Calcium %,Min,Max
        Barley,0.21,11,5,0.05,,
        Wheat,0.24,12,2.5,0.05,100,
        Rapeseed meal,0.33,34,11.5,0.75,,15%
        Soya meal,0.47,46,3.5,0.3,,
        Limestone,0.06,,,38,,20
        Min,,17,,0.7,,
        Max,,,5,1,,
        """;

    public override BatchItem.ProblemOneofCase Field => BatchItem.ProblemOneofCase.Recipe;

    public override Schema Sheets => new RecipeSheet(Batch);

    public override bool MayDependOnRounding => true;

    private BatchChoice? Batch { get; init; }

    public override IEnumerable<Option> CreateOptions() =>
    [
        NewOption.Parsed(
            "--batch",
            "N",
            "How much to make, so that limits bound the mix's average content; 'none' makes them bound the total",
            "a number above 0, or none",
            text =>
                text == "none" ? new BatchChoice(null) : NewOption.Number(text) is > 0 and var size ? new(size) : null),
        SearchOptions.CreateInteger(),
        AllowanceOption.Create(),
    ];

    public override Kind WithOptions(ParseResult parsed) =>
        this with { Batch = parsed.ValueOf<BatchChoice?>("--batch"), Allowance = AllowanceOption.ValueOf(parsed) };

    public override IMessage RequestOf(BatchItem item) => item.Recipe;

    public override Detail DetailOf(BatchItem item) => item.Recipe.Detail;

    public override void Prepare(BatchItem item, Detail asked, Detail shown)
    {
        item.Recipe.Detail = asked;
        item.Recipe.SkipRanges |= asked == Detail.Analysis && shown != Detail.Analysis;
        if (Allowance is { } allowance)
        {
            item.Recipe.Allowance = allowance;
        }

        if (Batch?.Size is { } size)
        {
            item.Recipe.Batch = size;
        }
        else if (Batch is not null)
        {
            item.Recipe.ClearBatch();
        }
    }

    public override void PrepareSearch(BatchItem item, SearchOptions options)
    {
        item.Recipe.Search = options.Over(item.Recipe.Search);
        foreach (RecipeIngredient ingredient in options.IsInteger ? item.Recipe.Ingredients : [])
        {
            ingredient.Integer = true;
        }
    }

    public override void Reduce(BatchResult result, Detail shown)
    {
        result.Recipe?.Analysis = null;
        foreach (ConflictingLimit limit in result.Recipe?.Conflict?.Limits ?? [])
        {
            limit.RecipeWithout = null;
        }

        if (shown == Detail.Total)
        {
            result.Recipe?.Quantities.Clear();
            result.Recipe?.Levels.Clear();
            result.Recipe?.Shares.Clear();
        }
    }

    public override Summary? Summarise(BatchResult result) => result.Recipe is { } response
        ? new(response.Outcome, response.Explanation, response.Cost)
        {
            Search = response.Search,
            DependsOnRounding = response.DependsOnRounding,
        }
        : null;

    public override IEnumerable<Section> Describe(Case problem, BatchResult result) =>
        new RecipeReport(problem.Item.Recipe, result.Recipe, problem.Style).Sections();

    public override LinearModel Model(Case problem, BatchResult? result) =>
        RecipeModel.Of(Widening.Apply(problem.Item.Recipe));

    public override void Generate(Random random, int first, int second, TextWriter output) =>
        RecipeGenerator.Write(random, first, second, output);
}

/// <summary>What <c>--batch</c> said: a size, or that there is no batch.</summary>
internal sealed record BatchChoice(double? Size);
