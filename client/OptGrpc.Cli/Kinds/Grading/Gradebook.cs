using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Kinds.Grading.GradingLabels;

namespace OptGrpc.Cli.Kinds.Grading;

/// <summary>Finds a sheet's students and exams.</summary>
internal sealed class Gradebook
{
    private const string Description = "a grading sheet has exams across, students down, a Min row and a Max row; "
        + "or give each exam's weights, as in --weights Quiz=20..60";

    private static readonly Label FirstName = new("First name", "(first|given) ?name|forename");
    private static readonly Label LastName = new("Last name", "(last|family) ?name|surname");

    private readonly Sheet _sheet;
    private readonly Dictionary<Line, NamedWeights> _weights = [];
    private readonly HashSet<Line> _studentsCalledLimits = [];
    private readonly Line[] _nameParts = [];

    public Gradebook(Sheet sheet, GradingOptions options)
    {
        _sheet = sheet;
        bool hasWeights = options.Weights is not [];
        var layout = new MatrixLayout(
            new AxisLayout("student", [], []),
            hasWeights
                ? new AxisLayout("exam", [], [Min, Max, Points]) { Selects = _weights.ContainsKey }
                : new AxisLayout("exam", [Min], [Max, Points]),
            Description)
        {
            Ignored = Extras,
            Match = Match,
        };
        Array.ForEach(options.Weights, FindExam);
        foreach (Table table in hasWeights ? [] : sheet.Tables)
        {
            FindStudentsCalledLimits(table.Rows.Any(row => row.Is(Min)) ? table.Rows : table.Columns);
        }

        Matrix = MatrixFinder.Find(sheet, layout);
        if (!hasWeights && Matrix.Across[Max] is null)
        {
            throw MatrixFinder.Missing(sheet, layout, "Max row");
        }

        if (_weights.Keys.FirstOrDefault(exam => Matrix.Across.PositionOf(exam) is null) is { } apart)
        {
            throw apart.NameCell.Error($"{apart} is not among the exams of the table {Matrix.Table}");
        }

        CheckHeadings();
        Line[] columns = [.. Matrix.Table.Columns.Append(Matrix.Table.NameColumn).OfType<Line>()];
        _nameParts = hasWeights && Matrix.Down.IsRows
            ? [.. new[] { FirstName, LastName }.SelectMany(label => columns.Where(column => column.Is(label)))]
            : [];
    }

    public Matrix Matrix { get; }

    public NamedWeights? WeightsOf(Line exam) => _weights.GetValueOrDefault(exam);

    public string NameOf(Line student) =>
        _nameParts is [var first, var last]
            ? $"{first.At(student).Content.Text} {last.At(student).Content.Text}".Trim()
            : student.Name;

    private Certainty Match(Line line, Label label) => line.Match(label) switch
    {
        _ when _studentsCalledLimits.Contains(line) || _weights.ContainsKey(line) => Certainty.None,
        not Certainty.None when label == Points && (!line.HasDigits || IsOfWholeSheet(line)) => Certainty.None,
        Certainty.Synonym when label == Points => IsStatistic(line) ? Certainty.None : Certainty.Main,
        var certainty => certainty,
    };

    // "Max marks, 100" above the headings, or after an empty row, belongs to no one exam.
    private static bool IsOfWholeSheet(Line line) => line is { IsRow: true, NumberCount: 1 } && (line.IsBeforeNames
        || (line.Table.Grid.Row(line.Index - 1) is [] && line.Table.Columns is [var first, _, ..]
            && line.At(first).Content.IsNumeric));

    // "Max score" is what an exam is out of, unless it is the class's best score throughout; "Total marks" likewise.
    private static bool IsStatistic(Line line)
    {
        double[] GradesAt(Line cross) =>
        [
            .. cross.Cells.Where(one => one.Cell.IsNumeric && one.Cross != line && !one.Cross.IsDerived
                && !new[] { Min, Max, Points, Extras }.Any(one.Cross.Is)).Select(one => one.Cell.Value),
        ];
        (double Value, double[] Grades)[] exams =
            [.. line.Cells.Where(one => one.Cell.IsNumeric).Select(one => (one.Cell.Value, GradesAt(one.Cross)))];
        return exams.All(exam => exam.Grades is not [] && exam.Value == exam.Grades.Max())
            || exams.All(exam => Math.Abs(exam.Value - exam.Grades.Sum()) < 1e-6);
    }

    private void FindExam(NamedWeights weights)
    {
        Line[] lines = [.. _sheet.Tables.SelectMany(table => table.AllLines).Where(line => line.Name.Length > 0)];
        Line[] found = ExamHeading.Named(lines, weights.Name);
        string[] headings =
            [.. (found is [] ? lines.Where(line => !line.IsRow) : found).Select(line => Wording.Quote(line.Name))];
        if (found is not [var exam])
        {
            string name = Wording.Quote(weights.Name);
            throw _sheet.Error(found is []
                ? $"found no column {name}, which --weights names; the columns are {Wording.SomeOf(headings)}"
                : $"--weights {name} could mean {Wording.SomeOf(headings)}; write the whole heading");
        }

        if (!_weights.TryAdd(exam, weights))
        {
            throw exam.NameCell.Error($"--weights names {exam} twice");
        }
    }

    // Min and Max are also first names. The limits are the two that stand together.
    private void FindStudentsCalledLimits(Line[] lines)
    {
        Line[] mins = [.. lines.Where(line => line.Is(Min))], maxes = [.. lines.Where(line => line.Is(Max))];
        if (mins is [] || maxes is [])
        {
            return;
        }

        Line[] limits = lines.Zip(lines.Skip(1))
            .Where(two => (two.First.Is(Min) && two.Second.Is(Max)) || (two.First.Is(Max) && two.Second.Is(Min)))
            .ToArray() is [var only]
            ? [only.First, only.Second]
            : throw (mins.Length > 1 ? mins[0] : maxes[0]).NameCell.Error(
                $"expected one Min {mins[0].Word} and one Max {mins[0].Word} next to each other; if this is a "
                    + "student, add a surname");
        foreach (Line student in mins.Concat(maxes).Except(limits))
        {
            _studentsCalledLimits.Add(student);
            string text = $"this {student.Word} was read as a student, "
                + $"and {limits[0].NameCell.Address} and {limits[1].NameCell.Address} as the limits";
            _sheet.Warn(student.NameCell, text, "students called Min or Max");
        }
    }

    // No label marks the exams' headings, so a sheet that lacks them would lose its first student.
    private void CheckHeadings()
    {
        Line[] exams = Matrix.Across.Members;
        Line first = Matrix.Down.Members[0];
        int numbers = exams.Count(exam => exam.NameCell.Content.IsNumeric);
        GridCell? corner = first.IsRow && Matrix.Table.NameColumn is { Name.Length: > 0 } names
            && !CommonLabels.HeadsNames(names.Name) ? names.NameCell : null;
        if (exams[0].Name is ""
            || (corner is not null && !Matrix.Table.Columns.Any(column => column.NameCell.Content.IsWord)))
        {
            throw (exams[0].Name is "" ? first.At(exams[0]) : exams[0].NameCell).Error(
                $"this {first.Word} looks like grades, expected one before it that names every exam; "
                    + $"if these are the names, write Student in {(corner ?? first.NameCell).Address}");
        }

        if (corner is not null && numbers > 0)
        {
            const string Text = "this row was read as the exams' names";
            _sheet.DoubtLayout(exams[0].NameCell.Location, Text, "doubtful headings");
        }
    }
}
