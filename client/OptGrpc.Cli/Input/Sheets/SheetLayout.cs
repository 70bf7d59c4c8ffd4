namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Finds the table within a sheet: its headings, its names, and its labelled rows and columns.</summary>
internal sealed class SheetLayout
{
    private const string LeftOut = "rows and columns left out";

    private readonly Grid _grid;
    private readonly Action<Entry> _emit;
    private readonly Dictionary<Label, int> _labelledRows = [];
    private readonly Dictionary<Label, int> _labelledColumns = [];

    public SheetLayout(Grid grid, ProblemKind kind, Action<Entry> emit)
    {
        (_grid, _emit) = (grid, emit);
        ILookup<Label, (int Row, int Column)> labels = grid.FindLabels();
        (Label rowLabel, Label otherLabel) = LabelsOf(kind);

        // A title may be a label too, but it stands alone in its row.
        (int Row, int Column)[] Find(Label label) =>
            labels[label].Where(at => grid.Rows[at.Row].Count(cell => !cell.IsEmpty) > 1).ToArray() is [_, ..] inRows
                ? inRows
                : [.. labels[label]];
        NameColumn = Find(rowLabel) is [.., var last] ? last.Column : throw Missing($"{rowLabel} row", kind);
        int[] RowsOf(Label label) => [.. Find(label).Where(at => at.Column == NameColumn).Select(at => at.Row)];
        if (kind == ProblemKind.Grading)
        {
            FindWeightRows(RowsOf(Label.Min), RowsOf(Label.Max) is [_, ..] rows ? rows : throw Missing("Max row", kind));
            HeadingRow = FindExamHeadings();
        }
        else
        {
            HeadingRow = Find(otherLabel).Where(at => at.Column != NameColumn).ToArray() is [.., var heading]
                ? heading.Row
                : throw Missing($"{otherLabel} column", kind);
            _labelledRows[rowLabel] = Only([.. RowsOf(rowLabel).Where(row => row != HeadingRow).Select(row => (row, NameColumn))], rowLabel, kind).Row;
            foreach (Label label in kind == ProblemKind.Blend ? [otherLabel, Label.Min, Label.Max] : (Label[])[otherLabel])
            {
                if (labels[label].Where(at => at.Row == HeadingRow && at.Column != NameColumn).ToArray() is [_, ..] found)
                {
                    _labelledColumns[label] = Only(found, label, kind).Column;
                }
            }
        }

        Rows = [.. Enumerable.Range(HeadingRow + 1, grid.Rows.Count - HeadingRow - 1).Where(IsDataRow)];
        if (Rows.Length == 0)
        {
            throw Missing("rows of data below the headings", kind);
        }

        Columns = [.. Enumerable.Range(0, grid.Width).Where(IsDataColumn)];
        if (Columns.Length == 0)
        {
            throw Missing("columns of data", kind);
        }
    }

    public int HeadingRow { get; }

    public int NameColumn { get; }

    /// <summary>The rows of sources, students or blends.</summary>
    public int[] Rows { get; }

    /// <summary>The columns of destinations, exams or ingredients.</summary>
    public int[] Columns { get; }

    /// <summary>The two labels by which a sheet of a kind is known. The first labels a row.</summary>
    public static (Label Row, Label Other) LabelsOf(ProblemKind kind) => kind switch
    {
        ProblemKind.Transport => (Label.Demand, Label.Supply),
        ProblemKind.Grading => (Label.Min, Label.Max),
        _ => (Label.Stock, Label.Profit),
    };

    public int Row(Label label) => _labelledRows[label];

    public int? Column(Label label) => _labelledColumns.TryGetValue(label, out int column) ? column : null;

    private InputException Missing(string what, ProblemKind kind) => new(_grid.Place, $"found no {what}; a {kind.Word()} sheet has " + kind switch
    {
        ProblemKind.Transport => "destinations across, sources down, a Supply column and a Demand row",
        ProblemKind.Grading => "exams across, students down, a Min row and a Max row",
        _ => "ingredients across, blends down, a Profit column and a Stock row",
    });

    private (int Row, int Column) Only((int Row, int Column)[] found, Label label, ProblemKind kind) => found switch
    {
        [var only] => only,
        [var first, var second, ..] => throw new InputException(
            _grid.At(second.Row, second.Column),
            $"{label} is here and in {Grid.Address(first.Row, first.Column)}, expected it once"),
        _ => throw Missing($"{label} row", kind),
    };

    // Min and Max are also first names. The limits are then the two that stand together.
    private void FindWeightRows(int[] mins, int[] maxes)
    {
        (int Min, int Max)[] pairs = [.. mins.SelectMany(min => maxes.Select(max => (min, max)))];
        pairs = pairs.Length == 1 ? pairs : [.. pairs.Where(pair => Math.Abs(pair.Min - pair.Max) == 1)];
        if (pairs is not [var (minRow, maxRow)])
        {
            throw new InputException(
                _grid.At(mins.Length > 1 ? mins[0] : maxes[0], NameColumn),
                "several rows are called Min or Max; if this is a student, add a surname");
        }

        (_labelledRows[Label.Min], _labelledRows[Label.Max]) = (minRow, maxRow);
        foreach (int row in mins.Concat(maxes).Except([minRow, maxRow]))
        {
            string reading = $"this row was read as a student, and rows {minRow + 1} and {maxRow + 1} as the limits";
            _emit(new Warning(_grid.At(row, NameColumn), reading, "students called Min or Max"));
        }
    }

    // No label marks the exams' headings. They are the first row that fills every column with a limit.
    private int FindExamHeadings()
    {
        int[] exams = [.. Enumerable.Range(0, _grid.Width).Where(column => column != NameColumn && HasLimit(column))];
        int[] full =
        [
            .. Enumerable.Range(0, _grid.Rows.Count).Except(_labelledRows.Values)
                .Where(row => exams.Length > 0 && exams.All(column => !_grid[row, column].IsEmpty)),
        ];
        if (full is not [int heading, ..])
        {
            throw Missing("row that names each exam with a Min or Max", ProblemKind.Grading);
        }

        string corner = _grid[heading, NameColumn].Text.ToLowerInvariant();
        bool cornerIsHeading = corner.Length == 0 || ((string[])["student", "name", "pupil", "exam"]).Any(corner.Contains);
        return cornerIsHeading || !exams.All(column => CellText.Of(_grid[heading, column]).IsNumber)
            ? heading
            : throw new InputException(
                _grid.At(heading, exams[0]),
                "this row looks like grades, expected a row above it that names every exam");
    }

    private bool HasLimit(int column) => _labelledRows.Values.Any(row => !_grid[row, column].IsEmpty);

    private bool IsDataRow(int row)
    {
        int filled = _grid.Rows[row].Count(cell => !cell.IsEmpty);
        if (filled == 0 || _labelledRows.ContainsValue(row))
        {
            return false;
        }

        int first = Array.FindIndex(_grid.Rows[row], cell => !cell.IsEmpty);
        if (filled == 1 && _grid[row, first].Text is ['#' or '`', ..] && row > _labelledRows.Values.Max())
        {
            return false;
        }

        string name = _grid[row, NameColumn].Text;
        bool isFootnote = filled == 1 && row > _labelledRows.Values.Max() && !CellText.Of(_grid[row, first]).IsNumber;
        if (isFootnote || Labels.Of(name) == Label.Summary)
        {
            int column = isFootnote ? first : NameColumn;
            _emit(new Warning(_grid.At(row, column), $"the row {Wording.Quote(_grid[row, column].Text)} was left out", LeftOut));
            return false;
        }

        return name.Length > 0 ? true : throw new InputException(_grid.At(row, NameColumn), "is empty, expected the row's name");
    }

    private bool IsDataColumn(int column)
    {
        if (column == NameColumn || _labelledColumns.ContainsValue(column))
        {
            return false;
        }

        string heading = _grid[HeadingRow, column].Text;
        int[] filled = [.. Rows.Concat(_labelledRows.Values).Where(row => !_grid[row, column].IsEmpty)];
        bool isRemarks = !HasLimit(column) && !filled.Any(row => CellText.Of(_grid[row, column]).IsNumber);
        if (isRemarks || Labels.Of(heading) == Label.Summary)
        {
            if (heading.Length > 0)
            {
                string reason = isRemarks ? "holds no numbers and was left out" : "was left out";
                _emit(new Warning(_grid.At(HeadingRow, column), $"the column {Wording.Quote(heading)} {reason}", LeftOut));
            }

            return false;
        }

        return heading.Length > 0 ? true : throw new InputException(
            _grid.At(filled[0], column),
            $"found {Wording.Quote(_grid[filled[0], column].Text)} in a column without a heading"
                + (_grid.Separator == ',' ? " (a number with a comma needs quotes)" : ""));
    }
}
