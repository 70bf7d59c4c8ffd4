using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Recipe;

/// <summary>Nutrients across, ingredients down, a Cost column, and Min and Max rows and columns.</summary>
/// <param name="batch">What the user said of the batch, which the sheet then need not.</param>
internal sealed class RecipeSheet(BatchChoice? batch) : Schema
{
    private static readonly MatrixShape Shape = new(
        new Side("ingredient", [Cost], MinLevel, MaxLevel, Integer),
        new Side("nutrient", [MinLevel, MaxLevel]) { LimitsAreOptional = true },
        "a recipe sheet has nutrients across, ingredients down, a Cost column, and Min and Max rows")
    {
        Ignored = KnownMix,
    };

    public override Term[] Roles => Shape.Roles;

    public override Term[] Settings => [Batch];

    public override Veto[] Vetoes => [Veto.SignsInWords(MinLevel, MaxLevel), Veto.Integer, Veto.FixedCost];

    public override SheetBinding Bind(Sheet sheet) => new MatrixBinding(sheet, Shape);

    public override (BatchItem Item, SheetStyle Style) Build(SheetBinding binding)
    {
        var matrix = (MatrixBinding)binding;
        var request = new SolveRecipeRequest();
        request.Nutrients.Add(matrix.Across.Members.Select(member => ReadNutrient(matrix, member)));
        RecipeChecks.RefuseNoteWithCost(matrix);
        double? size = batch is not null ? batch.Size : ReadBatch(matrix);
        if (size is not null)
        {
            request.Batch = size.Value;
        }

        RecipeChecks.Run(matrix, hasBatch: size is not null);
        request.Ingredients.Add(matrix.Down.Members.Select(member => ReadIngredient(matrix, member, size)));
        string per = matrix.Down[Cost]!.Unit;
        return (new BatchItem { Recipe = request }, new SheetStyle
        {
            Unit = matrix.Sheet.Settings is [{ Unit: [_, ..] unit }] ? unit : Units.Denominator(per),
            Currency = Units.Currency(per),
            Nouns = (matrix.Down.Noun, matrix.Across.Noun),
        });
    }

    private static Nutrient ReadNutrient(MatrixBinding matrix, Member member)
    {
        double? Limit(Term role) => member[role] is { IsGiven: true } fact
            ? matrix.Numbers.Number(
                fact.Cell, "a level, or an empty cell", $"nutrients[{member.Index}].{Advice.NameOf(role)}")
            : null;
        SheetNumbers.RefuseBareFraction(
            [.. matrix.Values(member).Select(one => one.Cell), .. member.Facts.Values.Select(fact => fact.Cell)],
                member.Line.Word);
        var nutrient = new Nutrient { Name = member.Name };
        if (Limit(MinLevel) is { } min)
        {
            nutrient.Min = min;
        }

        if (Limit(MaxLevel) is { } max)
        {
            nutrient.Max = max;
        }

        return nutrient;
    }

    private static RecipeIngredient ReadIngredient(MatrixBinding matrix, Member member, double? batch)
    {
        double? Limit(Term role)
        {
            if (member[role] is not { IsGiven: true } fact)
            {
                return null;
            }

            string field = $"ingredients[{member.Index}].{Advice.NameOf(role)}_quantity";
            double limit = matrix.Numbers.Number(fact.Cell, "a quantity or a percentage, or an empty cell", field);
            return !IsInPercent(fact) ? limit
                : batch is { } size ? Decimals.MovePoint(Decimals.Multiply(limit, size), -2)
                : throw fact.Cell.Unexpected("a quantity: a percentage needs a batch, such as --batch 1000");
        }

        double cost = matrix.Numbers.Required(member, Cost, "ingredient");
        var ingredient = new RecipeIngredient { Name = member.Name, Cost = cost, MinQuantity = Limit(MinLevel) ?? 0 };
        ingredient.Integer = SheetNumbers.Flag(member[Integer]);
        if (Limit(MaxLevel) is { } max)
        {
            ingredient.MaxQuantity = max;
        }

        (Member Nutrient, GridCell Cell)[] parts = [.. matrix.Values(member)];
        ingredient.Nutrients.Add(
            parts.Length == matrix.Across.Members.Count ? [] : parts.Select(part => part.Nutrient.Index));
        ingredient.Contents.Add(
            parts.Select(part => matrix.Numbers.Number(part.Cell, "a content, or an empty cell for none")));
        return ingredient;
    }

    private static bool IsInPercent(Fact fact) =>
        fact.Cell.Content.IsNumeric && (fact.Cell.Content.IsPercent || fact.Line.Unit.Contains('%'));

    private static double? ReadBatch(MatrixBinding matrix)
    {
        if (matrix.Sheet.Settings is [var (_, cell, _), .. var others])
        {
            return others is [var (_, again, _), ..]
                ? throw again.Error($"Batch is here and in {cell.Address}; choose with --batch N")
                : matrix.Numbers.Amount(cell, "the size of the batch", "batch");
        }

        RecipeChecks.RefuseUnlabelledBatch(matrix);
        Fact[] bounds =
            [.. matrix.Down.Members.SelectMany(member => member.Facts)
                .Where(one => one.Key == MinLevel || one.Key == MaxLevel).Select(one => one.Value)];
        if (!bounds.Any(IsInPercent) && !matrix.Across.Members.Any(nutrient =>
            nutrient.Facts.Values.Any(fact => IsInPercent(fact) || (fact.IsGiven && nutrient.Line.Unit.Contains('%')))))
        {
            return null;
        }

        // In a batch of 1 such a maximum could never bind, so its author meant a percentage or another batch.
        if (bounds.FirstOrDefault(fact => fact.Value > 1 && !IsInPercent(fact)) is { Cell: var large })
        {
            throw large.Error($"{large.Content.Text} is a quantity, but the sheet gives no batch; add a Batch cell or "
                + "--batch N, or write % in the heading");
        }

        matrix.Ledger.Note("some limits are in percent, so the batch was taken as 1; --batch N or --batch none "
            + "overrides that", "recipes for a batch of 1");
        return 1;
    }
}
