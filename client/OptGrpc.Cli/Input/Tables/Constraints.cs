using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Reads the layout that spreadsheet solvers use: what was worked out, a sign, and a limit.</summary>
internal static class Constraints
{
    private static readonly Label AtLeastInWords = new(">=", "g|ge|geq|e|eq|at least|min(imum)?|exactly|equals?( to)?");
    private static readonly Label AtMostInWords = new("<=", "l|le|leq|at most|max(imum)?");

    private static readonly Label SignHeading = new(
        "Sign",
        "(constraint )?(signs?|type|sense|relation(ship)?|rel|op(erator)?|dir(ection)?)|constraints?|(in)?equality"
            + "|comparison|condition|rule|is|must be");

    /// <summary>Tells the two neighbours of each line of signs what they are.</summary>
    public static void Link(Line[] lines, Vocabulary vocabulary)
    {
        for (int i = 0; i < lines.Length; i++)
        {
            if (lines[i].IsSigns && AreRemarks(lines[i], lines.ElementAtOrDefault(i + 1), vocabulary))
            {
                lines[i].SignsAreRemarks = true;
            }
            else if (lines[i].IsSigns && i > 0 && i + 1 < lines.Length)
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
        foreach (Line row in sheet.Tables.SelectMany(table => table.Rows).Where(row => row.SignCount > 0))
        {
            foreach ((Line column, Cell cell) in row.Cells)
            {
                bool isRemark = row.SignsAreRemarks || column.SignsAreRemarks;
                if (cell.Kind == CellKind.Sign && !isRemark && !read.Contains(row.At(column)))
                {
                    throw row.At(column).Error($"found {Wording.Quote(cell.Text)}, a constraint that this kind of "
                        + "problem cannot state; remove it, or leave it outside --range");
                }
            }
        }
    }

    /// <summary>Refuses a line that says in words or letters which limits are minimums.</summary>
    public static void RefuseSignsInWords(Sheet sheet, params Label[] limits)
    {
        foreach (Line line in sheet.Tables.SelectMany(table => table.AllLines).Where(line => !line.HasNumbers))
        {
            Line[] crosses = [.. line.Cells.Select(one => one.Cross).Where(cross => cross.HasNumbers)];
            bool Says(Line cross, Label sign) => sign.Matches(line.At(cross).Content.Text);
            bool HasLimit(Line cross) =>
                cross.Cells.Any(one => one.Cell.IsNumeric && Array.Exists(limits, one.Cross.Is));
            if (crosses.All(cross => Says(cross, AtLeastInWords) || Says(cross, AtMostInWords))
                && crosses.FirstOrDefault(cross => Says(cross, AtLeastInWords) && HasLimit(cross)) is { } first)
            {
                throw line.At(first).Unexpected("a sign: <=, >= or =");
            }
        }
    }

    // Signs under a heading of their own compare nothing if no limit follows, as in a column of trends.
    private static bool AreRemarks(Line signs, Line? next, Vocabulary vocabulary) => signs.Name is not ""
        && (next is null || (!signs.Is(SignHeading)
            && signs.Cells.All(one => one.Cell.Kind != CellKind.Sign || one.Cell.Text is "<" or ">" or "=")
            && next.Name is not "" && !next.Is(CommonLabels.Computed) && !vocabulary.Knows(next.NameCell.Content)));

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
