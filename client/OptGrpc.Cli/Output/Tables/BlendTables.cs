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
            WriteBlends(page, request, response);
            WriteIngredients(page, request, response);
        }
    }

    private static void WriteBlends(Page page, SolveBlendRequest request, SolveBlendResponse response)
    {
        List<Column> columns =
        [
            Column.Name("Blend", request.Blend),
            Column.Number("Quantity", row => response.Quantities[row]),
            Column.Number("Per unit", row => request.Blends[row].Profit),
            Column.Number("Profit", row => response.Quantities[row] * request.Blends[row].Profit),
        ];
        if (response.Analysis is { } analysis)
        {
            columns.Add(Column.Number("Reduced cost", row => analysis.Blends[row].ReducedCost));
            columns.Add(Column.Range("Plan holds for", row => analysis.Blends[row].ProfitRange));
        }

        page.Table(request.Blends.Count, [.. columns]);
        if (response.Analysis is not null)
        {
            page.Say("Reduced cost: the change in profit per extra unit made. Range: of the profit per unit.");
        }
    }

    private static void WriteIngredients(Page page, SolveBlendRequest request, SolveBlendResponse response)
    {
        BlendAnalysis? analysis = response.Analysis;
        double[] used = analysis is null ? Used(request, response) : [.. analysis.Ingredients.Select(entry => entry.Used)];
        double Stock(int row) => request.Ingredients[row].Stock;
        double Left(int row) => analysis?.Ingredients[row].Left
            ?? (Stock(row) - used[row] > PlanAccuracy * Stock(row) ? Stock(row) - used[row] : 0);
        List<Column> columns =
        [
            Column.Name("Ingredient", request.Ingredient),
            Column.Number("Stock", row => Stock(row)),
            Column.Number("Used", row => used[row]),
            Column.Bar(row => used[row] / Stock(row)),
            Column.Number("Left", row => Left(row)),
        ];
        if (analysis is not null)
        {
            columns.Add(Column.Number("Shadow price", row => analysis.Ingredients[row].ShadowPrice));
            columns.Add(Column.Range("Price holds for", row => analysis.Ingredients[row].StockRange));
        }

        page.Table(request.Ingredients.Count, [.. columns]);
        if (analysis is not null)
        {
            page.Say("Shadow price: the profit gained per extra unit of stock. Range: of the stock.");
        }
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
