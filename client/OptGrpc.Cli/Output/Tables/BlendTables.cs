using OptGrpc.V1;

namespace OptGrpc.Cli.Output.Tables;

internal static class BlendTables
{
    // A plan without analysis keeps within each stock to this share of it, so a smaller difference means "all used".
    private const double PlanAccuracy = 1e-9;

    public static void Write(Page page, SolveBlendRequest request, SolveBlendResponse response)
    {
        page.Table(
            response.Shortages.Count,
            Column.Name("Ingredient", row => request.Ingredient(response.Shortages[row].Ingredient)),
            Column.Name("Needed by", row => string.Join(", ", response.Shortages[row].Blends.Select(request.Blend))),
            Column.Number("Stock", row => request.Ingredients[response.Shortages[row].Ingredient].Stock),
            Column.Number("Required", row => response.Shortages[row].Required));
        if (response.Profit is null)
        {
            return;
        }

        page.Good($"Greatest profit: {response.Profit.Rounded}");
        if (response.Quantities.Count > 0)
        {
            WritePlan(page, request, response);
        }

        if (response.Analysis is { } analysis)
        {
            WriteAnalysis(page, request, analysis);
        }
    }

    private static void WritePlan(Page page, SolveBlendRequest request, SolveBlendResponse response)
    {
        page.Table(
            request.Blends.Count,
            Column.Name("Blend", request.Blend),
            Column.Number("Quantity", row => response.Quantities[row]),
            Column.Number("Per unit", row => request.Blends[row].Profit),
            Column.Number("Profit", row => response.Quantities[row] * request.Blends[row].Profit));

        BlendAnalysis? analysis = response.Analysis;
        double[] used = analysis is null ? Used(request, response) : [.. analysis.Ingredients.Select(one => one.Used)];
        double Stock(int row) => request.Ingredients[row].Stock;
        double Left(int row) => analysis?.Ingredients[row].Left
            ?? (Stock(row) - used[row] > PlanAccuracy * Stock(row) ? Stock(row) - used[row] : 0);
        page.Table(
            request.Ingredients.Count,
            Column.Name("Ingredient", request.Ingredient),
            Column.Number("Stock", row => Stock(row)),
            Column.Number("Used", row => used[row]),
            Column.Bar(row => used[row] / Stock(row)),
            Column.Number("Left", row => Left(row)));
    }

    private static void WriteAnalysis(Page page, SolveBlendRequest request, BlendAnalysis analysis)
    {
        page.Gap();
        page.Say("A shadow price is the profit gained per extra unit of stock.");
        page.Table(
            request.Ingredients.Count,
            Column.Name("Ingredient", request.Ingredient),
            Column.Number("Shadow price", row => analysis.Ingredients[row].ShadowPrice),
            Column.Range("Holds while stock is", row => analysis.Ingredients[row].StockRange));
        page.Say("A reduced cost is the change in profit per extra unit made.");
        page.Table(
            request.Blends.Count,
            Column.Name("Blend", request.Blend),
            Column.Number("Reduced cost", row => analysis.Blends[row].ReducedCost),
            Column.Range("Same plan while profit is", row => analysis.Blends[row].ProfitRange));
    }

    private static double[] Used(SolveBlendRequest request, SolveBlendResponse response)
    {
        double[] used = new double[request.Ingredients.Count];
        foreach ((Blend blend, double quantity) in request.Blends.Zip(response.Quantities))
        {
            for (int i = 0; i < blend.Percentages.Count; i++)
            {
                used[blend.Ingredients.Count > 0 ? blend.Ingredients[i] : i] += quantity * blend.Percentages[i] / 100;
            }
        }

        return used;
    }
}
