using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;
using static OptGrpc.Cli.Kinds.Recipe.RecipeLabels;

namespace OptGrpc.Cli.Kinds.Recipe;

/// <summary>Nutrients across, ingredients down, a Cost column, and Min and Max rows and columns.</summary>
/// <param name="batch">What the user said of the batch, which the sheet then need not.</param>
internal sealed class RecipeSheet(BatchChoice? batch) : SheetLayout
{
    private static readonly MatrixLayout Layout = new(
        new AxisLayout("ingredient", [Cost], [Min, Max]),
        new AxisLayout("nutrient", [Min, Max], []) { LimitsAreOptional = true },
        "a recipe sheet has nutrients across, ingredients down, a Cost column, and Min and Max rows")
    {
        Ignored = KnownMix,
    };

    public override IReadOnlyList<Label> Labels => [Cost, Min, Max];

    public override IReadOnlyList<Label> Settings => [Batch];

    public override bool Recognises(Sheet sheet) => MatrixFinder.Candidates(sheet, Layout) is not [];

    public override BatchItem Read(Sheet sheet)
    {
        Constraints.RefuseSignsInWords(sheet, Min, Max);
        Matrix matrix = MatrixFinder.Find(sheet, Layout);
        var request = new SolveRecipeRequest();
        foreach ((int index, Line member) in matrix.Across.Members.Index())
        {
            request.Nutrients.Add(ReadNutrient(sheet, matrix, member, $"nutrients[{index}]"));
        }

        double? size = ReadBatch(sheet, matrix);
        RecipeChecks.RefuseMixedQuantities(sheet, matrix, hasBatch: size is not null);
        if (size is not null)
        {
            request.Batch = size.Value;
        }

        foreach ((int index, Line member) in matrix.Down.Members.Index())
        {
            request.Ingredients.Add(ReadIngredient(sheet, matrix, member, size, $"ingredients[{index}]"));
        }

        Line[] unlimited =
            [.. matrix.Across.Members.Where((_, i) => request.Nutrients[i] is { HasMin: false, HasMax: false })];
        if (unlimited is not [])
        {
            Array.ForEach(unlimited, one => RecipeChecks.CheckUnlimited(one, matrix.Down[Cost]!.Lines[0], size > 0));
            string names = Wording.SomeOf([.. unlimited.Select(one => Wording.Quote(one.Name))]);
            sheet.Note(
                $"read as nutrients without a limit, which change nothing: {names}", "sheets with unlimited nutrients");
        }

        new UnreadNumbers(matrix.Down[Cost]!.Lines[0].Heading).Refuse(sheet);
        string per = matrix.Down[Cost]!.Unit;
        sheet.Style = new()
        {
            Unit = sheet.Settings[Batch]?.Unit is { Length: > 0 } unit ? unit : Units.Denominator(per),
            Currency = Units.Currency(per),
        };
        return new BatchItem { Recipe = request };
    }

    private static Nutrient ReadNutrient(Sheet sheet, Matrix matrix, Line member, string path)
    {
        GridCell?[] limits = [matrix.Across[Min]?.At(member), matrix.Across[Max]?.At(member)];
        SheetNumbers.RefuseBareFraction(
            [.. matrix.Values(member).Select(one => one.Cell).Concat(limits.OfType<GridCell>())], member.Word);
        var nutrient = new Nutrient { Name = member.Name };
        if (SheetNumbers.IsGiven(limits[0]))
        {
            RecipeChecks.CheckLimit(member, matrix.Across[Min]!, Min);
            nutrient.Min = sheet.Numbers.Number(limits[0]!.Value, "a least level, or an empty cell", $"{path}.min");
        }

        if (SheetNumbers.IsGiven(limits[1]))
        {
            RecipeChecks.CheckLimit(member, matrix.Across[Max]!, Max);
            nutrient.Max = sheet.Numbers.Number(limits[1]!.Value, "a greatest level, or an empty cell", $"{path}.max");
        }

        return nutrient;
    }

    private static RecipeIngredient ReadIngredient(Sheet sheet, Matrix matrix, Line member, double? batch, string path)
    {
        double? Limit(Label label, string field)
        {
            if (matrix.Down[label]?.At(member) is not { } cell || !SheetNumbers.IsGiven(cell))
            {
                return null;
            }

            double limit =
                sheet.Numbers.Number(cell, "a quantity or a percentage, or an empty cell", $"{path}.{field}");
            return !IsInPercent(matrix.Down[label], member) ? limit
                : batch is { } size ? Decimals.MovePoint(Decimals.Multiply(limit, size), -2)
                : throw cell.Unexpected("a quantity: a percentage needs a batch, such as --batch 1000");
        }

        var ingredient = new RecipeIngredient
        {
            Name = member.Name,
            Cost = sheet.Numbers.Amount(matrix.Down[Cost]!.For(member), "a cost per unit"),
            MinQuantity = Limit(Min, "min_quantity") ?? 0,
        };
        if (Limit(Max, "max_quantity") is { } max)
        {
            ingredient.MaxQuantity = max;
        }

        foreach ((int nutrient, GridCell cell) in matrix.Values(member))
        {
            ingredient.Nutrients.Add(nutrient);
            ingredient.Contents.Add(sheet.Numbers.Number(cell, "a content, or an empty cell for none"));
        }

        if (ingredient.Nutrients.Count == matrix.Across.Members.Length)
        {
            ingredient.Nutrients.Clear();
        }

        return ingredient;
    }

    private static bool IsInPercent(Margin? margin, Line member) =>
        margin?.At(member) is { Content.IsNumeric: true } cell
        && (cell.Content.IsPercent || margin.Unit.Contains('%'));

    private double? ReadBatch(Sheet sheet, Matrix matrix)
    {
        if (batch is not null)
        {
            return batch.Size;
        }

        if (sheet.Settings[Batch]?.Value is { } cell)
        {
            return sheet.Numbers.Amount(cell, "the size of the batch", "batch");
        }

        RecipeChecks.RefuseUnlabelledBatch(sheet, matrix);
        bool HasPercentLimit(Axis axis, Line member) => IsInPercent(axis[Min], member) || IsInPercent(axis[Max], member)
            || (axis == matrix.Across && member.Unit.Contains('%')
                && axis.Margins.Any(limit => SheetNumbers.IsGiven(limit.At(member))));
        if (!matrix.Axes.Any(axis => axis.Members.Any(member => HasPercentLimit(axis, member))))
        {
            return null;
        }

        RefuseQuantitiesOverOne(matrix.Down);
        sheet.Note(
            "some limits are in percent, so the batch was taken as 1; --batch N or --batch none overrides that",
            "recipes for a batch of 1");
        return 1;
    }

    // In a batch of 1 such a maximum could never bind, so its author meant a percentage or another batch.
    private static void RefuseQuantitiesOverOne(Axis ingredients)
    {
        IEnumerable<GridCell> quantities =
            from limit in new[] { ingredients[Min], ingredients[Max] }
            from member in ingredients.Members
            where limit?.At(member) is { Content.Value: > 1 } && !IsInPercent(limit, member)
            select limit.For(member);
        if (quantities.Take(1).ToArray() is [var first])
        {
            throw first.Error($"{first.Content.Text} is a quantity, but the sheet gives no batch; add a Batch cell or "
                + "--batch N, or write % in the heading");
        }
    }
}
