using System.Text.RegularExpressions;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Blend;

/// <summary>What the numbers of a recipe are.</summary>
internal enum Usage
{
    Percent,

    /// <summary>What one unit takes, in each ingredient's own unit.</summary>
    Amounts,
}

/// <summary>
/// Tells a sheet of percentages from one of amounts. Mistaking them changes the profit a hundredfold.
/// </summary>
internal static partial class UsageRule
{
    private const double SumTolerance = 0.02;

    public static Usage Decide(Sheet sheet, Matrix matrix)
    {
        Line[] ingredients = matrix.Across.Members;
        bool HasSigns(Line ingredient) =>
            ingredient.Unit.Contains('%') || matrix.Values(ingredient).Any(one => one.Cell.Content.IsPercent);
        if (ingredients.Any(HasSigns) || matrix.Table.Caption.Any(PercentWord().IsMatch))
        {
            return ingredients.FirstOrDefault(one => IsTime(one) && !HasSigns(one)) is { } time
                ? throw time.NameCell.Error(
                    $"{time} is a time, and others are percentages; with --usage amounts, each is read as what it is")
                : Usage.Percent;
        }

        double Sum(Line blend, bool withWeights) => matrix.Values(blend)
            .Where(one => withWeights || !ingredients[one.Position].Is(CommonLabels.Extras))
            .Sum(one => one.Cell.Content.Value);
        bool SumTo(double whole, bool withWeights = true) =>
            matrix.Down.Members.All(blend => Math.Abs(Sum(blend, withWeights) - whole) <= SumTolerance * whole);
        if (SumTo(100) || SumTo(100, withWeights: false))
        {
            return Usage.Percent;
        }

        string[] units = [.. ingredients.Select(one => one.Unit).Where(Units.IsKnown)];
        string? evidence = SumTo(1) ? "each sums to about 1"
            : units.Any(unit => Units.Differ(unit, units[0])) ? "the ingredients' units differ"
            : ingredients.Any(IsTime) ? "an ingredient is a time"
            : ingredients.Select(one => $"{one.Name} {one.Unit}").Concat(matrix.Table.Caption).Any(SaysPerUnit)
                ? "a heading says 'per unit'"
            : matrix.Across.Required!.Certainty != Certainty.Main ? "their limits are not called Stock"
            : null;
        if (evidence is null)
        {
            const string Text = "the recipes were read as percentages; if they are amounts per unit, such as hours or "
                + "kilos, add --usage amounts, and if not, --usage percent";
            sheet.Warnings.Add(new Warning(matrix.Table.Location, Text, "recipes that may be amounts"));
            return Usage.Percent;
        }

        sheet.Note(
            $"the recipes were read as amounts per unit, since {evidence}; --usage percent overrides that",
            "sheets of amounts");
        return Usage.Amounts;
    }

    public static bool SaysPerUnit(string heading) => PerUnit().IsMatch(heading);

    // "Crude (t per day)" is no time.
    private static bool IsTime(Line ingredient) =>
        (Units.IsTime($"({Units.Numerator(ingredient.Unit)})") && Words.Of(ingredient.Unit) is not ["per", ..])
        || Words.Of(ingredient.Name).TakeWhile(word => word != "per")
            .Any(word => word is "hour" or "hours" or "hr" or "hrs" or "minutes" or "mins" or "days" or "time");

    [GeneratedRegex(@"\(%\)|\bin %|\bper ?cent(age)?s?\b", RegexOptions.IgnoreCase)]
    private static partial Regex PercentWord();

    [GeneratedRegex(
        @"(?<!(profit|price|cost|margin)s? ?)(\bper |/ ?)(unit|item|piece|product)\b", RegexOptions.IgnoreCase)]
    private static partial Regex PerUnit();
}
