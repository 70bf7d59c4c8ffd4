using OptGrpc.Cli.Input.Numbers;

namespace OptGrpc.Cli.Input.Sheets;

/// <summary>One cell. A workbook stores some as numbers; all others are text, to be read as people typed it.</summary>
/// <param name="Text">What it shows, trimmed. For a stored number, that number with a decimal point.</param>
/// <param name="IsStoredNumber">Whether the workbook stores it as a number.</param>
/// <param name="IsCovered">Whether it is empty only because a merged cell with a value lies over it.</param>
internal readonly record struct Cell(string Text, bool IsStoredNumber = false, bool IsCovered = false)
{
    public static readonly Cell Empty = new("");

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Whether it is empty, or holds the dash that people type for "none".</summary>
    public bool IsBlank => IsEmpty || (Text is [var only] && NumberText.ToAscii(only) == '-');
}

/// <summary>A worksheet or a delimited file.</summary>
/// <param name="File">The file that holds it.</param>
/// <param name="Name">Its name, when the workbook has several.</param>
/// <param name="Rows">Its rows, which may differ in length.</param>
/// <param name="Separator">What separates the cells of a delimited file.</param>
internal sealed record Grid(Location File, string? Name, List<Cell[]> Rows, char? Separator = null)
{
    public int Width { get; } = Rows.Count == 0 ? 0 : Rows.Max(row => row.Length);

    public Location Location => File with { Cell = Name };

    /// <summary>Whether its rows are the file's columns. Addresses and words in messages stay the file's own.</summary>
    public bool IsTransposed { get; private init; }

    public string RowWord => IsTransposed ? "column" : "row";

    public string ColumnWord => IsTransposed ? "row" : "column";

    public Cell this[int row, int column] => column < Rows[row].Length ? Rows[row][column] : Cell.Empty;

    public Grid Transposed()
    {
        Cell[] Column(int column) => [.. Enumerable.Range(0, Rows.Count).Select(row => this[row, column])];
        return new Grid(File, Name, [.. Enumerable.Range(0, Width).Select(Column)], Separator) { IsTransposed = true };
    }

    public string Address(int row, int column)
    {
        (row, column) = IsTransposed ? (column, row) : (row, column);
        string letters = "";
        for (int rest = column; rest >= 0; rest = (rest / 26) - 1)
        {
            letters = (char)('A' + (rest % 26)) + letters;
        }

        return $"{letters}{row + 1}";
    }

    public Location At(int row, int column) =>
        File with { Cell = (Name is null ? "" : Name + "!") + Address(row, column) };

    /// <summary>The columns in which a row has something.</summary>
    public IEnumerable<int> Filled(int row) =>
        Enumerable.Range(0, Rows[row].Length).Where(column => !Rows[row][column].IsEmpty);

    /// <summary>Every cell that holds a label, row by row.</summary>
    public ILookup<Label, (int Row, int Column)> FindLabels() => Rows
        .SelectMany((cells, row) => cells.Select((cell, column) => (Label: Labels.Of(cell.Text), At: (row, column))))
        .Where(found => found.Label != Label.None)
        .ToLookup(found => found.Label, found => found.At);
}
