namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Looks for signs that a table which could be read is not the one that its author meant.</summary>
internal sealed class LayoutDoubts(Grid grid, SheetLayout layout, Action<Finding> emit)
{
    public void Report()
    {
        CheckNumbersAbove();
        CheckRowsApart();
        CheckRepeats(layout.Rows.Select(row => (row, layout.NameColumn)));
        CheckRepeats(layout.Columns.Select(column => (layout.HeadingRow, column)));
    }

    // A sheet made for Excel's Solver has the costs in one table, and Supply and Demand on a second one of shipments.
    private void CheckNumbersAbove()
    {
        int Numbers(int row) => layout.Columns.Count(column => CellText.Of(grid[row, column]).IsNumber);
        string Name(int row) => grid[row, layout.NameColumn].Text;
        HashSet<string> names = [.. layout.Rows.Select(Name)];
        foreach (int row in Enumerable.Range(0, layout.HeadingRow).Except(layout.LabelledRows))
        {
            Location location = grid.At(row, layout.NameColumn);
            string headings = $"the headings at {grid.Address(layout.HeadingRow, layout.Columns[0])}";
            if (Numbers(row) > 0 && names.Contains(Name(row)))
            {
                throw new InputException(
                    location, $"{Wording.Quote(Name(row))} has numbers here and after {headings}, expected one table");
            }

            // One number in a line of the file may belong to a title, as in "Week, 12".
            if (Numbers(row) > (grid.IsTransposed ? 0 : 1))
            {
                string text = $"this {grid.RowWord} comes before {headings}, and was left out";
                emit(new Warning(location, text, "rows and columns left out"));
            }
        }
    }

    // What follows the closing row is often a summary under a label that is not known here.
    private void CheckRowsApart()
    {
        int closing = layout.LabelledRows.Max();
        foreach (int row in layout.Rows.Where(row => layout.Rows[0] < closing && closing < row))
        {
            string text = $"{Wording.Quote(grid[row, layout.NameColumn].Text)} was read as data, "
                + $"though it comes after {Wording.Quote(grid[closing, layout.NameColumn].Text)}";
            emit(new Warning(grid.At(row, layout.NameColumn), text, "rows of data after the table's end"));
        }
    }

    private void CheckRepeats(IEnumerable<(int Row, int Column)> names)
    {
        Dictionary<string, string> firstAddress = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int row, int column) in names)
        {
            string name = grid[row, column].Text;
            if (!firstAddress.TryAdd(name, grid.Address(row, column)))
            {
                string text = $"{Wording.Quote(name)} is also in {firstAddress[name]}; the two were kept apart";
                emit(new Warning(grid.At(row, column), text, "repeated names"));
            }
        }
    }
}
