namespace OptGrpc.Cli.Input.Grids;

/// <summary>A rectangle of cells, both corners included. Rows and columns count from 0.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right)
{
    public bool IsOneCell => Top == Bottom && Left == Right;

    public static string Address(int row, int column)
    {
        string letters = "";
        for (int rest = column; rest >= 0; rest = (rest / 26) - 1)
        {
            letters = (char)('A' + (rest % 26)) + letters;
        }

        return $"{letters}{row + 1}";
    }

    /// <summary>Reads an address such as <c>B7</c> or <c>$B$7</c>.</summary>
    public static (int Row, int Column)? ParseAddress(ReadOnlySpan<char> text)
    {
        const int MaxLetters = 5;
        text = text.Trim().TrimStart('$');
        int column = 0, letters = 0;
        for (; letters < Math.Min(text.Length, MaxLetters) && char.IsAsciiLetter(text[letters]); letters++)
        {
            column = (26 * column) + (char.ToUpperInvariant(text[letters]) - 'A' + 1);
        }

        return letters > 0 && int.TryParse(text[letters..].TrimStart('$'), out int row) && row > 0
            ? (row - 1, column - 1)
            : null;
    }

    /// <summary>Reads a range such as <c>A6:E9</c>, or a single address.</summary>
    public static CellRange? Parse(string text) =>
        text.Split(':') is { Length: <= 2 } corners
            && (ParseAddress(corners[0]), ParseAddress(corners[^1])) is ({ } one, { } other)
            ? new(
                Math.Min(one.Row, other.Row),
                Math.Min(one.Column, other.Column),
                Math.Max(one.Row, other.Row),
                Math.Max(one.Column, other.Column))
            : null;

    public bool Holds(int row, int column) => row >= Top && row <= Bottom && column >= Left && column <= Right;

    /// <summary>From its first cell to the last cell of another.</summary>
    public CellRange To(CellRange last) => this with { Bottom = last.Bottom, Right = last.Right };

    /// <summary>Every place in it, row by row.</summary>
    public IEnumerable<(int Row, int Column)> Places()
    {
        (int left, int columns) = (Left, Right - Left + 1);
        return Enumerable.Range(Top, Bottom - Top + 1)
            .SelectMany(_ => Enumerable.Range(left, columns), (row, column) => (row, column));
    }

    public CellRange Transposed() => new(Left, Top, Right, Bottom);

    public override string ToString() => $"{Address(Top, Left)}:{Address(Bottom, Right)}";
}
