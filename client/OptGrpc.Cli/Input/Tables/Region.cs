using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Some rows of a grid between two columns, without the rows that are empty there.</summary>
internal sealed class Region
{
    private int? _firstColumnOfData;

    public Region(Grid grid, IEnumerable<int> rows, int left, int right)
    {
        (Grid, Left, Right) = (grid, left, right);
        Rows = [.. rows.Where(row => !Span(row).IsEmpty)];
    }

    public Grid Grid { get; }

    public int[] Rows { get; }

    public int Left { get; }

    public int Right { get; }

    /// <summary>For each column that has numbers, the last row with one.</summary>
    public Dictionary<int, int> LastNumbers => field ??= FindLastNumbers();

    /// <summary>The leftmost column that a row with numbers fills.</summary>
    public int FirstColumnOfData =>
        _firstColumnOfData ??= Rows.Where(HasNumbers).Select(row => Span(row)[0].Index).DefaultIfEmpty().Min();

    public static Region Whole(Grid grid) => new(grid, grid.FilledRows(), 0, int.MaxValue);

    public IEnumerable<Filled> Cells(int row) => Grid.Row(row) is [var first, ..] cells
        ? first.Index >= Left && cells[^1].Index <= Right
            ? cells
            : cells.Where(one => one.Index >= Left && one.Index <= Right)
        : [];

    /// <summary>The same cells as <see cref="Cells"/>, for the loops that visit every row.</summary>
    public ReadOnlySpan<Filled> Span(int row) => Grid.Row(row, Left, Right);

    public bool HasNumbers(int row) => LastNumberIn(row) >= 0;

    /// <summary>The column of a row's last number, or -1.</summary>
    public int LastNumberIn(int row)
    {
        ReadOnlySpan<Filled> cells = Span(row);
        while (cells is [.., { Cell.IsNumeric: false }])
        {
            cells = cells[..^1];
        }

        return cells.IsEmpty ? -1 : cells[^1].Index;
    }

    /// <summary>The columns in which some of its rows hold something, in order.</summary>
    public int[] FilledColumns(int[] rows)
    {
        HashSet<int> columns = [];
        foreach (int row in rows)
        {
            foreach (Filled one in Span(row))
            {
                columns.Add(one.Index);
            }
        }

        return [.. columns.Order()];
    }

    /// <summary>Whether a row holds one word and nothing else, as a title does.</summary>
    public bool IsTitle(int row) => Span(row) is [{ Cell.IsWord: true }];

    public Region With(IEnumerable<int> rows) => new(Grid, rows, Left, Right);

    private Dictionary<int, int> FindLastNumbers()
    {
        Dictionary<int, int> last = [];
        foreach (int row in Rows)
        {
            foreach (Filled one in Span(row))
            {
                if (one.Cell.IsNumeric)
                {
                    last[one.Index] = row;
                }
            }
        }

        return last;
    }
}
