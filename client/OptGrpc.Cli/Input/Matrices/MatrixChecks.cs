using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Matrices;

/// <summary>Looks for signs that a matrix which could be read is not the problem that its author meant.</summary>
internal sealed class MatrixChecks(Sheet sheet, Matrix matrix)
{
    private Table Table => matrix.Table;

    /// <param name="plans">The tables with the same names that were taken for plans, perhaps this one too.</param>
    public void Run(Table[] plans)
    {
        RefuseMergedValues();
        RefuseUnreadSigns();
        CheckLinesBeforeNames(isPlan: plans.Contains(Table));
        foreach (Axis axis in matrix.Axes)
        {
            CheckNames(axis);
            CheckLastIsNoTotal(axis);
        }

        foreach (Table other in sheet.Tables.Where(other => other != Table))
        {
            CheckOtherTable(other, plans);
        }

        Line[] elsewhere =
            [.. matrix.Margins.SelectMany(margin => margin.Lines).Where(line => line.Table != Table).Distinct()];
        if (elsewhere.Length > 0 || plans.Any(plan => plan != Table))
        {
            IEnumerable<string> sources = elsewhere.Select(line => $"; {line} from {line.Table}");
            sheet.Note($"the values were read from {Table}{string.Concat(sources)}", "sheets of several tables");
        }
    }

    private void RefuseMergedValues()
    {
        (Axis rows, Axis columns) = matrix.Down.IsRows ? (matrix.Down, matrix.Across) : (matrix.Across, matrix.Down);
        foreach (CellRange range in Table.Grid.Merges.Where(range => !Table.Grid[range.Top, range.Left].IsEmpty))
        {
            IEnumerable<GridCell> covered =
                from row in rows.Things.Where(row => row.Index >= range.Top && row.Index <= range.Bottom)
                from column in columns.Things.Where(column => range.Holds(row.Index, column.Index))
                select row.At(column);
            if (covered.Where(cell => cell.Content.IsEmpty).Take(1).ToArray() is [var first])
            {
                throw first.Unexpected("a value");
            }
        }
    }

    private void RefuseUnreadSigns()
    {
        HashSet<GridCell> read =
        [
            .. from axis in matrix.Axes
               from sign in axis.Margins.SelectMany(margin => margin.SignCells)
               where axis.PositionOf(sign.Thing) is not null
               select sign.Cell,
        ];
        Constraints.RefuseUnread(sheet, read);
    }

    private void CheckLinesBeforeNames(bool isPlan)
    {
        HashSet<string> names = [.. matrix.Down.Things.Select(thing => thing.Name)];
        string headings = $"the headings at {matrix.Across.Things[0].NameCell.Address}";
        foreach (Axis axis in matrix.Axes)
        {
            foreach (Line line in axis.Lines.Where(line => line.IsBeforeNames && axis.PositionOf(line) is null
                && (line.IsRow || axis == matrix.Down) && !matrix.HasRole(line) && !matrix.Layout.Ignored.Any(line.Is)))
            {
                int numbers =
                    line.Cells.Count(one => one.Cell.IsNumeric && matrix.Other(axis).PositionOf(one.Cross) is not null);
                if ((numbers > 0 && names.Contains(line.Name))
                    || (numbers > 1 && isPlan && !line.Is(CommonLabels.Serials)))
                {
                    throw line.NameCell.Error($"{Wording.Quote(line.Name)} has numbers here and after {headings}, "
                        + "expected one table; give each its headings, or choose one with --range");
                }

                // One number in a line of the file may belong to a title, as in "Week, 12".
                if (line.Is(CommonLabels.Computed) || line.IsDerived)
                {
                    sheet.LeaveOut(line);
                }
                else if (numbers > (line.IsRow ? 1 : 0))
                {
                    string text = $"this {line.Word} comes before {headings}, and was left out";
                    sheet.Doubt(line.NameCell.Location, text, "numbers left out");
                }
            }
        }
    }

    // What follows the closing margin is often a second table, or a summary under a label that is not known here.
    private void CheckNames(Axis axis)
    {
        Line? closing = axis.Lines.LastOrDefault(matrix.HasRole);
        Dictionary<string, Line> firsts = new(StringComparer.OrdinalIgnoreCase);
        foreach (Line thing in axis.Things.Where(thing => thing.Name.Length > 0))
        {
            bool isAfterEnd =
                closing is not null && axis.Things[0].Index < closing.Index && closing.Index < thing.Index;
            string name = Wording.Quote(thing.Name);
            if (!firsts.TryAdd(thing.Name, thing))
            {
                string repeat = $"{name} is also in {firsts[thing.Name].NameCell.Address}";
                sheet.Doubt(
                    thing.NameCell.Location,
                    isAfterEnd
                        ? throw thing.NameCell.Error(
                            $"{repeat}, as if a second table began here; choose one with --range")
                        : $"{repeat}; the two were kept apart",
                    "repeated names");
            }
            else if (isAfterEnd && axis == matrix.Down)
            {
                string text = $"{name} was read as data, though it comes after {Wording.Quote(closing!.Name)}";
                sheet.Doubt(thing.NameCell.Location, text, "rows of data after the table's end");
            }
        }
    }

    private void CheckLastIsNoTotal(Axis axis)
    {
        Line last = axis.Things[^1];
        Line[] crosses = [.. matrix.Other(axis).Things];
        bool IsSum(Func<Line, GridCell?> cellOf)
        {
            double total = cellOf(last)?.Content.Value ?? 0;
            double sum = axis.Things[..^1].Sum(thing => cellOf(thing)?.Content.Value ?? 0);
            return total != 0 && Math.Abs(sum - total) <= 1e-9 * Math.Abs(total);
        }

        if (axis.Things.Length > 2 && crosses.Length > 1 && crosses.All(cross => IsSum(thing => thing.At(cross))))
        {
            string text = $"{last} is the sum of the others, but was read as one more {axis.Layout.Noun}; if it is "
                + "not, call it Total";
            sheet.Doubt(last.NameCell.Location, text, "totals read as data");
        }
    }

    private void CheckOtherTable(Table other, Table[] plans)
    {
        if (plans.Contains(other) || !other.Rows.Any(row => row.HasNumbers))
        {
            return;
        }

        Line[] margins = [.. other.AllLines.Where(matrix.HasRole).Where(line => !line.IsSigns)];
        Label[] required = [.. matrix.Axes.SelectMany(axis => axis.Layout.Required.Take(1))];
        if (margins is []
            && other.AllLines.FirstOrDefault(line => line.NumberCount > 1 && required.Any(line.Is)) is { } stray)
        {
            throw stray.NameCell.Error($"{stray} has none of the names of the table {Table}; choose with --range");
        }

        if (margins is [] && plans.Contains(Table)
            && other.Rows.Sum(row => row.NumberCount) >= matrix.Down.Things.Length)
        {
            throw sheet.Error($"the table {Table} looks like a plan, and the table {other} does not have its names; "
                + "give both the same names, or choose with --range");
        }

        if (margins is [])
        {
            Leftovers.LeaveOut(sheet, other, MatrixFinder.IsCalledPlan(other));
            return;
        }

        foreach (Line line in other.Lines(margins[0].IsRow).Where(line => !matrix.HasRole(line)))
        {
            Leftovers.LeaveOut(sheet, line, matrix.Layout.Ignored);
        }
    }
}
