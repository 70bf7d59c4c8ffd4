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
            blend.Profit = sheet.Amount(row, sheet.Layout.Column(Label.Profit)!.Value, "a profit per unit");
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
        double[] recipe = new double[sheet.Layout.Columns.Length];
        bool anySign = false;
        int? firstBareFraction = null;
        foreach ((int ingredient, int column) in sheet.Layout.Columns.Index())
        {
            if (sheet[row, column].IsEmpty || CellText.IsDash(sheet[row, column]))
            {
                continue;
            }

            double percent = recipe[ingredient] = sheet.Percentage(row, column, "a percentage", out bool hasSign);
            anySign |= hasSign;
            firstBareFraction ??= !hasSign && percent is > 0 and <= 1 ? column : null;
            if (percent < 0)
            {
                sheet.Note($"blends[{index}].percentages[{ingredient}]", row, column);
            }
        }

        // Percent cells turn into 0.5 for 50% when they lose their format.
        if (firstBareFraction is { } bare && (anySign || Math.Abs(recipe.Sum() - 1) < 0.02))
        {
            string text = sheet[row, bare].Text;
            string reading = $"{text} was read as {text}%; if the recipe is in fractions of 1, format it as percentages";
            sheet.Warn(row, bare, reading, "recipes that may be in fractions");
        }

        return recipe;
    }

    private static double? Limit(SheetValues sheet, int row, Label label, string field) =>
        sheet.Layout.Column(label) is { } column && !sheet[row, column].IsEmpty && !CellText.IsDash(sheet[row, column])
            ? sheet.Amount(row, column, "a quantity, or an empty cell for no limit", field)
            : null;
}
