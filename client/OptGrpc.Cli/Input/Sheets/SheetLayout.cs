namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Sorts a table's rows and columns into data, and the totals and remarks that people add to it.</summary>
internal sealed class SheetLayout
{
    private readonly Grid _grid;
    private readonly Landmarks _marks;
    private readonly Action<Finding> _emit;
    private readonly int _lastRow;

    public SheetLayout(Grid grid, ProblemKind kind, Action<Finding> emit)
    {
        (_grid, _marks, _emit) = (grid, new Landmarks(grid, kind, emit), emit);
        _lastRow = FindLastRow();
        Rows = Enumerable.Range(0, grid.Rows.Count).Skip(HeadingRow + 1).Where(IsDataRow).ToArray() is [_, ..] rows
            ? rows
            : throw _marks.Missing(
                grid.IsTransposed ? "data to the right of the names" : "rows of data below the headings");
        Columns = Enumerable.Range(0, grid.Width).Where(IsDataColumn).ToArray() is [_, ..] columns
            ? columns
            : throw _marks.Missing("columns of data");
    }

    public int HeadingRow => _marks.HeadingRow;

    public int NameColumn => _marks.NameColumn;

    /// <summary>The rows of sources, students or blends.</summary>
    public int[] Rows { get; }

    /// <summary>The columns of destinations, exams or ingredients.</summary>
    public int[] Columns { get; }

    /// <summary>The rows of demands, limits or stocks.</summary>
    public IEnumerable<int> LabelledRows => _marks.Rows.Values;

    public int Row(Label label) => _marks.Rows[label];

    public int Column(Label label) => _marks.Columns[label];

    public bool HasColumn(Label label) => _marks.Columns.ContainsKey(label);

    // The labelled rows close the table, unless they open it. Then an empty row does.
    private int FindLastRow()
    {
        bool HasData(int row) => !LabelledRows.Contains(row) && _grid.Filled(row).Any();
        int last = Math.Max(HeadingRow, LabelledRows.Max());
        return Enumerable.Range(0, last).Skip(HeadingRow + 1).Any(HasData)
            ? last
            : Enumerable.Range(0, _grid.Rows.Count).Skip(last + 1)
                .SkipWhile(row => !HasData(row)).TakeWhile(HasData).LastOrDefault(last);
    }

    private bool IsDataRow(int row)
    {
        int[] filled = [.. _grid.Filled(row)];
        if (filled is [] || LabelledRows.Contains(row))
        {
            return false;
        }

        // A comment, or the fence around text copied from Markdown.
        if (filled is [int only] && row > LabelledRows.Max() && _grid[row, only].Text is ['#', ' ', ..] or ['`', ..])
        {
            return false;
        }

        bool isNote = row > _lastRow && !filled.Any(column => CellText.Of(_grid[row, column]).IsNumber);
        if (isNote || Labels.Of(_grid[row, NameColumn].Text) == Label.Summary)
        {
            LeaveOut(row, isNote ? filled[0] : NameColumn, _grid.RowWord);
            return false;
        }

        if (_grid[row, NameColumn].IsEmpty)
        {
            throw new InputException(_grid.At(row, NameColumn), $"is empty, expected the {_grid.RowWord}'s name");
        }

        return true;
    }

    private bool IsDataColumn(int column)
    {
        if (column == NameColumn || _marks.Columns.ContainsValue(column))
        {
            return false;
        }

        Cell heading = _grid[HeadingRow, column];
        int[] filled = [.. Rows.Concat(LabelledRows).Where(row => !_grid[row, column].IsEmpty)];
        if (!filled.Any(row => IsMeantAsNumber(row, column)))
        {
            bool isTitle = _grid.IsTransposed && column < NameColumn;
            if (!heading.IsEmpty && !isTitle)
            {
                LeaveOut(HeadingRow, column, _grid.ColumnWord, " holds no numbers and");
            }

            return false;
        }

        bool isSerial = Labels.HeadsSerials(heading.Text) && !filled.Intersect(LabelledRows).Any();
        if (isSerial || Labels.Of(heading.Text) == Label.Summary)
        {
            LeaveOut(HeadingRow, column, _grid.ColumnWord);
            return false;
        }

        if (heading.IsEmpty)
        {
            string found = Wording.Quote(_grid[filled[0], column].Text);
            string advice = _grid.Separator == ',' ? " (a number with a comma needs quotes)" : "";
            throw new InputException(
                _grid.At(filled[0], column), $"found {found} in a {_grid.ColumnWord} without a heading{advice}");
        }

        return true;
    }

    // A column with "12 kg" or "#N/A" for its stock is data, and will be refused by address.
    private bool IsMeantAsNumber(int row, int column) => _marks.Rows.ContainsValue(row)
        ? _grid[row, column].Text.Any(c => char.IsDigit(c) || c == '#')
        : CellText.Of(_grid[row, column]).IsNumber;

    private void LeaveOut(int row, int column, string what, string reason = "")
    {
        string text = $"the {what} {Wording.Quote(_grid[row, column].Text)}{reason} was left out";
        _emit(new Warning(_grid.At(row, column), text, "rows and columns left out"));
    }
}
