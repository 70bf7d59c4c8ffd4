using ClosedXML.Parser;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>A formula as it is written for one cell. Other cells may share it, or the array that it gives.</summary>
internal sealed class CellFormula(string text, int row, int column)
{
    public string Text => text;

    public Syntax Syntax => field ??= Syntax.Parse(text);

    public (int Row, int Column) Origin => (row, column);

    /// <summary>The cells that an array formula fills.</summary>
    public CellRange? ArrayRange { get; init; }

    /// <summary>The formula as Excel shows it in a cell.</summary>
    public string TextIn(SheetCell cell)
    {
        try
        {
            bool isMoved = ArrayRange is null && Origin != (cell.Row, cell.Column) && Syntax is not Unsupported;
            string? relative = isMoved ? FormulaConverter.ToR1C1(text, row + 1, column + 1) : null;
            return relative is null ? text : FormulaConverter.ToA1(relative, cell.Row + 1, cell.Column + 1);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library does not convert all that it parses.
            return text;
        }
    }
}

internal sealed class SheetCell(Worksheet sheet, int row, int column)
{
    public Worksheet Sheet => sheet;

    public int Row => row;

    public int Column => column;

    /// <summary>Null for a formula that was never calculated.</summary>
    public Value? Saved { get; set; } = Value.Blank;

    public CellFormula? Formula { get; set; }

    public Location Location => sheet.At(row, column);
}

/// <summary>A worksheet's cells, with their values as stored and their formulas.</summary>
/// <param name="name">Its name.</param>
/// <param name="location">Where it is, which has its name if the workbook has other sheets.</param>
/// <param name="load">Adds its cells, when they are first needed.</param>
internal sealed class Worksheet(string name, Location location, Action<Worksheet> load)
{
    public const int MaxRows = 1 << 20, MaxColumns = 1 << 14;

    private Dictionary<long, SheetCell>? _cells;
    private long[]? _sortedKeys;

    public string Name => name;

    public Location Location => location;

    public bool IsHidden { get; init; }

    /// <summary>Its part of the workbook. Null for a chart or another sheet without cells.</summary>
    public string? Path { get; init; }

    /// <summary>Those hidden by hand or by a filter. They are known once any cell has been asked for.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    public ICollection<SheetCell> Cells => Loaded.Values;

    private Dictionary<long, SheetCell> Loaded
    {
        get
        {
            if (_cells is null)
            {
                _cells = [];
                try
                {
                    load(this);
                }
                catch
                {
                    // Another model must not take the part that was read for the whole.
                    _cells = null;
                    throw;
                }
            }

            return _cells;
        }
    }

    public SheetCell? this[int row, int column] => Loaded.GetValueOrDefault(Key(row, column));

    public Location At(int row, int column) =>
        location with { Cell = (location.Cell is null ? "" : $"{name}!") + CellRange.Address(row, column) };

    public SheetCell GetOrAdd(int row, int column)
    {
        if (this[row, column] is not { } cell)
        {
            (Loaded[Key(row, column)], _sortedKeys) = (cell = new(this, row, column), null);
        }

        return cell;
    }

    /// <summary>The cells of a range, column by column, in time that follows their number.</summary>
    public IEnumerable<SheetCell> CellsIn(CellRange range)
    {
        long[] keys = _sortedKeys ??= [.. Loaded.Keys.Order()];
        int Seek(int column) => Array.BinarySearch(keys, Key(range.Top, column)) is var at && at >= 0 ? at : ~at;
        for (int at = Seek(range.Left); at < keys.Length && keys[at] <= Key(range.Bottom, range.Right);)
        {
            SheetCell cell = Loaded[keys[at]];
            if (range.Holds(cell.Row, cell.Column))
            {
                yield return cell;
                at++;
            }
            else
            {
                at = Seek(cell.Row < range.Top ? cell.Column : cell.Column + 1);
            }
        }
    }

    private static long Key(int row, int column) => (column * (MaxRows + 1L)) + row;
}
