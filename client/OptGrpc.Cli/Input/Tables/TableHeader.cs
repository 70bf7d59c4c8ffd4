using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>The rows that name a table's columns, and the column that names its rows.</summary>
internal sealed class TableHeader
{
    private readonly Region _region;

    private readonly List<int> _secondRows = [];
    private readonly List<int> _unitRows = [];

    public TableHeader(Region region)
    {
        _region = region;

        // Names and a column of "yes" are a table too, though no numbers show it.
        int? ofChoices =
            region.LastNumbers.Count > 0 ? null : region.Rows.Where(region.HeadsChoices).Min(row => (int?)row);
        Row = ofChoices ?? new HeadingRow(region).Find();
        IEnumerable<int> above = region.Rows.TakeWhile(row => Row is null ? !region.HasNumbers(row) : row < Row);
        Titles = [.. above.Where(row => !region.HasNumbers(row)).Reverse()];
        NameColumn = ofChoices is not null ? region.Cells(Row!.Value).First().Index
            : ColumnOfWords() ?? ColumnOfSerials();
        if (Row is { } main)
        {
            FindRowsBelow(main);
        }
    }

    /// <summary>Null for a table without headings.</summary>
    public int? Row { get; }

    /// <summary>Null for a table whose rows have no names.</summary>
    public int? NameColumn { get; }

    /// <summary>The rows without numbers above the headings, the nearest first.</summary>
    public int[] Titles { get; }

    /// <summary>The title just above, and the corner.</summary>
    public string[] Caption =>
    [
        .. Titles.Take(1).Concat(_secondRows).Select(row => _region.Cells(row).First().Cell.Text),
        .. _region.Cells(Row ?? -1).Where(one => one.Index <= NameColumn).Select(one => one.Cell.Text),
    ];

    private Grid Grid => _region.Grid;

    private Vocabulary Vocabulary => _region.Vocabulary;

    /// <summary>Whether a row is a title, a heading or a row of units.</summary>
    public bool Includes(int row) => row == Row || _secondRows.Contains(row) || _unitRows.Contains(row)
        || (Titles is [int last, ..] && row <= last && !_region.HasNumbers(row));

    /// <summary>The row whose cell names a column. Of two rows of headings, the lower names the parts.</summary>
    public int? RowNaming(int column)
    {
        if (Row is not { } main)
        {
            return null;
        }

        bool spansNext = Grid[main, column + 1].IsEmpty && _secondRows.Any(row => !Grid[row, column + 1].IsEmpty);
        if (Vocabulary.Knows(Grid[main, column]) && !spansNext)
        {
            return main;
        }

        bool IsFilled(int row) => !Grid[row, column].IsEmpty;
        int lower = _secondRows.FindIndex(row => IsFilled(row) && !Units.IsUnit(Grid[row, column].Text));
        return lower >= 0 ? _secondRows[lower]
            : IsFilled(main) ? main
            : Titles is [int upper, ..] && upper == main - 1 && column != NameColumn && IsFilled(upper) ? upper
            : null;
    }

    public string UnitBelow(int column) => _unitRows.Concat(_secondRows).Where(row => row != RowNaming(column))
        .Select(row => Grid[row, column].Text.Trim('(', ')', '[', ']')).FirstOrDefault(text => text is not "", "");

    /// <summary>The column that names every row; of several, the one with labels, or the most words.</summary>
    private int? ColumnOfWords()
    {
        // Above the headings, only labels count: other words there are titles.
        int[] rows = [.. _region.Rows.Where(row => row != Row && _region.HasNumbers(row))];
        int[] body = Array.FindAll(rows, row => row > (Row ?? -1));
        int[] unlabelled = Array.FindAll(body, row => !_region.Cells(row).Any(one => Vocabulary.IsLabel(one.Cell)));
        int firstNumbers = _region.LastNumbers.Where(last => last.Value >= (Row ?? 0)).Min(last => (int?)last.Key) ?? 0;
        IEnumerable<int?> columns =
            from row in rows
            from one in _region.Cells(row)
            where one.Cell.IsWord && (row > (Row ?? -1) || Vocabulary.Knows(one.Cell))
            group one.Cell by one.Index into words
            let column = words.Key
            let label = words.Max(Vocabulary.Match)
            where label != Certainty.None || words.Count() > body.Count(row => Grid[row, column].IsNumeric)
            let given = Vocabulary.Parse(Grid[Row ?? -1, column].Text).Given
            let namesAll = (label != Certainty.None || column < firstNumbers) && NamesAll(column, unlabelled)
            orderby given != Lexicon.Names, given == Lexicon.Ignore, !namesAll, -(int)label, -words.Count(), column
            select (int?)column;
        return columns.FirstOrDefault();
    }

    // Not a caption such as "From" that stands once beside the names, nor servings such as "1 cup".
    private bool NamesAll(int column, int[] rows) => rows.All(row => !Grid[row, column].IsEmpty)
        && 2 * rows.Count(row => IsMeasure(Grid[row, column].Text)) <= rows.Length;

    private static bool IsMeasure(string text) => text is [>= '0' and <= '9', ..] && text.Any(char.IsLetter);

    // Numbers are names only where the headings say so, or where they count the rows.
    private int? ColumnOfSerials()
    {
        if (Row is not { } heading || _region.LastNumbers.Count < 2)
        {
            return null;
        }

        int first = _region.LastNumbers.Keys.Min();
        Cell corner = Grid[heading, first];
        Cell[] cells = [.. _region.Rows.Where(row => row > heading).Select(row => Grid[row, first])];
        bool othersAreLabels =
            _region.LastNumbers.Keys.All(one => one == first || Vocabulary.Knows(Grid[heading, one]));
        bool isNames = corner.IsEmpty || Vocabulary.HeadsNames(corner)
            || (!Vocabulary.Knows(corner) && (othersAreLabels || (cells.Length > 2 && HeadingRow.IsCounting(cells))));
        return isNames ? first : null;
    }

    private void FindRowsBelow(int main)
    {
        foreach (int row in _region.Rows.Where(row => row > main))
        {
            IndexedCell[] filled = [.. _region.Cells(row)
                .Where(one => _region.LastNumbers.ContainsKey(one.Index) && one.Index != NameColumn)];
            Cell[] cells = [.. filled.Select(one => one.Cell)];
            Cell name = Grid[row, NameColumn ?? -1];
            bool namesMore = filled.Any(one => Grid[main, one.Index].IsEmpty && !Units.IsUnit(one.Cell.Text));
            if (namesMore && (cells.All(cell => cell.IsWord) || HeadingRow.IsCounting(cells)))
            {
                _secondRows.Add(row);
            }
            else if (!_region.HasNumbers(row) && cells.All(cell => cell.Kind != CellKind.Sign)
                && (name.IsEmpty || Vocabulary.Is(name, Lexicon.Unit)))
            {
                _unitRows.Add(row);
            }
            else
            {
                return;
            }
        }
    }
}
