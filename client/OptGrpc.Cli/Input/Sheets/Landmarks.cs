namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Finds a table within a sheet by its labels, wherever it lies and whatever titles stand above it.</summary>
internal sealed class Landmarks
{
    private static readonly string[] CornerWords = ["student", "name", "pupil", "exam"];

    private readonly Grid _grid;
    private readonly ProblemKind _kind;
    private readonly ILookup<Label, (int Row, int Column)> _labels;

    public Landmarks(Grid grid, ProblemKind kind, Action<Entry> emit)
    {
        (_grid, _kind, _labels) = (grid, kind, grid.FindLabels());
        (Label rowLabel, Label otherLabel) = LabelsOf(kind);
        NameColumn = Find(rowLabel) is [.., var last] ? last.Column : throw Missing($"{rowLabel} row");
        if (kind == ProblemKind.Grading)
        {
            FindWeightRows(emit);
            HeadingRow = FindExamHeadings();
            return;
        }

        HeadingRow = Array.FindAll(Find(otherLabel), at => at.Column != NameColumn) is [.., var heading]
            ? heading.Row
            : throw Missing($"{otherLabel} column");
        Rows[rowLabel] = OnlyOne(rowLabel, at => at.Column == NameColumn && at.Row != HeadingRow)?.Row
            ?? throw Missing($"{rowLabel} row");
        foreach (Label label in kind == ProblemKind.Blend ? [otherLabel, Label.Min, Label.Max] : new[] { otherLabel })
        {
            if (OnlyOne(label, at => at.Row == HeadingRow && at.Column != NameColumn) is { } found)
            {
                Columns[label] = found.Column;
            }
        }
    }

    public int HeadingRow { get; }

    public int NameColumn { get; }

    public Dictionary<Label, int> Rows { get; } = [];

    public Dictionary<Label, int> Columns { get; } = [];

    /// <summary>The two labels by which a sheet of a kind is known. The first labels a row.</summary>
    public static (Label Row, Label Other) LabelsOf(ProblemKind kind) => kind switch
    {
        ProblemKind.Transport => (Label.Demand, Label.Supply),
        ProblemKind.Grading => (Label.Min, Label.Max),
        _ => (Label.Stock, Label.Profit),
    };

    public InputException Missing(string what)
    {
        string layout = _kind switch
        {
            ProblemKind.Transport => "destinations across, sources down, a Supply column and a Demand row",
            ProblemKind.Grading => "exams across, students down, a Min row and a Max row",
            _ => "ingredients across, blends down, a Profit column and a Stock row",
        };
        return new InputException(_grid.Place, $"found no {what}; a {_kind.Word()} sheet has {layout}");
    }

    // A title may be a label too, but it stands alone in its row.
    private (int Row, int Column)[] Find(Label label) =>
        _labels[label].Where(at => _grid.Filled(at.Row).Count() > 1).ToArray() is [_, ..] inTable
            ? inTable
            : [.. _labels[label]];

    private (int Row, int Column)? OnlyOne(Label label, Predicate<(int Row, int Column)> isInPlace) =>
        Array.FindAll(Find(label), isInPlace) switch
        {
            [var first, var second, ..] => throw new InputException(
                _grid.At(second.Row, second.Column),
                $"{label} is here and in {Grid.Address(first.Row, first.Column)}, expected it once"),
            [var only] => only,
            _ => null,
        };

    // Min and Max are also first names. The limits are the two that stand together.
    private void FindWeightRows(Action<Entry> emit)
    {
        int[] RowsOf(Label label) => [.. _labels[label].Where(at => at.Column == NameColumn).Select(at => at.Row)];
        int[] mins = RowsOf(Label.Min), maxes = RowsOf(Label.Max) is [_, ..] found ? found : throw Missing("Max row");
        bool AreTogether(int one, int other) => Enumerable.Range(Math.Min(one, other) + 1, Math.Abs(one - other) - 1)
            .All(row => !_grid.Filled(row).Any());
        (int, int)[] pairs = [.. from min in mins from max in maxes where AreTogether(min, max) select (min, max)];
        (Rows[Label.Min], Rows[Label.Max]) = pairs is [var only] ? only : throw new InputException(
            _grid.At(mins.Length > 1 ? mins[0] : maxes[0], NameColumn),
            "expected one Min row and one Max row next to each other; if this is a student, add a surname");
        foreach (int row in mins.Concat(maxes).Except(Rows.Values))
        {
            string limits = $"rows {Rows[Label.Min] + 1} and {Rows[Label.Max] + 1}";
            string reading = $"this row was read as a student, and {limits} as the limits";
            emit(new Warning(_grid.At(row, NameColumn), reading, "students called Min or Max"));
        }
    }

    // No label marks the exams' headings. They are the first row that fills every column with a limit.
    private int FindExamHeadings()
    {
        int[] exams = [.. Rows.Values.SelectMany(_grid.Filled).Except([NameColumn]).Order()];
        int heading = Enumerable.Range(0, _grid.Rows.Count).Except(Rows.Values)
            .FirstOrDefault(row => exams.All(column => !_grid[row, column].IsEmpty), -1);
        if (exams.Length == 0 || heading < 0)
        {
            throw Missing("row that names each exam with a Min or Max");
        }

        string corner = _grid[heading, NameColumn].Text.ToLowerInvariant();
        bool mayBeStudent = corner.Length > 0 && !CornerWords.Any(corner.Contains)
            && exams.All(column => CellText.Of(_grid[heading, column]).IsNumber);
        return !mayBeStudent ? heading : throw new InputException(
            _grid.At(heading, exams[0]), "this row looks like grades, expected a row above it that names every exam");
    }
}
