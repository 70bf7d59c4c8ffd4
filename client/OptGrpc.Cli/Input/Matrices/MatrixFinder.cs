using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Matrices;

/// <summary>Chooses the table that holds a problem's values: the one whose names the required margins bear.</summary>
internal static partial class MatrixFinder
{
    /// <summary>Whether the labels that a layout needs are on the sheet, wherever they stand.</summary>
    public static bool HasLabels(Sheet sheet, MatrixLayout layout) =>
        new[] { layout.Across, layout.Down }.All(axis => axis.Required is [] || !IsMissing(sheet, layout, axis));

    /// <summary>Each table that has the required margins, in the direction in which they fit best.</summary>
    public static List<Matrix> Candidates(Sheet sheet, MatrixLayout layout) => !HasLabels(sheet, layout) ? [] :
    [
        .. from table in sheet.Tables
           let best = ((bool[])[false, true]).Select(isTransposed => new Matrix(sheet, layout, table, isTransposed))
               .Where(matrix => matrix.HasRequiredMargins)
               .MaxBy(matrix => (HasThings(matrix), matrix.Axes.Sum(axis => (int)(axis.Required?.Certainty ?? 0))))
           where best is not null
           select best,
    ];

    public static Matrix Find(Sheet sheet, MatrixLayout layout)
    {
        List<Matrix> all = Candidates(sheet, layout), candidates = all.FindAll(HasThings);
        List<Matrix> plans = candidates.FindAll(IsPlan);
        Matrix chosen = (candidates.Count > 1 ? candidates.Except(plans) : candidates).ToArray() switch
        {
            [var only] => only,
            _ when candidates.Count > 1 => throw sheet.Error(
                $"the tables {Wording.Join(candidates.Select(one => one.Table.ToString()), "and")} could each hold the "
                    + "problem's values; choose with --range, which may be repeated"),
            _ => all is [var first, ..] ? first : throw NotFound(sheet, layout),
        };
        foreach (Axis axis in chosen.Axes)
        {
            foreach (Margin margin in axis.Margins)
            {
                margin.Resolve(isRequired: margin == axis.Required && !axis.Layout.LimitsAreOptional);
            }
        }

        ThingSorter.Sort(sheet, chosen);
        new MatrixChecks(sheet, chosen).Run([.. plans.Select(plan => plan.Table)]);
        return chosen;
    }

    public static InputException Missing(Sheet sheet, MatrixLayout layout, string what) =>
        sheet.Error($"found no {what}; {layout.Description}. This sheet holds {sheet.Contents}");

    /// <summary>Whether a title or corner speaks of a plan, and not of what things cost.</summary>
    public static bool IsCalledPlan(Table table) => table.Caption.Any(PlanWords().IsMatch) && !IsCalledValues(table);

    private static bool IsCalledValues(Table table) => table.Caption.Any(ValueWords().IsMatch);

    private static bool HasThings(Matrix matrix) => matrix.Axes.All(axis => matrix.PossibleThings(axis).Any());

    private static bool IsPlan(Matrix matrix)
    {
        HashSet<Line> across = [.. matrix.PossibleThings(matrix.Across)];
        bool isAllZeros = matrix.PossibleThings(matrix.Down).SelectMany(line => line.Cells)
            .All(
                one => !across.Contains(one.Cross)
                    || one.Cell is { IsBlank: true } or { Kind: CellKind.Number, Value: 0 });
        return isAllZeros || IsCalledPlan(matrix.Table)
            || (!IsCalledValues(matrix.Table) && matrix.Layout.IsPlan(matrix));
    }

    private static bool IsMissing(Sheet sheet, MatrixLayout layout, AxisLayout axis) =>
        !sheet.Tables.SelectMany(table => table.AllLines).Any(line => axis.Required.Any(label =>
            layout.Match(line, label) != Certainty.None || (line.Signs is not null && label.Signs != Signs.None)));

    private static InputException NotFound(Sheet sheet, MatrixLayout layout) => Missing(
        sheet,
        layout,
        layout.Across.Required is [var row, ..] && IsMissing(sheet, layout, layout.Across) ? $"{row} row"
        : layout.Down.Required is [var column, ..] && IsMissing(sheet, layout, layout.Down) ? $"{column} column"
        : "table of values whose names match those beside "
            + Wording.Join(new[] { layout.Down, layout.Across }.SelectMany(axis => axis.Required.Take(1))
                .Select(label => $"{label}"), "and"));

    [GeneratedRegex(
        @"\b(plan|shipments?|shipped|shipping (plan|quantit)\w*|decisions?|solution|allocations?|flows?"
            + @"|quantit(y|ies)|qty|assignments?|assigned|used|usage|results?|to (ship|send)|sent|total (cost|profit)s?)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex PlanWords();

    [GeneratedRegex(
        @"(?<!total )\b(costs?|prices?|profits?|rates?|tariffs?|freight|margins?|distances?|per unit|inputs?)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex ValueWords();
}
