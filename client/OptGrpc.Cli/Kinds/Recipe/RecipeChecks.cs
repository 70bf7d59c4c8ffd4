using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Kinds.Recipe.RecipeLabels;

namespace OptGrpc.Cli.Kinds.Recipe;

/// <summary>Refuses a recipe sheet whose own words speak against the way that it would be read.</summary>
internal static partial class RecipeChecks
{
    private const string NotConverted = "units are never converted, so use one";

    /// <summary>A number that was left out is most likely the batch, under another name.</summary>
    public static void RefuseUnlabelledBatch(Sheet sheet, Matrix matrix)
    {
        Line? lone = sheet.LoneNumbers.FirstOrDefault() ?? matrix.Down.Members.FirstOrDefault(member =>
            member.NumberCount == 1 && member == matrix.Down.Members[^1]
            && matrix.Across.Required!.Lines[0] is var limits && limits.Table == matrix.Table
            && matrix.Down.Members[0].Index < limits.Index && limits.Index < member.Index);
        if (lone is not null)
        {
            throw lone.NameCell.Error($"{lone} holds a single number; if that is how much to make, call it Batch, "
                + "and if not, say --batch N or --batch none");
        }
    }

    public static void RefuseMixedQuantities(Sheet sheet, Matrix matrix, bool hasBatch)
    {
        Line cost = matrix.Down[Cost]!.Lines[0];
        List<(GridCell Cell, string Unit)> units = [(cost.NameCell, Units.Denominator(cost.Unit))];
        if (sheet.Settings[Batch] is { } batch)
        {
            units.Add((batch.Value, batch.Unit));
        }

        units.AddRange(
            from limit in new[] { Min, Max }.SelectMany(label => matrix.Down[label]?.Lines ?? [])
            where !limit.Unit.Contains('%') && Units.IsKnown(Units.Numerator(limit.Unit))
            select (limit.NameCell, Units.Numerator(limit.Unit)));

        // With a batch, a content is a concentration, and only its limits must share its unit.
        units.AddRange(
            hasBatch ? [] : matrix.Across.Members.Select(one => (one.NameCell, Units.Denominator(one.Unit))));
        units.RemoveAll(one => one.Unit is "" || Units.IsTime($"({one.Unit})"));
        if (units.FindIndex(one => Units.Differ(one.Unit, units[0].Unit)) is var other and > 0)
        {
            throw units[other].Cell.Error($"quantities are counted in {units[other].Unit} here, and in "
                + $"{units[0].Unit} at {units[0].Cell.Address}; {NotConverted}");
        }
    }

    public static void CheckLimit(Line nutrient, Margin limit, Label label)
    {
        (string own, string its) = (Units.Numerator(nutrient.Unit), Units.Numerator(limit.Unit));
        if (Units.IsKnown(own) && Units.IsKnown(its) && Units.Differ(own, its))
        {
            throw limit.For(nutrient).Error(
                $"this {label} is in {limit.Unit}, and {Wording.Quote(nutrient.Name)} in {nutrient.Unit}; "
                    + NotConverted);
        }

        // "Requirement" heads both kinds of limit where each name says which it is.
        Regex opposite = label == Min ? SaysMost() : SaysLeast();
        if (limit.SignAt(nutrient) is null && opposite.IsMatch(nutrient.Name))
        {
            throw limit.For(nutrient).Error($"{limit.Lines[0]} makes this a {label}, against the name "
                + $"{Wording.Quote(nutrient.Name)}; put it under {(label == Min ? Max : Min)}");
        }
    }

    [GeneratedRegex(@"\b(max|maximum|at most|no more than)\b|<|≤", RegexOptions.IgnoreCase)]
    private static partial Regex SaysMost();

    [GeneratedRegex(@"\b(min|minimum|at least|no less than)\b|>|≥", RegexOptions.IgnoreCase)]
    private static partial Regex SaysLeast();
}
