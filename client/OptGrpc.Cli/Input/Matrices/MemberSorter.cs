using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Matrices;

/// <summary>Sorts a table's lines into the problem's members, and the totals and remarks that people add.</summary>
internal sealed class MemberSorter(Sheet sheet, Matrix matrix)
{
    public void Sort()
    {
        int end = EndOfMembersDown();
        Keep(matrix.Down, line => IsMemberDown(line, end));
        Keep(matrix.Across, IsMemberAcross);
    }

    private static bool IsComment(string text) => text is ['#', ' ', ..] or ['`', ..];

    private static IEnumerable<GridCell> MarginCells(Axis axis, Line line)
    {
        foreach (Margin margin in axis.Margins)
        {
            if (margin.At(line) is { Content.IsEmpty: false } cell)
            {
                yield return cell;
            }
        }
    }

    private void Keep(Axis axis, Func<Line, bool> isMember)
    {
        Func<Line, bool> isKept = axis.Layout.Selects ?? (line => !IsSetAside(axis, line) && isMember(line));
        axis.Members = [.. axis.Lines.Where(line => !matrix.HasRole(line) && isKept(line))];
        if (axis.Members is [])
        {
            string what = axis == matrix.Across ? $"{(axis.IsRows ? "rows" : "columns")} of data"
                : axis.IsRows ? "rows of data below the headings"
                : "data to the right of the names";
            throw MatrixFinder.Missing(sheet, matrix.Layout, what);
        }
    }

    private bool IsSetAside(Axis axis, Line line)
    {
        if (matrix.IsBeforeHeadings(line) || line.IsComparedToLimit || (line.Is(CommonLabels.Unit) && !line.HasNumbers))
        {
            return true;
        }

        bool isAddition = IsLabelledAsAddition(axis, line);
        if (isAddition && line.Name.Length > 0)
        {
            sheet.LeaveOut(line);
        }

        return isAddition;
    }

    // An everyday word such as Surplus is a member's name when the line has a limit, as a member must.
    private bool IsLabelledAsAddition(Axis axis, Line line)
    {
        bool hasLimit = MarginCells(axis, line).Any(cell => cell.Content.IsNumeric);
        Certainty ignored = line.Match(matrix.Layout.Ignored);
        if (hasLimit)
        {
            return (ignored == Certainty.Main && !axis.Layout.KeepsAllWithLimits)
                || (line.IsDerived && !axis.Layout.LimitsAreOptional);
        }

        return ignored != Certainty.None || line.IsDerived
            || (axis.Required is not null && line.Is(CommonLabels.Computed))
            || (axis == matrix.Down && line.Is(CommonLabels.Remarks) && !line.HasNumbers);
    }

    // The margins across close the table, unless they open it or lie elsewhere. Then an empty line does.
    private int EndOfMembersDown()
    {
        Line[] lines = [.. matrix.Down.Lines.Where(line => !line.IsBeforeNames)];
        bool IsMargin(Line line) => matrix.HasRole(line) && !matrix.IsResult(line);
        int last = Array.FindLastIndex(lines, IsMargin);
        int required = Array.FindLastIndex(
            lines, line => IsMargin(line) && matrix.Across.Required?.Lines.Contains(line) == true);
        foreach (int closing in (int[])[required, last])
        {
            if (lines.Take(closing).Any(line => !matrix.HasRole(line)))
            {
                return lines[closing].Index;
            }
        }

        last++;
        while (last + 1 < lines.Length && lines[last + 1].Index == lines[last].Index + 1)
        {
            last++;
        }

        return last < lines.Length ? lines[last].Index : int.MaxValue;
    }

    private bool IsMemberDown(Line line, int end)
    {
        if (!line.HasNumbers && (line.Index > end || IsComment(line.Name)))
        {
            LeaveOutRemark(line);
            return false;
        }

        if (line.Index > end && IsLoneNumber(matrix.Down, line))
        {
            return false;
        }

        return line.LacksName ? throw line.NameCell.Error($"is empty, expected the {line.Word}'s name") : true;
    }

    private void LeaveOutRemark(Line line)
    {
        GridCell start = line.Name is "" && line.Cells.Any() ? line.At(line.Cells.First().Cross) : line.NameCell;
        if (!IsComment(start.Content.Text))
        {
            sheet.Warn(start, $"the {line.Word} {Wording.Quote(start.Content.Text)} was left out", Sheet.LinesLeftOut);
        }
    }

    private bool IsMemberAcross(Line line)
    {
        if (FirstNumber(line) is not { } found)
        {
            bool isTitle = line.IsBeforeNames && line.Cells.Count() < matrix.Down.Members.Length;
            if (line.Name.Length > 0 && !isTitle)
            {
                sheet.LeaveOut(line, " holds no numbers and");
            }

            return false;
        }

        if (line.Is(CommonLabels.Serials) && !MarginCells(matrix.Across, line).Any())
        {
            sheet.LeaveOut(line);
            return false;
        }

        bool followsGap = line != matrix.Across.Lines[0] && matrix.Table.LineAt(line.IsRow, line.Index - 1) is null;
        if (line.IsRow && followsGap && IsLoneNumber(matrix.Across, line))
        {
            return false;
        }

        if (line.LacksName)
        {
            string advice = found.Grid.Separator == ',' ? " (a number with a comma needs quotes)" : "";
            throw found.Error($"found {Wording.Quote(found.Content.Text)} in a {line.Word} without a heading{advice}");
        }

        return true;
    }

    // A column with "12 kg" or "#N/A" for its stock is data, and will be refused by address.
    private GridCell? FirstNumber(Line across)
    {
        foreach ((_, GridCell cell) in matrix.Values(across))
        {
            if (cell.Content.IsNumeric)
            {
                return cell;
            }
        }

        foreach (GridCell cell in MarginCells(matrix.Across, across))
        {
            if (cell.Content.IsNumeric || cell.Content.Text.Any(char.IsDigit))
            {
                return cell;
            }
        }

        return null;
    }

    /// <summary>Whether a line past the table holds one number and no limit, as "Best so far, 495" does.</summary>
    private bool IsLoneNumber(Axis axis, Line line)
    {
        bool isLone = axis.Required is not null && !MarginCells(axis, line).Any() && line.NumberCount == 1
            && matrix.PossibleMembers(matrix.Other(axis)).Skip(1).Any();
        if (isLone)
        {
            Leftovers.LeaveOutLoneNumber(sheet, line);
        }

        return isLone;
    }
}
