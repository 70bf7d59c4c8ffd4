using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Ingredients across, blends down, a Profit column, optional Min and Max columns, and a Stock row.</summary>
internal static class BlendSheet
{
    public static SolveBlendRequest Read(SheetValues sheet)
    {
        var request = new SolveBlendRequest();
        foreach ((int index, int row) in sheet.Layout.Rows.Index())
        {
            var blend = new Blend { Name = sheet.RowName(row), Percentages = { ReadRecipe(sheet, index, row) } };
            blend.Profit = sheet.Amount(row, sheet.Layout.Column(Label.Profit), "a profit per unit");
            blend.MinQuantity = Limit(sheet, row, Label.Min, $"blends[{index}].min_quantity") ?? 0;
            if (Limit(sheet, row, Label.Max, $"blends[{index}].max_quantity") is { } max)
            {
                blend.MaxQuantity = max;
            }

            request.Blends.Add(blend);
        }

        foreach ((int index, int column) in sheet.Layout.Columns.Index())
        {
            request.Ingredients.Add(new Ingredient
            {
                Name = sheet.ColumnName(column),
                Stock = sheet.Amount(sheet.Layout.Row(Label.Stock), column, "a stock", $"ingredients[{index}].stock"),
            });
        }

        return request;
    }

    private static double[] ReadRecipe(SheetValues sheet, int index, int row)
    {
        double[] recipe = sheet.Percentages(row, "a percentage", blankIsZero: true, out int? bareFraction);
        for (int i = 0; i < recipe.Length; i++)
        {
            if (recipe[i] < 0)
            {
                sheet.Note($"blends[{index}].percentages[{i}]", row, sheet.Layout.Columns[i]);
            }
        }

        if (bareFraction is { } column && Math.Abs(recipe.Sum() - 1) < 0.02)
        {
            string text = sheet[row, column].Text;
            string reading = $"{text} was read as {text}%; if the recipe is in fractions of 1, format it as percent";
            sheet.Warn(row, column, reading, "recipes that may be in fractions");
        }

        return recipe;
    }

    private static double? Limit(SheetValues sheet, int row, Label label, string field) =>
        sheet.Layout.HasColumn(label) && !sheet[row, sheet.Layout.Column(label)].IsBlank
            ? sheet.Amount(row, sheet.Layout.Column(label), "a quantity, or an empty cell for no limit", field)
            : null;
}
