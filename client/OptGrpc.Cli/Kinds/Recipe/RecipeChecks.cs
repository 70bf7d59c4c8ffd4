using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Kinds.Recipe.RecipeLabels;

namespace OptGrpc.Cli.Kinds.Recipe;

/// <summary>Refuses a recipe sheet whose own words speak against the way that it would be read.</summary>
internal static partial class RecipeChecks
{
    /// <summary>A number that was left out is most likely the batch, under another name.</summary>
    public static void RefuseUnlabelledBatch(Sheet sheet, Matrix matrix)
    {
        (Line limits, Line last) = (matrix.Across.Required!.Lines[0], matrix.Down.Members[^1]);
        bool isLastAfterEnd =
            limits.Table == matrix.Table && matrix.Down.Members[0].Index < limits.Index && limits.Index < last.Index;
        Line? lone = sheet.UnreadLines.Concat(isLastAfterEnd ? [last] : [])
            .FirstOrDefault(line => line.NumberCount == 1 && line.Name is not "");
        if (lone is not null)
        {
            throw lone.NameCell.Error($"{lone} holds a single number; if that is how much to make, call it Batch, "
                + "and if not, say --batch N or --batch none");
        }

        if (matrix.Table.Caption.FirstOrDefault(title => title.Mentions("batch") && title.Any(char.IsAsciiDigit)
            && Words.Of(title).Any(Units.IsUnit)) is { } sized)
        {
            throw sheet.Error($"the title {Wording.Quote(sized)} is not read; give the batch in a cell beside the word "
                + "Batch, or say --batch N or --batch none");
        }
    }

    /// <summary>A nutrient without a limit changes nothing, so it must not be a cost or a limit in truth.</summary>
    public static void CheckUnlimited(Line nutrient, Line cost, bool hasBatch)
    {
        string per = Units.Denominator(cost.Unit);
        bool isSizeOfPack = hasBatch && per is "bag" or "sack" or "bale" && nutrient.Name.Mentions(per);
        if (isSizeOfPack || UnreadNumbers.IsCostOrLimit(nutrient.Heading))
        {
            throw nutrient.NameCell.Error($"{nutrient} would be read as a nutrient without a limit; if it belongs to "
                + "the problem, work it into Cost, Min or Max, and if not, remove it");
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
        if (!hasBatch)
        {
            GridCell corner = matrix.Table.NameColumn?.NameCell ?? cost.NameCell;
            units.AddRange(matrix.Across.Members.Select(one => (one.NameCell, Units.Denominator(one.Unit))));
            units.AddRange(matrix.Table.Caption.Select(title => (corner, Units.Denominator(title))));
        }

        units.RemoveAll(one => one.Unit is "" || Units.IsTime($"({one.Unit})"));
        if (units.FindIndex(one => Units.Differ(one.Unit, units[0].Unit)) is var other and > 0)
        {
            throw units[other].Cell.Error($"quantities are counted in {units[other].Unit} here, and in "
                + $"{units[0].Unit} at {units[0].Cell.Address}; {Units.NotConverted}");
        }
    }

    public static void CheckLimit(Line nutrient, Margin limit, Label label)
    {
        (string own, string its) = (Units.Numerator(nutrient.Unit), Units.Numerator(limit.Unit));
        if (Units.IsKnown(own) && Units.IsKnown(its) && Units.Differ(own, its))
        {
            throw limit.For(nutrient).Error(
                $"this {label} is in {limit.Unit}, and {Wording.Quote(nutrient.Name)} in {nutrient.Unit}; "
                    + Units.NotConverted);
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
