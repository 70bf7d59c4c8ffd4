namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Names a cell as Solver's reports do: by the nearest text to its left, and the nearest above it.</summary>
internal sealed class CellLabels
{
    private const int MaxLength = 40;

    private readonly Dictionary<(Worksheet Sheet, bool IsAbove), (int Line, int Place)[]> _texts = [];

    public string Left(Worksheet sheet, int row, int column) => Before(sheet, isAbove: false, (row, column));

    public string Above(Worksheet sheet, int row, int column) => Before(sheet, isAbove: true, (column, row));

    private string Before(Worksheet sheet, bool isAbove, (int Line, int Place) cell)
    {
        if (!_texts.TryGetValue((sheet, isAbove), out (int Line, int Place)[]? texts))
        {
            // A sign such as <= names nothing.
            _texts[(sheet, isAbove)] = texts =
            [
                .. sheet.Cells.Where(one => one.Saved is Text saved && saved.Content.Any(char.IsLetterOrDigit))
                    .Select(one => isAbove ? (one.Column, one.Row) : (one.Row, one.Column)).Order(),
            ];
        }

        int before = (Array.BinarySearch(texts, cell) is var at && at >= 0 ? at : ~at) - 1;
        if (before < 0 || texts[before].Line != cell.Line)
        {
            return "";
        }

        SheetCell label = (isAbove ? sheet[texts[before].Place, cell.Line] : sheet[cell.Line, texts[before].Place])!;
        string[] words = ((Text)label.Saved!).Content.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string text = string.Join(' ', words).TrimEnd(':');
        return text.Length <= MaxLength ? text : string.Concat(text.EnumerateRunes().Take(MaxLength - 3)) + "...";
    }
}
