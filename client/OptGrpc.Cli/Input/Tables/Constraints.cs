using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Reads the layout that spreadsheet solvers use: what was worked out, a sign, and a limit.</summary>
internal static class Constraints
{
    /// <summary>Tells the two neighbours of each line of signs what they are.</summary>
    public static void Link(Line[] lines)
    {
        for (int i = 0; i < lines.Length; i++)
        {
            if (lines[i].IsSigns && (i + 1 == lines.Length || AreRemarks(lines[i], lines[i + 1])))
            {
                lines[i].SignsAreRemarks = true;
            }
            else if (lines[i].IsSigns && i > 0)
            {
                // The limit usually follows the sign, but "Min <= Actual" has it first.
                (Line before, Line after) = (lines[i - 1], lines[i + 1]);
                bool isReversed = (after.Is(Lexicon.Computed) || after.IsAggregate) && !IsWorkedOut(before, lines[i]);
                (Line value, Line limit) = isReversed ? (after, before) : (before, after);
                limit.Signs = lines[i];
                value.IsComparedToLimit = IsWorkedOut(value, lines[i]);
            }
        }
    }

    /// <summary>The sign that a limit has at a crossing line, read from the value towards the limit.</summary>
    public static Signs SignAt(this Line limit, Line cross) =>
        limit.Signs?.At(cross).Content.Sign.Reversed(limit.Index < limit.Signs.Index) ?? Signs.None;

    public static Signs Reversed(this Signs sign, bool isReversed) =>
        isReversed && sign is Signs.AtMost or Signs.AtLeast ? sign ^ Signs.Equal : sign;

    /// <summary>The signs that compare something. One before no number, or in "at least 0", does not.</summary>
    public static IEnumerable<(Line Row, Line Column)> In(Table table) =>
        from row in table.Rows
        where row.SignCount > 0 && !row.SignsAreRemarks
        from one in row.Cells
        where one.Cell.Kind == CellKind.Sign && !one.Cross.SignsAreRemarks
        let after = (Cell[])[.. Next(row, one.Cross), .. Next(one.Cross, row)]
        where after.Any(cell => (cell.IsNumeric || cell.Text.Any(char.IsDigit))
            && !(cell is { Kind: CellKind.Number, Value: 0, IsFormula: false } && one.Cell.Sign == Signs.AtLeast))
        select (row, one.Cross);

    private static IEnumerable<Cell> Next(Line line, Line cross) =>
        line.Cells.Where(one => one.Cross.Index > cross.Index).Take(1).Select(one => one.Cell);

    // Signs compare nothing if no limit follows, as with a stray one or in a column of trends.
    private static bool AreRemarks(Line signs, Line next)
    {
        // "Min <= Actual" compares even while its result is empty.
        bool Compares(Line cross) => cross.Cells.Any(one => one.Cell.Text.Any(char.IsDigit)
            && (one.Cross.Index > signs.Index || next.Is(Lexicon.Computed)));
        bool areTrends = signs.Name is not "" && !signs.Is(Lexicon.Sign)
            && signs.Cells.All(one => one.Cell.Kind != CellKind.Sign || one.Cell.Text is "<" or ">" or "=")
            && next.Name is not "" && !next.Is(Lexicon.Computed) && !next.Table.Vocabulary.Knows(next.NameCell.Content);
        return areTrends || !signs.Cells.Any(one => one.Cell.Kind == CellKind.Sign && Compares(one.Cross));
    }

    // Signs may also follow the data directly, with no left-hand side between.
    private static bool IsWorkedOut(Line line, Line signs)
    {
        Cell[] cells = [.. signs.Cells.Select(one => line.At(one.Cross).Content)];
        return line.Name.Length == 0 || line.Is(Lexicon.Computed) || line.Is(Lexicon.Summary)
            || cells.All(cell => cell.IsFormula) || cells.All(cell => cell is { Kind: CellKind.Number, Value: 0 })
            || line.Table.Lines(!line.IsRow).Any(decisions => decisions.Is(Lexicon.Computed) && decisions.HasNumbers
                && signs.At(decisions).Content.IsEmpty && line.At(decisions).Content.IsEmpty);
    }
}
