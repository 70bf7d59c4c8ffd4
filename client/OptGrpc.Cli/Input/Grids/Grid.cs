using System.Runtime.InteropServices;

namespace OptGrpc.Cli.Input.Grids;

/// <summary>A cell, and its place along a row or a column.</summary>
internal readonly record struct IndexedCell(int Index, Cell Cell);

/// <summary>A worksheet or a table in text. It holds only the cells that hold something.</summary>
/// <param name="file">The file that it came from.</param>
/// <param name="name">A worksheet's name.</param>
internal sealed class Grid(Location file, string? name = null)
{
    private readonly Dictionary<int, List<IndexedCell>> _rows = [];
    private Dictionary<int, List<int>>? _rowsByColumn;
    private List<IndexedCell>? _lastRow;
    private int _lastRowIndex = -1;

    public string? Name => name;

    /// <summary>Whether addresses start with its name, as they must in a workbook of several worksheets.</summary>
    public bool HasSiblings { get; set; }

    /// <summary>Whether it is read together with other files.</summary>
    public bool IsAmongFiles { get; set; }

    public bool IsHidden { get; init; }

    /// <summary>What separates the cells of a delimited file.</summary>
    public char? Separator { get; init; }

    /// <summary>Whether its rows are the file's columns. Addresses are still the file's.</summary>
    public bool IsTransposed { get; private init; }

    public List<CellRange> Merges { get; private init; } = [];

    /// <summary>By the file's own row and column. The binary formats store no text for them.</summary>
    public Dictionary<(int Row, int Column), Formula> Formulas { get; private init; } = [];

    public bool IsEmpty => _rows.Count == 0;

    public Location Location => file with { Cell = HasSiblings ? name : null };

    /// <summary>What stands before an address, such as <c>June!</c>.</summary>
    private string Prefix => HasSiblings ? $"{name}!" : "";

    private string FileName => Path.GetFileName(file.File);

    public Cell this[int row, int column] =>
        _rows.TryGetValue(row, out List<IndexedCell>? cells) && Search(cells, column) is >= 0 and int at
            ? cells[at].Cell
            : default;

    public Location At(int row, int column) => file with { Cell = Address(row, column) };

    public string Address(int row, int column) =>
        Prefix + (IsTransposed ? CellRange.Address(column, row) : CellRange.Address(row, column));

    /// <summary>A range as <c>--range</c> takes it. Among files, one with a single sheet gives its name.</summary>
    public string Address(CellRange range) => (IsAmongFiles && !HasSiblings ? $"{FileName}!" : Prefix)
        + (IsTransposed ? range.Transposed() : range);

    public bool IsCalled(string text) =>
        text.Equals(name, StringComparison.OrdinalIgnoreCase) || (!HasSiblings && text == FileName);

    /// <summary>The rows that hold something, in order.</summary>
    public int[] FilledRows() => [.. _rows.Keys.Order()];

    public IReadOnlyList<IndexedCell> Row(int row) => _rows.GetValueOrDefault(row) ?? [];

    /// <summary>A row's cells between two columns, both included.</summary>
    public ReadOnlySpan<IndexedCell> Row(int row, int left, int right)
    {
        if (!_rows.TryGetValue(row, out List<IndexedCell>? cells))
        {
            return [];
        }

        int start = cells[0].Index >= left ? 0 : Search(cells, left);
        int last = cells[^1].Index <= right ? cells.Count - 1 : Search(cells, right);
        return CollectionsMarshal.AsSpan(cells)[(start < 0 ? ~start : start)..(last < 0 ? ~last : last + 1)];
    }

    public IEnumerable<IndexedCell> Column(int column)
    {
        _rowsByColumn ??= IndexColumns();
        return (_rowsByColumn.GetValueOrDefault(column) ?? []).Select(row => new IndexedCell(row, this[row, column]));
    }

    /// <summary>The cell whose merged range lies over this empty one, if there is one and it holds something.</summary>
    public Cell? Covering(int row, int column) => Merges.Where(range => range.Holds(row, column))
        .Select(range => (Cell?)this[range.Top, range.Left]).FirstOrDefault(cell => cell is { IsEmpty: false });

    public void Set(int row, int column, Cell cell)
    {
        if (cell.IsEmpty)
        {
            return;
        }

        if (row != _lastRowIndex && !_rows.TryGetValue(_lastRowIndex = row, out _lastRow))
        {
            _rows[row] = _lastRow = [];
        }

        List<IndexedCell> cells = _lastRow!;
        int at = cells is [] || cells[^1].Index < column ? ~cells.Count : Search(cells, column);
        if (at >= 0)
        {
            cells[at] = new(column, cell);
        }
        else
        {
            cells.Insert(~at, new(column, cell));
        }

        _rowsByColumn = null;
    }

    /// <summary>A copy with only some of the cells. Addresses stay as they are.</summary>
    public Grid Where(Func<int, int, bool> keeps) => Copy(keeps, transposes: false);

    public Grid Transposed() => Copy((_, _) => true, transposes: true);

    /// <summary>A column's place among a row's cells, or the complement of where it would go.</summary>
    private static int Search(List<IndexedCell> row, int column)
    {
        // In a row without gaps, the first guess is right.
        ReadOnlySpan<IndexedCell> cells = CollectionsMarshal.AsSpan(row);
        int low = 0, high = cells.Length - 1;
        for (int at = Math.Clamp(column - cells[0].Index, 0, high); low <= high; at = (low + high) / 2)
        {
            if (cells[at].Index == column)
            {
                return at;
            }

            (low, high) = cells[at].Index < column ? (at + 1, high) : (low, at - 1);
        }

        return ~low;
    }

    private Grid Copy(Func<int, int, bool> keeps, bool transposes)
    {
        var copy = new Grid(file, name)
        {
            HasSiblings = HasSiblings,
            IsAmongFiles = IsAmongFiles,
            Separator = Separator,
            Formulas = Formulas,
            IsTransposed = IsTransposed != transposes,
            Merges = transposes ? Merges.ConvertAll(range => range.Transposed()) : Merges,
        };
        foreach (int row in FilledRows())
        {
            foreach ((int column, Cell cell) in _rows[row].Where(one => keeps(row, one.Index)))
            {
                copy.Set(transposes ? column : row, transposes ? row : column, cell);
            }
        }

        return copy;
    }

    private Dictionary<int, List<int>> IndexColumns()
    {
        Dictionary<int, List<int>> rowsByColumn = [];
        foreach (int row in FilledRows())
        {
            foreach (IndexedCell one in _rows[row])
            {
                (rowsByColumn.TryGetValue(one.Index, out var rows) ? rows : rowsByColumn[one.Index] = []).Add(row);
            }
        }

        return rowsByColumn;
    }
}
