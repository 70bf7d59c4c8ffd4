using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Blend;

/// <summary>What the numbers of a recipe are.</summary>
internal enum Usage
{
    Percent,

    /// <summary>What one unit takes, in each ingredient's own unit.</summary>
    Amounts,
}

/// <summary>Tells percentages from amounts. Mistaking them changes the profit a hundredfold.</summary>
internal static class UsageRule
{
    private const double SumTolerance = 0.02;

    public static Usage Decide(MatrixBinding matrix)
    {
        Line[] ingredients = [.. matrix.Across.Members.Select(member => member.Line)];
        bool HasSigns(Line line) =>
            UnitOf(line).Contains('%') || matrix.Values(line).Any(one => one.Cell.Content.IsPercent);
        if (ingredients.Any(HasSigns) || matrix.Table.Caption.Any(
            title => title.Mentions(Percent) || title.Text.Contains("(%)") || title.Text.Contains("in %")))
        {
            return ingredients.FirstOrDefault(one => IsTime(one) && !HasSigns(one)) is { } time
                ? throw time.NameCell.Error(
                    $"{time} is a time, and others are percentages; to read each as what it is, add --usage amounts")
                : Usage.Percent;
        }

        double Sum(Member blend, bool withWeights) => matrix.Values(blend)
            .Where(one => withWeights || !one.Other.Line.Is(Extras)).Sum(one => one.Cell.Content.Value);
        bool SumTo(double whole, bool withWeights = true) =>
            matrix.Down.Members.All(blend => Math.Abs(Sum(blend, withWeights) - whole) <= SumTolerance * whole);
        if (SumTo(100) || SumTo(100, withWeights: false))
        {
            return Usage.Percent;
        }

        string[] units = [.. ingredients.Select(UnitOf).Where(Units.IsUnit)];
        string? evidence = SumTo(1) ? "each sums to about 1"
            : units.Any(unit => Units.Differ(unit, units[0])) ? "the ingredients' units differ"
            : ingredients.Any(IsTime) ? "an ingredient is a time"
            : SaysPerUnit(matrix) ? "a heading says 'per unit'"
            : matrix.Across.Required!.Certainty != Certainty.Main ? "their limits are not called Stock"
            : null;
        if (evidence is null)
        {
            const string Text = "the recipes were read as percentages; if they are amounts per unit, such as hours or "
                + "kilos, add --usage amounts, and if not, --usage percent";
            matrix.Ledger.Warn(matrix.Table.FirstCell, Text, "recipes that may be amounts");
            return Usage.Percent;
        }

        string text = $"the recipes were read as amounts per unit, since {evidence}; --usage percent overrides that";
        matrix.Ledger.Note(text, "sheets of amounts");
        return Usage.Amounts;
    }

    /// <summary>Whether a title or an ingredient says "per unit" of anything but money.</summary>
    public static bool SaysPerUnit(MatrixBinding matrix) =>
        matrix.Across.Members.Select(one => one.Line.Heading).Concat(matrix.Table.Caption).Any(heading =>
            heading.Mentions(PerUnit) && !Money.IsAmong([.. heading.Words.TakeWhile(one => one != "per").TakeLast(1)]));

    // Without brackets, the last word of "Rum 90 days" or "Tea time" is part of the name.
    private static string UnitOf(Line ingredient) => ingredient.Heading switch
    {
        { EndsInMeasure: true } => "",
        { Text: not [.., ')' or ']'] } when ingredient.Unit.ToLowerInvariant() is "time" or "hour" or "days" => "",
        _ => ingredient.Unit,
    };

    // "Crude (t per day)" is no time. "Machine time" and "Sanding hours" are.
    private static bool IsTime(Line ingredient)
    {
        string[] words = [.. ingredient.Heading.Words.TakeWhile(word => word != "per")];
        bool isOfWork = Work.IsAmong(words) || words.Any(word => word is [_, _, _, .., 'i', 'n', 'g']);
        return Units.IsTime(UnitOf(ingredient).ToLowerInvariant())
            || (Duration.IsAmong(words) && (isOfWork || words is [_] or ["hour" or "minute" or "time", ..]));
    }
}
