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
           let best = InBetterDirection(sheet, layout, table)
           where best.HasRequiredMargins
           select best,
    ];

    public static Matrix Find(Sheet sheet, MatrixLayout layout)
    {
        List<Matrix> all = Candidates(sheet, layout), candidates = all.FindAll(HasMembers);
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

        new MemberSorter(sheet, chosen).Sort();
        new UnreadParts(sheet, chosen, [.. plans.Select(plan => plan.Table)]).Check();
        new MatrixChecks(sheet, chosen).Run();
        return chosen;
    }

    public static InputException Missing(Sheet sheet, MatrixLayout layout, string what) =>
        sheet.Error($"found no {what}; {layout.Description}. This sheet holds {sheet.Contents}");

    /// <summary>Whether a title or corner speaks of a plan, and not of what members cost.</summary>
    public static bool IsCalledPlan(Table table) => table.Caption.Any(PlanWords().IsMatch) && !IsCalledValues(table);

    private static Matrix InBetterDirection(Sheet sheet, MatrixLayout layout, Table table)
    {
        static int Sureness(Matrix matrix) => matrix.Axes.Sum(axis => (int)(axis.Required?.Certainty ?? 0));
        var usual = new Matrix(sheet, layout, table, isTransposed: false);
        var transposed = new Matrix(sheet, layout, table, isTransposed: true);
        bool isTransposed = usual.HasRequiredMargins != transposed.HasRequiredMargins ? transposed.HasRequiredMargins
            : HasMembers(usual) != HasMembers(transposed) ? HasMembers(transposed)
            : Sureness(transposed) > Sureness(usual);
        return isTransposed ? transposed : usual;
    }

    private static bool IsCalledValues(Table table) => table.Caption.Any(ValueWords().IsMatch);

    private static bool HasMembers(Matrix matrix) => matrix.Axes.All(axis => matrix.PossibleMembers(axis).Any());

    private static bool IsPlan(Matrix matrix)
    {
        HashSet<Line> across = [.. matrix.PossibleMembers(matrix.Across)];
        bool IsZero(Cell cell) => cell.IsBlank || cell is { Kind: CellKind.Number, Value: 0 };
        bool isAllZeros = matrix.PossibleMembers(matrix.Down)
            .All(line => line.Cells.All(one => !across.Contains(one.Cross) || IsZero(one.Cell)));
        return isAllZeros || IsCalledPlan(matrix.Table)
            || (!IsCalledValues(matrix.Table) && matrix.Layout.IsPlan(matrix));
    }

    private static bool IsMissing(Sheet sheet, MatrixLayout layout, AxisLayout axis) =>
        !sheet.Tables.SelectMany(table => table.AllLines).Any(line => axis.Required.Any(label =>
            layout.Match(line, label) != Certainty.None || (line.Signs is not null && label.Signs != Signs.None)));

    private static InputException NotFound(Sheet sheet, MatrixLayout layout)
    {
        (Label? row, Label? column) = (layout.Across.Required.FirstOrDefault(), layout.Down.Required.FirstOrDefault());
        string both = Wording.Join(new[] { column, row }.OfType<Label>().Select(label => $"{label}"), "and");
        string what = row is not null && IsMissing(sheet, layout, layout.Across) ? $"{row} row"
            : column is not null && IsMissing(sheet, layout, layout.Down) ? $"{column} column"
            : both is "" ? "table of values"
            : $"table of values whose names match those beside {both}";
        return Missing(sheet, layout, what);
    }

    [GeneratedRegex(
        @"\b(plan|shipments?|shipped|shipping (plan|quantit)\w*|decisions?|solution|allocations?|flows?"
            + @"|quantit(y|ies)|qty|assignments?|assigned|used|usage|results?|to (ship|send)|sent"
            + @"|total (cost|profit)s?)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex PlanWords();

    [GeneratedRegex(
        @"(?<!total )\b(costs?|prices?|profits?|rates?|tariffs?|freight|margins?|distances?|per unit|inputs?)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex ValueWords();
}
