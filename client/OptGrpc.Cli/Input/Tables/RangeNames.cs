using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Removes the list of range names that people paste beside a model, since those are labels too.</summary>
internal static partial class RangeNames
{
    public static Grid Remove(Grid grid)
    {
        Dictionary<int, List<int>> rowsByColumn = [];
        foreach (int row in grid.FilledRows())
        {
            foreach ((int column, Cell cell) in grid.Row(row, 0, int.MaxValue))
            {
                if (cell.IsWord && cell.Text.AsSpan().ContainsAny('!', ':') && Range().IsMatch(cell.Text))
                {
                    (rowsByColumn.GetValueOrDefault(column) ?? (rowsByColumn[column] = [])).Add(row);
                }
            }
        }

        if (rowsByColumn.Count == 0)
        {
            return grid;
        }

        CellRange[] lists = [.. rowsByColumn.Select(rows => Around(grid, rows.Key, rows.Value[0], rows.Value[^1]))
            .Where(list => list.Left >= 0 && !HasNumbers(grid, list))];
        return lists is [] ? grid : grid.Where((row, column) => !lists.Any(list => list.Holds(row, column)));
    }

    // The list's heading, and references to single cells, are words like any others.
    private static CellRange Around(Grid grid, int column, int top, int bottom)
    {
        while (grid[bottom + 1, column].IsWord)
        {
            bottom++;
        }

        while (grid[top - 1, column].IsWord)
        {
            top--;
        }

        bool hasTitle = grid[top - 1, column - 1].IsWord && grid[top - 1, column].IsEmpty;
        return new CellRange(hasTitle ? top - 1 : top, column - 1, bottom, column);
    }

    private static bool HasNumbers(Grid grid, CellRange list) => Enumerable.Range(list.Top, list.Bottom - list.Top + 1)
        .Any(row => grid[row, list.Left].IsNumeric || grid[row, list.Right].IsNumeric
            || grid[row, list.Right + 1].IsNumeric);

    [GeneratedRegex(
        @"^=?((\w+|'[^']+')!\$?[A-Z]+\$?\d+(:\$?[A-Z]+\$?\d+)?|\$?[A-Z]+\$?\d+:\$?[A-Z]+\$?\d+)$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Range();
}
