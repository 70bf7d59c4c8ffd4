using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>The rows that name a table's columns, and the column that names its rows.</summary>
internal sealed class Headings
{
    private readonly Region _region;
    private readonly Vocabulary _vocabulary;

    // The rows without numbers above the headings, the nearest first.
    private readonly int[] _titles;
    private readonly List<int> _secondRows = [];
    private readonly List<int> _unitRows = [];

    public Headings(Region region, Vocabulary vocabulary)
    {
        (_region, _vocabulary) = (region, vocabulary);
        Row = new HeadingRow(region, vocabulary).Find();
        IEnumerable<int> above = region.Rows.TakeWhile(row => Row is null ? !region.HasNumbers(row) : row < Row);
        _titles = [.. above.Where(row => !region.HasNumbers(row)).Reverse()];
        NameColumn = ColumnOfWords() ?? ColumnOfSerials();
        if (Row is { } main)
        {
            FindRowsBelow(main);
        }
    }

    /// <summary>Null for a table without headings.</summary>
    public int? Row { get; }

    /// <summary>Null for a table whose rows have no names.</summary>
    public int? NameColumn { get; }

    /// <summary>The title just above, and the corner.</summary>
    public string[] Caption =>
    [
        .. _titles.Take(1).Concat(_secondRows).Select(row => _region.Cells(row).First().Cell.Text),
        .. _region.Cells(Row ?? -1).Where(one => one.Index <= NameColumn).Select(one => one.Cell.Text),
    ];

    private Grid Grid => _region.Grid;

    /// <summary>Whether a row is a title, a heading or a row of units.</summary>
    public bool Include(int row) => row == Row || _secondRows.Contains(row) || _unitRows.Contains(row)
        || (_titles is [int last, ..] && row <= last && !_region.HasNumbers(row));

    /// <summary>The row whose cell names a column. Of two rows of headings, the lower names the parts.</summary>
    public int? RowNaming(int column)
    {
        if (Row is not { } main)
        {
            return null;
        }

        bool spansNext = Grid[main, column + 1].IsEmpty && _secondRows.Any(row => !Grid[row, column + 1].IsEmpty);
        if (_vocabulary.Knows(Grid[main, column]) && !spansNext)
        {
            return main;
        }

        bool IsFilled(int row) => !Grid[row, column].IsEmpty;
        int lower = _secondRows.FindIndex(row => IsFilled(row) && !Units.IsUnit(Grid[row, column].Text));
        return lower >= 0 ? _secondRows[lower]
            : IsFilled(main) ? main
            : _titles is [int upper, ..] && upper == main - 1 && column != NameColumn && IsFilled(upper) ? upper
            : null;
    }

    public string UnitBelow(int column) => _unitRows.Concat(_secondRows).Where(row => row != RowNaming(column))
        .Select(row => Grid[row, column].Text.Trim('(', ')', '[', ']')).FirstOrDefault(text => text is not "", "");

    /// <summary>The column that holds the labels of rows, or else the most words.</summary>
    private int? ColumnOfWords()
    {
        Dictionary<int, ColumnCounts> columns = [];
        foreach (int row in _region.Rows.Where(row => row != Row && _region.HasNumbers(row)))
        {
            foreach ((int column, Cell cell) in _region.Span(row))
            {
                Certainty label = _vocabulary.Match(cell);
                if (row < Row && label == Certainty.None)
                {
                    continue;
                }

                ColumnCounts counts = columns.GetValueOrDefault(column) ?? (columns[column] = new ColumnCounts(column));
                counts.Label = label > counts.Label && !HeadsNamesBeside(row, column) ? label : counts.Label;
                counts.Words += cell.IsWord ? 1 : 0;
                counts.Numbers += cell.IsNumeric ? 1 : 0;
            }
        }

        return columns.Values.Where(one => one.Label != Certainty.None || one.Words > one.Numbers)
            .OrderByDescending(one => (int)one.Label).ThenByDescending(one => one.Words).ThenBy(one => one.Column)
            .FirstOrDefault()?.Column;
    }

    // "From" may stand once to the left of all the sources' names.
    private bool HeadsNamesBeside(int row, int column) =>
        Grid[row, column + 1].IsWord && Grid[row + 1, column + 1].IsWord && Grid[row + 1, column].IsEmpty;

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
            _region.LastNumbers.Keys.All(one => one == first || _vocabulary.Knows(Grid[heading, one]));
        bool isNames = corner.IsEmpty || CommonLabels.HeadsNames(corner.Text)
            || (!_vocabulary.Knows(corner) && (othersAreLabels || (cells.Length > 2 && HeadingRow.Count(cells))));
        return isNames ? first : null;
    }

    private void FindRowsBelow(int main)
    {
        foreach (int row in _region.Rows.Where(row => row > main))
        {
            Filled[] filled = [.. _region.Cells(row)
                .Where(one => _region.LastNumbers.ContainsKey(one.Index) && one.Index != NameColumn)];
            Cell[] cells = [.. filled.Select(one => one.Cell)];
            Cell name = Grid[row, NameColumn ?? -1];
            bool namesMore = filled.Any(one => Grid[main, one.Index].IsEmpty && !Units.IsUnit(one.Cell.Text));
            if (namesMore && (cells.All(cell => cell.IsWord) || HeadingRow.Count(cells)))
            {
                _secondRows.Add(row);
            }
            else if (!_region.HasNumbers(row) && cells.All(cell => cell.Kind != CellKind.Sign)
                && (name.IsEmpty || CommonLabels.Unit.Matches(name.Text)))
            {
                _unitRows.Add(row);
            }
            else
            {
                return;
            }
        }
    }

    private sealed class ColumnCounts(int column)
    {
        public int Column => column;

        /// <summary>The surest label among its cells.</summary>
        public Certainty Label { get; set; }

        public int Words { get; set; }

        public int Numbers { get; set; }
    }
}
