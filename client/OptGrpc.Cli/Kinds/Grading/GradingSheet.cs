using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;
using static OptGrpc.Cli.Kinds.Grading.GradingLabels;

namespace OptGrpc.Cli.Kinds.Grading;

/// <summary>Exams across and students down, with the weights in a Min and a Max row or on the command line.</summary>
internal sealed class GradingSheet(GradingOptions options) : SheetLayout
{
    public override IReadOnlyList<Label> Labels => [Min, Max, Points];

    public override bool IsDemanded => options.Weights.Length + options.Points.Length > 0;

    public override bool Recognises(Sheet sheet) => options.Weights is []
        ? sheet.Labelled(Min).Length > 0 && sheet.Labelled(Max).Length > 0
        : options.Weights.All(
            exam => ExamHeading.Named(sheet.Tables.SelectMany(table => table.AllLines), exam.Name) is not []);

    // A worksheet of weights alone has the labels, but its students are on another.
    public override bool JoinsWorksheets(Sheet all) => options.Weights is [] && all.Labelled(Min) is [var min]
        && min.Table.Lines(min.IsRow).All(line => !line.HasNumbers || Labels.Any(line.Is));

    public override bool HasHeadingsBelowData(Grid grid)
    {
        bool Has(int row, Label label) => grid.Row(row).Any(one => one.Cell.IsWord && label.Matches(one.Cell.Text));
        return grid.FilledRows().SkipWhile(row => !grid.Row(row).Any(one => one.Cell.IsNumeric))
            .Any(row => Has(row, Min) && Has(row, Max));
    }

    public override BatchItem Read(Sheet sheet)
    {
        var gradebook = new Gradebook(sheet, options);
        Matrix matrix = gradebook.Matrix;
        var request = new SolveGradingRequest();
        foreach ((int index, Line exam) in matrix.Across.Members.Index())
        {
            request.Exams.Add(gradebook.WeightsOf(exam) is { } given
                ? new Exam { Name = given.Name, MinWeight = given.Min, MaxWeight = given.Max }
                : ReadExam(sheet, matrix.Across, exam, $"exams[{index}]"));
        }

        PointsPossible.Read(sheet, matrix, options, request);
        foreach (Line student in matrix.Down.Members)
        {
            GridCell[] cells = [.. matrix.Across.Members.Select(student.At)];
            IEnumerable<double> grades = cells.Select(cell => Grade(sheet, cell));
            request.Students.Add(new Student { Name = gradebook.NameOf(student), Grades = { grades } });
            SheetNumbers.RefuseBareFraction(
                [.. cells.Where((_, exam) => !request.Exams[exam].HasPointsPossible)], student.Word);
        }

        CheckFractions(matrix, request);
        if (options.Weights is [])
        {
            CheckLimitsAreWeights(sheet, matrix.Across, request);
        }

        return new BatchItem { Grading = request };
    }

    private double Grade(Sheet sheet, GridCell cell)
    {
        bool isMissing =
            cell.Content.IsBlank || cell.Content.Text.ToLowerInvariant() is "absent" or "abs" or "missing" or "n/a";
        return !isMissing ? sheet.Numbers.Number(cell, "a grade")
            : options.MissingIsZero ? 0
            : throw cell.Unexpected("a grade; --missing zero counts it as 0");
    }

    private static Exam ReadExam(Sheet sheet, Axis exams, Line exam, string path)
    {
        int? min = Weight(sheet, exams[Min]!.At(exam), $"{path}.min_weight");
        int? max = Weight(sheet, exams[Max]!.At(exam), $"{path}.max_weight");

        // A column without either may as well hold student numbers, which would take all the spare weight.
        return (min ?? max) is not null
            ? new Exam { Name = exam.Name, MinWeight = min ?? 0, MaxWeight = max ?? 100 }
            : throw exams[Min]!.For(exam).Unexpected($"a Min or a Max; if {Wording.Quote(exam.Name)} is not an exam, "
                + $"remove its {exam.Word} or use --weights");
    }

    private static int? Weight(Sheet sheet, GridCell? given, string field)
    {
        // A weight that a formula worked out may miss its whole number in the last binary place.
        const double FormulaError = 1e-12;
        const string Expected = "a whole percentage from 0 to 100";
        if (given is not { } cell || (cell.Content.IsEmpty && !SheetNumbers.IsGiven(cell)))
        {
            return null;
        }

        double weight = sheet.Numbers.Number(cell, Expected, field);
        int whole = (int)Math.Round(weight);
        return Math.Abs(weight - whole) < FormulaError ? whole : throw cell.Unexpected(Expected);
    }

    // A percent cell that loses its format turns from 85% into 0.85, and a pasted row loses it in every cell.
    private static void CheckFractions(Matrix matrix, SolveGradingRequest request)
    {
        bool HasSigns(Line student) => matrix.Values(student).Any(one => one.Cell.Content.IsPercent);
        if (!matrix.Down.Members.Any(HasSigns) || request.Exams.Any(exam => exam.HasPointsPossible))
        {
            return;
        }

        foreach ((Line line, Student student) in matrix.Down.Members.Zip(request.Students))
        {
            if (student.Grades.Max() is > 0 and <= 1 && !HasSigns(line))
            {
                throw line.At(matrix.Across.Members[0])
                    .Unexpected("a % sign as other students have: without one it is ambiguous");
            }
        }
    }

    // Mark books often have rows called Min and Max for the class's lowest and highest grades, or for full marks.
    private static void CheckLimitsAreWeights(Sheet sheet, Axis exams, SolveGradingRequest request)
    {
        double Lowest(int exam) => request.Students.Min(student => student.Grades[exam]);
        double Highest(int exam) => request.Students.Max(student => student.Grades[exam]);
        bool All(Func<Exam, int, bool> holds) => request.Exams.Where(holds).Count() == request.Exams.Count;
        if (All((exam, i) => exam.MinWeight == Lowest(i) && exam.MaxWeight == Highest(i)))
        {
            const string Text = "Min and Max equal the lowest and highest grades, but were read as weights";
            sheet.Warn(exams[Min]!.Lines[0].NameCell, Text, "doubtful limits");
        }
        else if (request.Exams.Any(exam => exam.MaxWeight != 100)
            && All((exam, i) =>
                !exam.HasPointsPossible && Highest(i) <= exam.MaxWeight && 2 * Highest(i) > exam.MaxWeight)
            && !exams[Max]!.Lines[0].Cells.Any(one => one.Cell.IsPercent) && exams[Points] is null)
        {
            const string Text = "Max looks like each exam's full marks, but was read as its greatest weight; "
                + "if it is full marks, call it Points";
            sheet.Warn(exams[Max]!.Lines[0].NameCell, Text, "doubtful limits");
        }
    }
}
