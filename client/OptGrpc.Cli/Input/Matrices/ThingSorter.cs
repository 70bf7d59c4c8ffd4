using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Matrices;

/// <summary>Sorts a table's lines into the problem's things, and the totals and remarks that people add.</summary>
internal sealed class ThingSorter(Sheet sheet, Matrix matrix)
{
    public static void Sort(Sheet sheet, Matrix matrix)
    {
        var sorter = new ThingSorter(sheet, matrix);
        int end = sorter.EndOfThingsDown();
        sorter.Keep(matrix.Down, line => sorter.IsThingDown(line, end));
        sorter.Keep(matrix.Across, sorter.IsThingAcross);
    }

    private void Keep(Axis axis, Func<Line, bool> isThing)
    {
        IEnumerable<Line> lines = axis.Lines.Where(line => !matrix.HasRole(line));
        axis.Things = [.. lines.Where(axis.Layout.Selects ?? (line => !IsAddition(axis, line) && isThing(line)))];
        if (axis.Things is [])
        {
            string what = axis == matrix.Across ? $"{(axis.IsRows ? "rows" : "columns")} of data"
                : axis.IsRows ? "rows of data below the headings"
                : "data to the right of the names";
            throw MatrixFinder.Missing(sheet, matrix.Layout, what);
        }
    }

    /// <summary>Whether a line's label or place says that it is no thing, in either direction.</summary>
    private bool IsAddition(Axis axis, Line line)
    {
        if (line.IsBeforeNames && (line.IsRow || axis == matrix.Down))
        {
            return true;
        }

        bool hasNumber = axis.Margins.Any(margin => margin.At(line) is { Content.IsNumeric: true });
        bool isRequiredOne = axis.Required?.At(line) is { Content.IsNumeric: true };
        bool isAddition = (line.IsDerived && !(hasNumber && axis.Layout.LimitsAreOptional && !line.IsComparedToLimit))
            || matrix.Layout.Ignored.Any(label => line.Match(label) is var certainty
                && (certainty == Certainty.Main || (certainty == Certainty.Synonym && !hasNumber)))
            || (line.Is(CommonLabels.Computed) && axis.Required is not null && !isRequiredOne && !hasNumber)
            || (line.Is(CommonLabels.Remarks) && !line.HasNumbers && axis == matrix.Down);
        if (isAddition && line.Name.Length > 0 && !line.IsComparedToLimit)
        {
            sheet.LeaveOut(line);
        }

        return isAddition || (line.Is(CommonLabels.Unit) && !line.HasNumbers);
    }

    // The margins across close the table, unless they open it or lie elsewhere. Then an empty line does.
    private int EndOfThingsDown()
    {
        Line[] lines = [.. matrix.Down.Lines.Where(line => !line.IsBeforeNames)];
        int last = Array.FindLastIndex(lines, matrix.HasRole);
        if (lines.Take(last).Any(line => !matrix.HasRole(line)))
        {
            return lines[last].Index;
        }

        for (last++; last + 1 < lines.Length && lines[last + 1].Index == lines[last].Index + 1;)
        {
            last++;
        }

        return last < lines.Length ? lines[last].Index : int.MaxValue;
    }

    private bool IsThingDown(Line line, int end)
    {
        if (!line.HasNumbers && (line.Index > end || line.Name is ['#', ' ', ..] or ['`', ..]))
        {
            // A comment, or the fence around text copied from Markdown, needs no word.
            GridCell first =
                line.Name.Length > 0 || !line.Cells.Any() ? line.NameCell : line.At(line.Cells.First().Cross);
            if (first.Content.Text is not (['#', ' ', ..] or ['`', ..]))
            {
                sheet.Warn(
                    first,
                    $"the {line.Word} {Wording.Quote(first.Content.Text)} was left out",
                    "rows and columns left out");
            }

            return false;
        }

        if (line.Index > end && IsLoneNumber(matrix.Down, line))
        {
            return false;
        }

        bool hasNames = line.IsRow ? matrix.Table.NameColumn is not null : matrix.Table.HeadingRow is not null;
        return line.Name.Length > 0 || !hasNames
            ? true
            : throw line.NameCell.Error($"is empty, expected the {line.Word}'s name");
    }

    private bool IsThingAcross(Line line)
    {
        // A column with "12 kg" or "#N/A" for its stock is data, and will be refused by address.
        GridCell[] own = [.. matrix.Across.Margins.Select(margin => margin.At(line)).OfType<GridCell>()];
        Line[] filled =
        [
            .. line.Cells.Where(one => matrix.Down.PositionOf(one.Cross) is not null && one.Cell.IsNumeric)
                .Select(one => one.Cross).Take(1),
        ];
        if (filled is []
            && !own.Any(cell => cell.Content.IsNumeric || cell.Content.Text.Any(c => char.IsDigit(c) || c == '#')))
        {
            if (line.Name.Length > 0 && !(line.IsBeforeNames && line.Cells.Count() < matrix.Down.Things.Length))
            {
                sheet.LeaveOut(line, " holds no numbers and");
            }

            return false;
        }

        bool hasNumber = own.Any(cell => !cell.Content.IsEmpty);
        if (!hasNumber && line.Is(CommonLabels.Serials))
        {
            sheet.LeaveOut(line);
            return false;
        }

        if (line.IsRow && IsAfterGap(line) && IsLoneNumber(matrix.Across, line))
        {
            return false;
        }

        bool hasNames = line.IsRow ? matrix.Table.NameColumn is not null : matrix.Table.HeadingRow is not null;
        if (line.Name.Length == 0 && hasNames)
        {
            GridCell found = filled is [var cross] ? line.At(cross) : own.First(cell => !cell.Content.IsEmpty);
            string advice = found.Grid.Separator == ',' ? " (a number with a comma needs quotes)" : "";
            throw found.Error($"found {Wording.Quote(found.Content.Text)} in a {line.Word} without a heading{advice}");
        }

        return true;
    }

    private bool IsAfterGap(Line line) =>
        matrix.Table.LineAt(line.IsRow, line.Index - 1) is null && line != matrix.Across.Lines[0];

    /// <summary>
    /// Whether a line past the table holds one number and no required one, as "Best so far, 495" does.
    /// </summary>
    private bool IsLoneNumber(Axis axis, Line line)
    {
        bool isLone =
            axis.Required is not null && !axis.Margins.Any(margin => margin.At(line) is { Content.IsEmpty: false })
            && line.NumberCount == 1 && matrix.PossibleThings(matrix.Other(axis)).Skip(1).Any();
        if (isLone)
        {
            sheet.Doubt(line.NameCell.Location, $"{line} holds a single number, and was left out", "numbers left out");
        }

        return isLone;
    }
}
