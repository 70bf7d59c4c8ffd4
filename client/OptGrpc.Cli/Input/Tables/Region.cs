using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Some rows of a grid between two columns, without the rows that are empty there.</summary>
internal sealed class Region
{
    private int? _firstColumnOfData;

    public Region(Grid grid, IEnumerable<int> rows, int left, int right)
    {
        (Grid, Left, Right) = (grid, left, right);
        Rows = [.. rows.Where(row => Cells(row).Any())];
    }

    public Grid Grid { get; }

    public int[] Rows { get; }

    public int Left { get; }

    public int Right { get; }

    /// <summary>For each column that has numbers, the last row with one.</summary>
    public Dictionary<int, int> LastNumbers => field ??= FindLastNumbers();

    /// <summary>The leftmost column that a row with numbers fills.</summary>
    public int FirstColumnOfData =>
        _firstColumnOfData ??= Rows.Where(HasNumbers).Select(row => Cells(row).First().Index).DefaultIfEmpty().Min();

    public static Region Whole(Grid grid) => new(grid, grid.FilledRows(), 0, int.MaxValue);

    public IEnumerable<Filled> Cells(int row) => Grid.Row(row) is [var first, ..] cells
        ? first.Index >= Left && cells[^1].Index <= Right
            ? cells
            : cells.Where(one => one.Index >= Left && one.Index <= Right)
        : [];

    public bool HasNumbers(int row) => Cells(row).Any(one => one.Cell.IsNumeric);

    /// <summary>Whether a row holds one word and nothing else, as a title does.</summary>
    public bool IsTitle(int row) => Cells(row).Take(2).ToArray() is [{ Cell.IsWord: true }];

    public Region With(IEnumerable<int> rows) => new(Grid, rows, Left, Right);

    private Dictionary<int, int> FindLastNumbers()
    {
        Dictionary<int, int> last = [];
        foreach (int row in Rows)
        {
            foreach (Filled one in Cells(row).Where(one => one.Cell.IsNumeric))
            {
                last[one.Index] = row;
            }
        }

        return last;
    }
}
