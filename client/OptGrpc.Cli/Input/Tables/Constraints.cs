using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Reads the layout that spreadsheet solvers use: what was worked out, a sign, and a limit.</summary>
internal static class Constraints
{
    private static readonly Label AtLeastInWords = new(">=", "g|ge|geq|e|eq|at least|min(imum)?|exactly|equals?( to)?");
    private static readonly Label AtMostInWords = new("<=", "l|le|leq|at most|max(imum)?");

    /// <summary>Tells the two neighbours of each line of signs what they are.</summary>
    public static void Link(Line[] lines)
    {
        for (int i = 1; i + 1 < lines.Length; i++)
        {
            if (lines[i].IsSigns)
            {
                // The limit usually follows the sign, but "Min <= Actual" has it first.
                (Line before, Line after) = (lines[i - 1], lines[i + 1]);
                bool isReversed = after.Is(CommonLabels.Computed) && !IsWorkedOut(before, lines[i]);
                (Line value, Line limit) = isReversed ? (after, before) : (before, after);
                limit.Signs = lines[i];
                value.IsComparedToLimit = IsWorkedOut(value, lines[i]);
            }
        }
    }

    /// <summary>The sign that a limit has at a crossing line, read from the value towards the limit.</summary>
    public static Signs SignAt(this Line limit, Line cross) => limit.Signs?.At(cross).Content.Sign switch
    {
        Signs.AtMost when limit.Index < limit.Signs.Index => Signs.AtLeast,
        Signs.AtLeast when limit.Index < limit.Signs.Index => Signs.AtMost,
        var sign => sign ?? Signs.None,
    };

    /// <summary>A constraint that the problem cannot state must not be dropped.</summary>
    public static void RefuseUnread(Sheet sheet, HashSet<GridCell> read)
    {
        IEnumerable<GridCell> signs =
            from row in sheet.Tables.SelectMany(table => table.Rows)
            where row.SignCount > 0
            from one in row.Cells
            where one.Cell.Kind == CellKind.Sign
            select row.At(one.Cross);
        if (signs.Where(sign => !read.Contains(sign)).Take(1).ToArray() is [var first])
        {
            throw first.Error($"found {Wording.Quote(first.Content.Text)}, a constraint that this kind of problem "
                + "cannot state; remove it, or leave it outside --range");
        }
    }

    /// <summary>Refuses a line that says in words or letters which limits are minimums.</summary>
    public static void RefuseSignsInWords(Sheet sheet)
    {
        foreach (Line line in sheet.Tables.SelectMany(table => table.AllLines).Where(line => !line.HasNumbers))
        {
            (Line Cross, Cell Cell)[] cells = [.. line.Cells.Where(one => one.Cross.HasNumbers)];
            if (cells.All(one => AtLeastInWords.Matches(one.Cell.Text) || AtMostInWords.Matches(one.Cell.Text))
                && cells.FirstOrDefault(one => AtLeastInWords.Matches(one.Cell.Text)).Cross is { } cross)
            {
                throw line.At(cross).Unexpected("a sign: <=, >= or =");
            }
        }
    }

    // Signs may also follow the data directly, with no left-hand side between.
    private static bool IsWorkedOut(Line line, Line signs)
    {
        Cell[] cells = [.. signs.Cells.Select(one => line.At(one.Cross).Content)];
        bool HasNoDecision(Line decisions) => line.At(decisions).Content.IsEmpty && decisions.HasNumbers;
        return line.Name.Length == 0 || line.Is(CommonLabels.Computed) || line.Is(CommonLabels.Summary)
            || cells.All(cell => cell.IsFormula) || cells.All(cell => cell is { Kind: CellKind.Number, Value: 0 })
            || line.Table.Lines(!line.IsRow)
                .Where(cross => cross.Is(CommonLabels.Computed) && signs.At(cross).Content.IsEmpty)
                .Any(HasNoDecision);
    }
}
