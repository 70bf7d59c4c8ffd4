using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Finds the rows that name a table's columns, and the column that names its rows.</summary>
internal sealed class Headings
{
    private readonly Region _region;
    private readonly Vocabulary _vocabulary;

    // For each column with numbers, the last row that has one.
    private readonly Dictionary<int, int> _lastNumber = [];
    private readonly List<int> _above = [];
    private readonly List<int> _secondRows = [];
    private readonly List<int> _unitRows = [];

    public Headings(Region region, Vocabulary vocabulary)
    {
        (_region, _vocabulary) = (region, vocabulary);
        foreach (int row in region.Rows)
        {
            foreach (Filled one in region.Cells(row).Where(one => one.Cell.IsNumeric))
            {
                _lastNumber[one.Index] = row;
            }
        }

        Row = RowWithLabel() ?? FirstFullRow();
        _above.AddRange(region.Rows.TakeWhile(row => Row is null ? !region.HasNumbers(row) : row < Row)
            .Where(row => !region.HasNumbers(row)).Reverse());
        NameColumn = ColumnOfWords() ?? ColumnOfSerials();
        FindRowsBelow();
    }

    /// <summary>Null for a table without headings.</summary>
    public int? Row { get; }

    /// <summary>Null for a table whose rows have no names.</summary>
    public int? NameColumn { get; }

    /// <summary>The title just above, and the corner.</summary>
    public string[] Caption =>
    [
        .. _above.Take(1).Concat(_secondRows).Select(row => _region.Cells(row).First().Cell.Text),
        .. Row is { } heading ? _region.Cells(heading).Where(one => one.Index <= NameColumn).Select(one => one.Cell.Text) : [],
    ];

    private Grid Grid => _region.Grid;

    /// <summary>Whether a row is a title, a heading or a row of units.</summary>
    public bool Include(int row) => row == Row || _secondRows.Contains(row) || _unitRows.Contains(row)
        || (_above is [int last, ..] && row <= last && !_region.HasNumbers(row));

    /// <summary>The row whose cell names a column. Headings may take two rows, with the lower naming the parts.</summary>
    public int? RowNaming(int column)
    {
        if (Row is not { } main)
        {
            return null;
        }

        bool HasName(int row) => !Grid[row, column].IsEmpty;
        int? lower = _secondRows.Where(row => HasName(row) && !Units.IsUnit(Grid[row, column].Text)).Cast<int?>().FirstOrDefault();
        bool spansNext = Grid[main, column + 1].IsEmpty && _secondRows.Any(row => !Grid[row, column + 1].IsEmpty);
        return _vocabulary.Knows(Grid[main, column]) && !spansNext ? main
            : lower ?? (HasName(main) ? main : _above is [int upper, ..] && upper == main - 1 && HasName(upper) ? upper : null);
    }

    public string UnitBelow(int column) => _unitRows.Concat(_secondRows)
        .Select(row => (Row: row, Grid[row, column].Text))
        .FirstOrDefault(one => one.Text.Length > 0 && one.Row != RowNaming(column)).Text?.Trim('(', ')', '[', ']') ?? "";

    private static bool CountsColumns(Filled[] cells) =>
        cells.Length > 1 && cells.Index().All(one => one.Item.Cell.Value == one.Index + 1);

    private bool IsOverNumbers(int row, Filled one) => _lastNumber.GetValueOrDefault(one.Index, -1) > row;

    private bool StartsWithLabel(int row) => _region.Cells(row).First().Cell is var first
        && (_vocabulary.Knows(first) || CommonLabels.Summary.Match(Label.Plain(first.Text)) != Certainty.None)
        && _region.HasNumbers(row) && _region.Cells(row).Skip(1).All(one => !one.Cell.IsWord)
        && !(row == _region.Rows.First(_region.HasNumbers) && IsCorner(row));

    // "Cost, 1, 2, 3" heads numbered columns, unless a row of words has named them.
    private bool IsCorner(int row) =>
        CountsColumns([.. _region.Cells(row).Skip(1)]) && !_region.Rows.Any(other => !_region.HasNumbers(other) && NamesIn(other) > 1);

    // A label such as Supply that stands over numbers is a heading, whatever else its row holds.
    private int? RowWithLabel() => _region.Rows
        .Where(row => _region.Cells(row).Any(one => IsOverNumbers(row, one) && _vocabulary.Knows(one.Cell)))
        .Where(row => !StartsWithLabel(row))
        .Cast<int?>()
        .MaxBy(row => (!_region.IsTitle(row!.Value), !_region.HasNumbers(row.Value), NamesIn(row.Value)));

    private int NamesIn(int row) =>
        _region.Cells(row).Count(one => one.Cell.IsWord && IsOverNumbers(row, one) && !Units.IsUnit(one.Cell.Text));

    private int? FirstFullRow()
    {
        int? best = null;
        foreach (int row in _region.Rows.Where(row => !StartsWithLabel(row)))
        {
            if (!_region.HasNumbers(row))
            {
                best = NamesIn(row) > (best is { } other ? NamesIn(other) : 0) ? row : best;
            }
            else if (best is null && _region.Rows.FirstOrDefault(later => later > row, row) is var next
                && !_region.HasNumbers(next) && NamesIn(next) > 1 && !CountsColumns([.. _region.Cells(row).Skip(1)]))
            {
                // A title may hold a number, as "Week, 12" does.
                continue;
            }
            else if (2 * _region.Cells(row).Count(one => _lastNumber.ContainsKey(one.Index)) > _lastNumber.Count
                || (best is { } found && 2 * NamesIn(found) > _lastNumber.Count))
            {
                return best ?? (HeadsWithNumbers(row) ? row : null);
            }
        }

        return best;
    }

    private bool HeadsWithNumbers(int row)
    {
        Filled first = _region.Cells(row).First();
        bool lacksCorner = _region.Rows.Any(later => later > row && _region.Cells(later).First().Index < first.Index);
        string corner = Label.Plain(first.Cell.Text);
        return lacksCorner || (first.Cell.IsWord && CountsColumns([.. _region.Cells(row).Skip(1)]))
            || _region.Cells(row).Skip(1).Any(one => one.Cell.IsWord && IsOverNumbers(row, one) && one.Cell.Text.Length > 1)
            || CommonLabels.Names.Match(corner) != Certainty.None || CommonLabels.Serials.Match(corner) != Certainty.None;
    }

    private int? ColumnOfWords()
    {
        SortedDictionary<int, (Certainty Label, int Words, int Numbers)> columns = [];
        foreach (int row in _region.Rows.Where(row => row != Row && !Include(row) && _region.HasNumbers(row)))
        {
            foreach ((int column, Cell cell) in _region.Cells(row).Where(one => row > Row || Row is null || _vocabulary.Knows(one.Cell)))
            {
                (Certainty label, int words, int numbers) = columns.GetValueOrDefault(column);
                Certainty own = _vocabulary.Match(cell);
                columns[column] = (own > label ? own : label, words + (cell.IsWord ? 1 : 0), numbers + (cell.IsNumeric ? 1 : 0));
            }
        }

        return columns.Where(column => column.Value.Label != Certainty.None || column.Value.Words > column.Value.Numbers)
            .OrderByDescending(column => (column.Value.Label, column.Value.Words))
            .Select(column => (int?)column.Key).FirstOrDefault();
    }

    // Numbers are names only where the headings say so, or where they count the rows.
    private int? ColumnOfSerials()
    {
        if (Row is not { } heading || _lastNumber.Count < 2)
        {
            return null;
        }

        int first = _lastNumber.Keys.Min();
        Cell corner = Grid[heading, first];
        string plain = Label.Plain(corner.Text);
        double[] values = [.. _region.Rows.Where(row => row > heading).Select(row => Grid[row, first].Value)];
        bool isNames = corner.IsEmpty
            || CommonLabels.Names.Match(plain) != Certainty.None || CommonLabels.Serials.Match(plain) != Certainty.None
            || (!_vocabulary.Knows(corner) && (_lastNumber.Keys.All(column => column == first || _vocabulary.Knows(Grid[heading, column]))
                || (values.Length > 2 && values.Index().All(value => value.Item == value.Index + 1))));
        return isNames ? first : null;
    }

    private void FindRowsBelow()
    {
        foreach (int row in _region.Rows.Where(row => row > Row))
        {
            Filled[] cells = [.. _region.Cells(row).Where(one => _lastNumber.ContainsKey(one.Index) && one.Index != NameColumn)];
            Cell name = NameColumn is { } column ? Grid[row, column] : default;
            bool namesMore = cells.Any(one => Grid[Row!.Value, one.Index].IsEmpty && !Units.IsUnit(one.Cell.Text));
            if (cells.All(one => one.Cell.IsWord) ? namesMore : CountsColumns(cells) && namesMore)
            {
                _secondRows.Add(row);
            }
            else if (!_region.HasNumbers(row) && cells.All(one => one.Cell.Kind != CellKind.Sign)
                && (name.IsEmpty || CommonLabels.Unit.Match(Label.Plain(name.Text)) != Certainty.None))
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
