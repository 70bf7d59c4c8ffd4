namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Finds a table within a sheet by its labels, wherever it lies and whatever titles stand above it.</summary>
internal sealed class Landmarks
{
    private readonly Grid _grid;
    private readonly ProblemKind _kind;
    private readonly ILookup<Label, (int Row, int Column)> _labels;

    public Landmarks(Grid grid, ProblemKind kind, Action<Finding> emit)
    {
        (_grid, _kind, _labels) = (grid, kind, grid.FindLabels());
        (Label rowLabel, Label otherLabel) = LabelsOf(kind);
        NameColumn = Find(rowLabel) is [.., var last] ? last.Column : throw Missing($"{rowLabel} row");
        if (kind == ProblemKind.Grading)
        {
            FindWeightRows(emit);
            HeadingRow = FindExamHeadings(emit);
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

    /// <summary>Whether a sheet's labels say that it has across what usually runs down.</summary>
    public static bool IsTransposed(Grid grid, ProblemKind kind)
    {
        ILookup<Label, (int Row, int Column)> labels = grid.FindLabels();
        (Label rowLabel, Label otherLabel) = LabelsOf(kind);
        bool AnyPair(Func<(int Row, int Column), (int Row, int Column), bool> isPlaced) =>
            InTable(grid, labels[rowLabel]).Any(one => InTable(grid, labels[otherLabel]).Any(at => isPlaced(one, at)));

        // Demand above Supply heads a column, unless it starts a row of numbers above the headings.
        bool IsAllWords(int row) => !grid.Rows[row].Any(cell => CellText.Of(cell).IsNumber);
        return kind == ProblemKind.Grading
            ? AnyPair((min, max) => min.Row == max.Row) && !AnyPair((min, max) => min.Column == max.Column)
            : AnyPair((one, other) => one.Row < other.Row && (other.Column < one.Column || IsAllWords(one.Row)))
                && !AnyPair((one, other) => other.Row < one.Row);
    }

    public InputException Missing(string what)
    {
        string layout = _kind switch
        {
            ProblemKind.Transport => "destinations across, sources down, a Supply column and a Demand row",
            ProblemKind.Grading => "exams across, students down, a Min row and a Max row",
            _ => "ingredients across, blends down, a Profit column and a Stock row",
        };
        return new InputException(_grid.Location, $"found no {what}; a {_kind.Word()} sheet has {layout}");
    }

    // A title may be a label too, but it stands alone in its row.
    private static (int Row, int Column)[] InTable(Grid grid, IEnumerable<(int Row, int Column)> labels) =>
        labels.Where(at => grid.Filled(at.Row).Skip(1).Any()).ToArray() is [_, ..] inTable ? inTable : [.. labels];

    private (int Row, int Column)[] Find(Label label) => InTable(_grid, _labels[label]);

    private (int Row, int Column)? OnlyOne(Label label, Predicate<(int Row, int Column)> isInPlace) =>
        Array.FindAll(Find(label), isInPlace) switch
        {
            [var first, var second, ..] => throw new InputException(
                _grid.At(second.Row, second.Column),
                $"{label} is here and in {_grid.Address(first.Row, first.Column)}, expected it once"),
            [var only] => only,
            _ => null,
        };

    // Min and Max are also first names. The limits are the two that stand together.
    private void FindWeightRows(Action<Finding> emit)
    {
        int[] RowsOf(Label label) => [.. _labels[label].Where(at => at.Column == NameColumn).Select(at => at.Row)];
        int[] mins = RowsOf(Label.Min), maxes = RowsOf(Label.Max) is [_, ..] found ? found : throw Missing("Max row");
        bool AreTogether(int one, int other) => Enumerable.Range(Math.Min(one, other) + 1, Math.Abs(one - other) - 1)
            .All(row => !_grid.Filled(row).Any());
        (int, int)[] pairs = [.. from min in mins from max in maxes where AreTogether(min, max) select (min, max)];
        (Rows[Label.Min], Rows[Label.Max]) = pairs is [var only] ? only : throw new InputException(
            _grid.At(mins.Length > 1 ? mins[0] : maxes[0], NameColumn),
            $"expected one Min {_grid.RowWord} and one Max {_grid.RowWord} next to each other; "
                + "if this is a student, add a surname");
        foreach (int row in mins.Concat(maxes).Except(Rows.Values))
        {
            string limits = string.Join(" and ", Rows.Values.Select(limit => _grid.Address(limit, NameColumn)));
            string reading = $"this {_grid.RowWord} was read as a student, and {limits} as the limits";
            emit(new Warning(_grid.At(row, NameColumn), reading, "students called Min or Max"));
        }
    }

    // No label marks the exams' headings. They are the first row that fills every column with a limit.
    private int FindExamHeadings(Action<Finding> emit)
    {
        int[] exams = [.. Rows.Values.SelectMany(_grid.Filled).Except([NameColumn]).Order()];
        int heading = Enumerable.Range(0, _grid.Rows.Count).Except(Rows.Values)
            .FirstOrDefault(row => exams.All(column => !_grid[row, column].IsEmpty), -1);
        if (exams.Length == 0 || heading < 0)
        {
            throw Missing("row that names each exam with a Min or Max");
        }

        int numbers = exams.Count(column => CellText.Of(_grid[heading, column]).IsNumber);
        if (numbers == 0 || Labels.HeadsNames(_grid[heading, NameColumn].Text))
        {
            return heading;
        }

        Location location = _grid.At(heading, exams[0]);
        if (numbers == exams.Length)
        {
            throw new InputException(
                location,
                $"this {_grid.RowWord} looks like grades, expected one before it that names every exam; "
                    + $"if these are the names, write Student in {_grid.Address(heading, NameColumn)}");
        }

        emit(new Warning(location, $"this {_grid.RowWord} was read as the exams' names", "doubtful headings"));
        return heading;
    }
}
