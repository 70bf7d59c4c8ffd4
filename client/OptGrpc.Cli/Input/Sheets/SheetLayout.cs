namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Sorts a table's rows and columns into data, and the totals and remarks that people add to it.</summary>
internal sealed class SheetLayout
{
    private readonly Grid _grid;
    private readonly Landmarks _marks;
    private readonly Action<Entry> _emit;

    public SheetLayout(Grid grid, ProblemKind kind, Action<Entry> emit)
    {
        (_grid, _marks, _emit) = (grid, new Landmarks(grid, kind, emit), emit);
        Rows = Enumerable.Range(0, grid.Rows.Count).Skip(HeadingRow + 1).Where(IsDataRow).ToArray() is [_, ..] rows
            ? rows
            : throw _marks.Missing("rows of data below the headings");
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

    public int Row(Label label) => _marks.Rows[label];

    public int Column(Label label) => _marks.Columns[label];

    public bool HasColumn(Label label) => _marks.Columns.ContainsKey(label);

    private bool IsDataRow(int row)
    {
        int[] filled = [.. _grid.Filled(row).Take(2)];
        if (filled is [] || _marks.Rows.ContainsValue(row))
        {
            return false;
        }

        if (filled is [int only] && row > _marks.Rows.Values.Max() && !CellText.Of(_grid[row, only]).IsNumber)
        {
            // A footnote, unless it is a comment or the fence around text copied from Markdown.
            WarnIf(_grid[row, only].Text is not ['#' or '`', ..], row, only, "row");
            return false;
        }

        Cell name = _grid[row, NameColumn];
        bool isSummary = Labels.Of(name.Text) == Label.Summary;
        WarnIf(isSummary, row, NameColumn, "row");
        return name.IsEmpty
            ? throw new InputException(_grid.At(row, NameColumn), "is empty, expected the row's name")
            : !isSummary;
    }

    private bool IsDataColumn(int column)
    {
        if (column == NameColumn || _marks.Columns.ContainsValue(column))
        {
            return false;
        }

        Cell heading = _grid[HeadingRow, column];
        int[] filled = [.. Rows.Concat(_marks.Rows.Values).Where(row => !_grid[row, column].IsEmpty)];
        if (!filled.Any(row => IsMeantAsNumber(row, column)))
        {
            WarnIf(!heading.IsEmpty, HeadingRow, column, "column", " holds no numbers and");
            return false;
        }

        if (heading.IsEmpty)
        {
            string found = Wording.Quote(_grid[filled[0], column].Text);
            string advice = _grid.Separator == ',' ? " (a number with a comma needs quotes)" : "";
            throw new InputException(
                _grid.At(filled[0], column), $"found {found} in a column without a heading{advice}");
        }

        bool isSummary = Labels.Of(heading.Text) == Label.Summary;
        WarnIf(isSummary, HeadingRow, column, "column");
        return !isSummary;
    }

    // A column with "12 kg" or "#N/A" for its stock is data, and will be refused by address.
    private bool IsMeantAsNumber(int row, int column) => _marks.Rows.ContainsValue(row)
        ? _grid[row, column].Text.Any(c => char.IsDigit(c) || c == '#')
        : CellText.Of(_grid[row, column]).IsNumber;

    private void WarnIf(bool isLeftOut, int row, int column, string what, string reason = "")
    {
        if (isLeftOut)
        {
            string text = $"the {what} {Wording.Quote(_grid[row, column].Text)}{reason} was left out";
            _emit(new Warning(_grid.At(row, column), text, "rows and columns left out"));
        }
    }
}
