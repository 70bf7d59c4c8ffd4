using Google.Protobuf.Collections;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Blend;

internal sealed class BlendReport(SolveBlendRequest request, SolveBlendResponse response, SheetStyle style)
{
    private readonly string _blend = style.Nouns.Down ?? "Blend", _ingredient = style.Nouns.Across ?? "Ingredient";

    private Headline Total => new("Greatest profit", "profit", response.Profit) { Currency = style.Currency };

    private bool HasFixedCosts => response.FixedCost is not null;

    public IEnumerable<Section> Sections(bool saysUsage)
    {
        Note usage = new(request.Blends.Any(blend => blend.Amounts.Count > 0)
            ? "The recipes were read as amounts per unit made."
            : "The recipes were read as percentages.");
        IEnumerable<Block> blocks = response.Profit is null
            ? [.. Shortages(), .. SearchBlocks.Figures(response.Search)]
            : [.. SearchBlocks.Of(Total, response.Outcome, response.Search, HasFixedCosts), .. Plan()];
        yield return new Section(saysUsage ? blocks.Append(usage) : blocks);
        if (response.Analysis is { } analysis)
        {
            yield return new Section([.. SearchBlocks.AboutPrices(response.Search), .. Analysis(analysis)]);
        }
    }

    private IEnumerable<Block> Shortages()
    {
        RepeatedField<StockShortage> lacks = response.Shortages;
        if (lacks.Count > 0)
        {
            yield return new Gauges(
                "What the minimums need", lacks.Select(lack => StockGauge(lack.Ingredient, lack.Required)));
        }

        yield return new ResultTable(
            "Shortages",
            lacks.Count,
            new NameColumn(_ingredient, row => Ingredient(lacks[row].Ingredient)),
            new TextColumn("Needed by", row => string.Join(", ", lacks[row].Blends.Select(Blend))),
            new NumberColumn("Stock", row => Stock(lacks[row].Ingredient)),
            new NumberColumn("Required", row => lacks[row].Required, "required"));
    }

    private Gauge StockGauge(int ingredient, double used) =>
        new(Ingredient(ingredient), used, $"{Amount(used)} of {Amount(Stock(ingredient))}")
        {
            Allowed = RangeColumn.Between(null, Stock(ingredient)),
            IsMarked = used >= (1 - Gauge.Accuracy) * Stock(ingredient),
        };

    private IEnumerable<Block> Plan()
    {
        if (response.FixedCost is { } paid)
        {
            yield return new Note($"The plan pays fixed costs of {Money(paid.Rounded, style.Currency)}.");
            yield return new Figure("fixed_cost", paid.Value);
        }

        if (response.Quantities.Count == 0 && response.Analysis is null)
        {
            yield break;
        }

        double[] used =
            response.Analysis is { } analysis ? [.. analysis.Ingredients.Select(one => one.Used)] : EstimateUsed();
        yield return new Gauges("Stock used", used.Select((amount, ingredient) => StockGauge(ingredient, amount)));
        yield return new ResultTable(
            "Quantities",
            response.Quantities.Count,
            [
                new NameColumn(_blend, Blend),
                new NumberColumn("Quantity", row => response.Quantities[row], "quantity") { Unit = style.Unit },
                NumberColumn.Money("Per unit", style.Currency, row => request.Blends[row].Profit),
                .. HasFixedCosts ? [NumberColumn.Money("Fixed cost", style.Currency, FixedCostPaid)] : (Column[])[],
                NumberColumn.Sums(
                    "Profit",
                    style.Currency,
                    row => (response.Quantities[row] * request.Blends[row].Profit) - (FixedCostPaid(row) ?? 0)),
            ]);
        yield return StockUsed(used, response.Analysis);
    }

    private double? FixedCostPaid(int blend) => response.Quantities[blend] > 0 ? request.Blends[blend].FixedCost : null;

    private bool IsFixed(int blend) =>
        request.Blends[blend].Integer || (request.Blends[blend].FixedCost > 0 && response.Quantities[blend] == 0);

    // Only an analysis has exact figures, so only then do programs get them.
    private ResultTable StockUsed(double[] used, BlendAnalysis? analysis)
    {
        double Left(int row) => analysis?.Ingredients[row].Left
            ?? (Stock(row) - used[row] > Gauge.Accuracy * Stock(row) ? Stock(row) - used[row] : 0);
        return new ResultTable(
            "Stock",
            request.Ingredients.Count,
            new NameColumn(_ingredient, Ingredient),
            new NumberColumn("Stock", row => Stock(row)),
            new NumberColumn("Used", row => used[row], analysis is null ? null : "used"),
            new BarColumn(row => used[row] / Stock(row)),
            new NumberColumn("Left", row => Left(row), analysis is null ? null : "left"));
    }

    private IEnumerable<Block> Analysis(BlendAnalysis analysis)
    {
        yield return new Note("A shadow price is the profit gained per extra unit of stock.");
        yield return new ResultTable(
            "Shadow prices",
            request.Ingredients.Count,
            [
                new NameColumn(_ingredient, Ingredient),
                NumberColumn.Money(
                    "Shadow price", style.Currency, row => analysis.Ingredients[row].ShadowPrice, "shadow_price"),
                new RangeColumn("Holds while stock is", row => analysis.Ingredients[row].StockRange, "stock"),
                .. PriceDirections.Column(
                    analysis.Degenerate, row => (Stock(row), analysis.Ingredients[row].StockRange)),
            ]);
        if (analysis.Degenerate)
        {
            yield return PriceDirections.Note;
        }

        yield return new Note("A reduced cost is the change in profit per extra unit made.");
        yield return new ResultTable(
            "Reduced costs",
            request.Blends.Count,
            new NameColumn(_blend, Blend),
            NumberColumn.Money("Reduced cost", style.Currency, row => analysis.Blends[row].ReducedCost, "reduced_cost"),
            new RangeColumn(
                "Same plan while profit is", row => IsFixed(row) ? null : analysis.Blends[row].ProfitRange, "profit"));
    }

    private double[] EstimateUsed()
    {
        double[] used = new double[request.Ingredients.Count];
        foreach ((V1.Blend blend, double quantity) in request.Blends.Zip(response.Quantities))
        {
            foreach ((int ingredient, double part) in quantity > 0 ? BlendModel.Parts(blend, used.Length) : [])
            {
                used[ingredient] += quantity * (blend.Amounts is [] ? Decimals.MovePoint(part, -2) : part);
            }
        }

        return used;
    }

    private double Stock(int index) => request.Ingredients[index].Stock;

    private string Ingredient(int index) => NameOr(request.Ingredients[index].Name, "ingredient", index);

    private string Blend(int index) => NameOr(request.Blends[index].Name, "blend", index);
}
