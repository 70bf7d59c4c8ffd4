using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Recipe;

internal sealed class RecipeReport(SolveRecipeRequest request, SolveRecipeResponse response, SheetStyle style)
{
    private readonly string _ingredient = style.Nouns.Down ?? "Ingredient";
    private readonly string _nutrient = style.Nouns.Across ?? "Nutrient";

    private Headline Total => new("Least cost", "cost", response.Cost) { Currency = style.Currency };

    public IEnumerable<Section> Sections()
    {
        yield return new Section(response.Conflict is { } conflict ? Conflict(conflict)
            : response.Unbounded is { } unbounded ? [Unbounded(unbounded.Direction)]
            : response.Cost is null ? SearchBlocks.Figures(response.Search)
            : [.. SearchBlocks.Of(Total, response.Outcome, response.Search), .. Plan()]);
        if (response.Analysis is { } analysis)
        {
            yield return new Section(
                [.. SearchBlocks.AboutPrices(response.Search), .. LimitCosts(analysis), .. IngredientCosts(analysis)]);
        }
    }

    private IEnumerable<Block> Plan()
    {
        yield return new Note(request.HasBatch
            ? $"For a batch of {$"{Amount(request.Batch)} {style.Unit}".Trim()}. Each level is the mix's average."
            : "There is no batch. Each level is a total.");
        if (response.Quantities.Count == 0)
        {
            yield break;
        }

        yield return new Gauges(
            "The mix",
            from row in Enumerable.Range(0, response.Shares.Count)
            where response.Shares[row] > 0
            orderby response.Shares[row] descending
            select new Gauge(Ingredient(row), response.Shares[row], $"{100 * response.Shares[row]:0.##}%"))
        {
            Scale = 1,
        };
        yield return new Gauges(
            "Each nutrient within its limits",
            response.Levels.Select((level, row) => Gauge.Within(Nutrient(row), level, Limits(row))));
        yield return new ResultTable(
            "Recipe",
            response.Quantities.Count,
            new NameColumn(_ingredient, Ingredient),
            new NumberColumn("Quantity", row => response.Quantities[row], "quantity") { Unit = style.Unit },
            new NumberColumn("Share", row => 100 * response.Shares[row], "share_percent") { Unit = "%" },
            new BarColumn(row => response.Shares[row]),
            NumberColumn.Money("Per unit", style.Currency, row => request.Ingredients[row].Cost),
            NumberColumn.Sums("Cost", style.Currency, row => response.Quantities[row] * request.Ingredients[row].Cost));
        yield return new ResultTable(
            "Nutrients",
            response.Levels.Count,
            new NameColumn(_nutrient, Nutrient),
            new NumberColumn("Level", row => response.Levels[row], "level"),
            new RangeColumn("Allowed", Limits));
    }

    private IEnumerable<Block> LimitCosts(RecipeAnalysis analysis)
    {
        Limit[] nutrients =
        [
            .. from one in analysis.Nutrients.Index()
               let limits = request.Nutrients[one.Index]
               where one.Item.Binding != Binding.Unspecified
               select new Limit(
                   Nutrient(one.Index),
                   one.Item.Binding,
                   limits.Min,
                   limits.Max,
                   one.Item.ShadowPrice,
                   one.Item.LimitRange),
        ];
        Limit[] ingredients =
        [
            .. from one in analysis.Ingredients.Index()
               let limits = request.Ingredients[one.Index]
               where one.Item.Binding != Binding.Unspecified && !limits.Integer
               select new Limit(
                   Ingredient(one.Index),
                   one.Item.Binding,
                   limits.MinQuantity,
                   limits.MaxQuantity,
                   one.Item.ReducedCost,
                   one.Item.LimitRange),
        ];
        ResultTable Tabulate(string noun, string measure, Limit[] limits) => new(
            $"{char.ToUpperInvariant(measure[0])}{measure[1..]} limits",
            limits.Length,
            [
                new NameColumn(noun, row => limits[row].Name),
                new TextColumn("Limit", row => PriceDirections.LimitText(limits[row].Binding, limits[row].Value)),
                new NumberColumn(
                    "Shadow price", row => limits[row].Price, $"{measure}_price") { Unit = style.Currency },
                new RangeColumn("Holds while the limit is", row => limits[row].Range, $"{measure}_limit"),
                .. PriceDirections.Column(analysis.Degenerate, row => (limits[row].Value, limits[row].Range)),
            ]);

        yield return new Note(nutrients.Length + ingredients.Length == 0
            ? "No limit holds the cost up."
            : "A shadow price is the change in cost as a limit that is met rises by 1.");
        yield return Tabulate(_nutrient, "nutrient", nutrients);
        yield return Tabulate(_ingredient, "ingredient", ingredients);
        if (analysis.Degenerate)
        {
            yield return PriceDirections.Note;
        }
    }

    private Block[] IngredientCosts(RecipeAnalysis analysis) =>
    [
        new Note("An unused ingredient enters the recipe once its price falls below its entry price."),
        new ResultTable(
            "Prices",
            analysis.Ingredients.Count,
            new NameColumn(_ingredient, Ingredient),
            NumberColumn.Money("Price", style.Currency, row => request.Ingredients[row].Cost),
            NumberColumn.Money("Entry price", style.Currency, EntryCost, "entry_cost"),
            new RangeColumn(
                "Same recipe while price is",
                row => request.Ingredients[row].Integer ? null : analysis.Ingredients[row].CostRange,
                "cost")),
    ];

    private double? EntryCost(int row) =>
        response.Analysis.Ingredients[row] is { HasEntryCost: true } ingredient ? ingredient.EntryCost : null;

    private Block[] Conflict(RecipeConflict conflict) => ConflictBlocks.Of(
        [.. conflict.Limits.Select(one => one.Limit switch
        {
            RecipeLimit.NutrientMin => (Nutrient(one.Index), true, request.Nutrients[one.Index].Min),
            RecipeLimit.NutrientMax => (Nutrient(one.Index), false, request.Nutrients[one.Index].Max),
            RecipeLimit.IngredientMin => (Ingredient(one.Index), true, request.Ingredients[one.Index].MinQuantity),
            RecipeLimit.IngredientMax => (Ingredient(one.Index), false, request.Ingredients[one.Index].MaxQuantity),
            _ => throw new InvalidDataException("The service named a limit that this version does not know."),
        })],
        conflict.Shortfall);

    private ResultTable Unbounded(ExactQuantities direction) => new(
        "Ingredients without a floor",
        direction.Ingredients.Count,
        new NameColumn(_ingredient, row => Ingredient(direction.Ingredients[row])),
        NumberColumn.Money(
            "Per unit", style.Currency, row => request.Ingredients[direction.Ingredients[row]].Cost, "unbounded_cost"));

    private Interval Limits(int index)
    {
        Nutrient nutrient = request.Nutrients[index];
        return RangeColumn.Between(nutrient.HasMin ? nutrient.Min : null, nutrient.HasMax ? nutrient.Max : null);
    }

    private string Ingredient(int index) => NameOr(request.Ingredients[index].Name, "ingredient", index);

    private string Nutrient(int index) => NameOr(request.Nutrients[index].Name, "nutrient", index);

    private sealed record Limit(string Name, Binding Binding, double Min, double Max, double Price, Interval? Range)
    {
        public double Value => Binding == Binding.Max ? Max : Min;
    }
}
