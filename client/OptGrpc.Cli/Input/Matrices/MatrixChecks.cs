using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Matrices;

/// <summary>Looks for signs that a matrix which could be read is not the problem that its author meant.</summary>
internal sealed class MatrixChecks(Sheet sheet, Matrix matrix)
{
    private Table Table => matrix.Table;

    public void Run()
    {
        RefuseMergedValues();
        foreach (Axis axis in matrix.Axes)
        {
            CheckNames(axis);
            CheckLastIsNoTotal(axis);
        }
    }

    private void RefuseMergedValues()
    {
        (Axis rows, Axis columns) = matrix.Down.IsRows ? (matrix.Down, matrix.Across) : (matrix.Across, matrix.Down);
        foreach (CellRange range in Table.Grid.Merges.Where(range => !Table.Grid[range.Top, range.Left].IsEmpty))
        {
            IEnumerable<GridCell> covered =
                from row in rows.Members.Where(row => row.Index >= range.Top && row.Index <= range.Bottom)
                from column in columns.Members.Where(column => range.Holds(row.Index, column.Index))
                select row.At(column);
            if (covered.Where(cell => cell.Content.IsEmpty).Take(1).ToArray() is [var first])
            {
                throw first.Unexpected("a value");
            }
        }
    }

    // What follows the closing margin is often a second table, or a summary under a label that is not known here.
    private void CheckNames(Axis axis)
    {
        Line? closing = axis.Lines.LastOrDefault(matrix.HasRole);
        Dictionary<string, Line> firsts = new(StringComparer.OrdinalIgnoreCase);
        foreach (Line member in axis.Members.Where(member => member.Name.Length > 0))
        {
            bool isAfterEnd =
                closing is not null && axis.Members[0].Index < closing.Index && closing.Index < member.Index;
            string name = Wording.Quote(member.Name);
            if (!firsts.TryAdd(member.Name, member))
            {
                string repeat = $"{name} is also in {firsts[member.Name].NameCell.Address}";
                if (isAfterEnd)
                {
                    throw member.NameCell.Error($"{repeat}, as if a second table began here; choose one with --range");
                }

                sheet.DoubtLayout(member.NameCell.Location, $"{repeat}; the two were kept apart", "repeated names");
            }
            else if (isAfterEnd && axis == matrix.Down)
            {
                string text = $"{name} was read as data, though it comes after {Wording.Quote(closing!.Name)}";
                sheet.DoubtLayout(member.NameCell.Location, text, "rows of data after the table's end");
            }
        }
    }

    private void CheckLastIsNoTotal(Axis axis)
    {
        Line last = axis.Members[^1];
        Line[] crosses = [.. matrix.Other(axis).Members];
        bool IsSum(Func<Line, GridCell?> cellOf)
        {
            double total = cellOf(last)?.Content.Value ?? 0;
            double sum = axis.Members[..^1].Sum(member => cellOf(member)?.Content.Value ?? 0);
            return total != 0 && Math.Abs(sum - total) <= 1e-9 * Math.Abs(total);
        }

        if (axis.Members.Length > 2 && crosses.Length > 1 && crosses.All(cross => IsSum(member => member.At(cross))))
        {
            string text = $"{last} is the sum of the others, but was read as one more {axis.Layout.Noun}; "
                + "if it is not, call it Total";
            sheet.DoubtLayout(last.NameCell.Location, text, "totals read as data");
        }
    }
}
