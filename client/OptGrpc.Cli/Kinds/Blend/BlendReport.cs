using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Blend;

internal sealed class BlendReport(SolveBlendRequest request, SolveBlendResponse response)
{
    // A plan without analysis keeps within each stock to this share of it, so a smaller difference means "all used".
    private const double PlanAccuracy = 1e-9;

    public IEnumerable<Section> Sections(bool saysUsage)
    {
        Note usage = new(request.Blends.Any(blend => blend.Amounts.Count > 0)
            ? "The recipes were read as amounts per unit made."
            : "The recipes were read as percentages.");
        IEnumerable<Block> blocks = response.Profit is null ? [Shortages()] : Plan();
        yield return new Section(saysUsage ? blocks.Append(usage) : blocks);
        if (response.Analysis is { } analysis)
        {
            yield return new Section(Analysis(analysis));
        }
    }

    private Table Shortages() => new(
        "Shortages",
        response.Shortages.Count,
        new NameColumn("Ingredient", row => Ingredient(response.Shortages[row].Ingredient)),
        new TextColumn("Needed by", row => string.Join(", ", response.Shortages[row].Blends.Select(Blend))),
        new NumberColumn("Stock", row => Stock(response.Shortages[row].Ingredient)),
        new NumberColumn("Required", row => response.Shortages[row].Required, "required"));

    private IEnumerable<Block> Plan()
    {
        yield return new Headline("Greatest profit", "profit", response.Profit);
        yield return new Table(
            "Quantities",
            response.Quantities.Count,
            new NameColumn("Blend", Blend),
            new NumberColumn("Quantity", row => response.Quantities[row], "quantity"),
            new NumberColumn("Per unit", row => request.Blends[row].Profit),
            new NumberColumn("Profit", row => response.Quantities[row] * request.Blends[row].Profit));
        if (response.Quantities.Count > 0 || response.Analysis is not null)
        {
            yield return StockUsed(response.Analysis);
        }
    }

    // Only an analysis has exact figures, so only then do programs get them.
    private Table StockUsed(BlendAnalysis? analysis)
    {
        double[] used = analysis is null ? EstimateUsed() : [.. analysis.Ingredients.Select(one => one.Used)];
        double Left(int row) => analysis?.Ingredients[row].Left
            ?? (Stock(row) - used[row] > PlanAccuracy * Stock(row) ? Stock(row) - used[row] : 0);
        return new Table(
            "Stock",
            request.Ingredients.Count,
            new NameColumn("Ingredient", Ingredient),
            new NumberColumn("Stock", row => Stock(row)),
            new NumberColumn("Used", row => used[row], analysis is null ? null : "used"),
            new BarColumn(row => used[row] / Stock(row)),
            new NumberColumn("Left", row => Left(row), analysis is null ? null : "left"));
    }

    private IEnumerable<Block> Analysis(BlendAnalysis analysis)
    {
        yield return new Note("A shadow price is the profit gained per extra unit of stock.");
        yield return new Table(
            "Shadow prices",
            request.Ingredients.Count,
            new NameColumn("Ingredient", Ingredient),
            new NumberColumn("Shadow price", row => analysis.Ingredients[row].ShadowPrice, "shadow_price"),
            new RangeColumn("Holds while stock is", row => analysis.Ingredients[row].StockRange, "stock"));
        yield return new Note("A reduced cost is the change in profit per extra unit made.");
        yield return new Table(
            "Reduced costs",
            request.Blends.Count,
            new NameColumn("Blend", Blend),
            new NumberColumn("Reduced cost", row => analysis.Blends[row].ReducedCost, "reduced_cost"),
            new RangeColumn("Same plan while profit is", row => analysis.Blends[row].ProfitRange, "profit"));
    }

    private double[] EstimateUsed()
    {
        double[] used = new double[request.Ingredients.Count];
        foreach ((V1.Blend blend, double quantity) in request.Blends.Zip(response.Quantities))
        {
            foreach ((int i, double amount) in blend.Amounts.Concat(blend.Percentages.Select(share => share / 100)).Index())
            {
                used[blend.Ingredients.Count > 0 ? blend.Ingredients[i] : i] += quantity * amount;
            }
        }

        return used;
    }

    private double Stock(int index) => request.Ingredients[index].Stock;

    private string Ingredient(int index) => NameOr(request.Ingredients[index].Name, "ingredient", index);

    private string Blend(int index) => NameOr(request.Blends[index].Name, "blend", index);
}
