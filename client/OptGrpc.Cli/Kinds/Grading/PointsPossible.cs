using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Grading;

/// <summary>Finds what each exam is out of: in an option, a row, a column of its own, or its heading.</summary>
internal static class PointsPossible
{
    private const string Expected = "the points that the exam is out of";

    public static void Read(Sheet sheet, Matrix matrix, GradingOptions options, SolveGradingRequest request)
    {
        Line[] exams = matrix.Across.Members;
        Dictionary<Line, double> given = [];
        foreach (NamedPoints option in options.Points)
        {
            Line named = ExamHeading.Named(exams, option.Name) is [var exam]
                ? exam
                : throw sheet.Error($"--out-of names {Wording.Quote(option.Name)}, which is not exactly one exam");
            given[named] = option.Points;
        }

        double?[] points =
        [
            .. exams.Select((exam, index) => IsInPercent(matrix, exam) ? 100
                : given.TryGetValue(exam, out double own) ? own
                : InSheet(sheet, matrix, exam, $"exams[{index}].points_possible")),
        ];
        bool hasOptions = options.Weights.Length + options.Points.Length > 0;
        if (points.All(one => one is null or 100))
        {
            CheckRawMarks(sheet, matrix, points, hasOption: options.Points is not []);
            CheckForFullMarks(sheet, matrix);
        }
        else if (!hasOptions
            && exams.Where((exam, i) => IsFarAbove(matrix, exam, points[i])).FirstOrDefault() is { } high)
        {
            string text = $"many grades of {Wording.Quote(high.Name)} are well above its points, so every grade was "
                + "read as a percentage; --out-of overrides that";
            sheet.Warn(high.NameCell, text, "grades above their points");
        }
        else if (!hasOptions && points.Distinct().Count() == 1 && points[0] > 0)
        {
            sheet.Note(
                $"every exam is out of {points[0]}, and so is the average", "sheets with one total for all exams");
        }
        else
        {
            Apply(sheet, exams, points, request);
        }
    }

    private static void Apply(Sheet sheet, Line[] exams, double?[] points, SolveGradingRequest request)
    {
        foreach ((int index, Line exam) in exams.Index())
        {
            if (points[index] is not { } own)
            {
                string text = $"{Wording.Quote(exam.Name)} has no points as others have, and was read as out of 100; "
                    + "--out-of sets them";
                sheet.Warn(exam.NameCell, text, "exams without points");
            }
            else if (own != 100)
            {
                request.Exams[index].PointsPossible = own;
            }
        }
    }

    private static bool IsInPercent(Matrix matrix, Line exam) => ExamHeading.SaysPercent(exam)
        || (matrix.Values(exam).Any()
            && matrix.Values(exam).All(one => one.Cell.Content.IsPercent || !one.Cell.Content.IsNumeric));

    // A mark book may say what each paper was out of, and hold percentages all the same.
    private static bool IsFarAbove(Matrix matrix, Line exam, double? points)
    {
        const double MostWithExtraCredit = 1.2;
        int above = matrix.Values(exam).Count(one => one.Cell.Content.Value > MostWithExtraCredit * points);
        return points is > 0 and < 100 && 2 * above >= matrix.Down.Members.Length;
    }

    private static double? InSheet(Sheet sheet, Matrix matrix, Line exam, string field)
    {
        double? points = sheet.Numbers.OptionalAmount(matrix.Across[GradingLabels.Points]?.At(exam), Expected, field)
            ?? InOwnColumn(sheet, matrix, exam, field)
            ?? ExamHeading.Points(exam);
        return points is not (null or 100)
            && matrix.Values(exam).Where(one => one.Cell.Content.IsPercent).ToArray() is [var first, ..]
            ? throw first.Cell.Unexpected($"points out of {points}, as the other students have")
            : points;
    }

    // Gradescope repeats them for each student under "Quiz - Max Points".
    private static double? InOwnColumn(Sheet sheet, Matrix matrix, Line exam, string field)
    {
        Line? column = matrix.Table.Find(exam.IsRow, $"{exam.Name} - Max Points");
        GridCell[] cells = column is null || column == exam ? [] : [.. matrix.Values(column).Select(one => one.Cell)];
        return cells is [] ? null
            : cells.Where(cell => !cell.Content.Agrees(cells[0].Content)).ToArray() is [var other, ..]
                ? throw other.Unexpected($"{cells[0].Content.Text} as in {cells[0].Address}: an exam has one total")
            : sheet.Numbers.Amount(cells[0], Expected, field);
    }

    // Moodle's export of "Real" marks does not say what they are out of, and "Quiz (12)" may.
    private static void CheckRawMarks(Sheet sheet, Matrix matrix, double?[] points, bool hasOption)
    {
        Line[] exams = [.. matrix.Across.Members.Where((_, index) => points[index] is null)];
        double Highest(Line exam) => matrix.Values(exam).Select(one => one.Cell.Content.Value).DefaultIfEmpty().Max();
        bool seemOutOf = exams.Select(ExamHeading.BareNumber).Distinct().Count() > 1
            && exams.All(exam => Highest(exam) <= ExamHeading.BareNumber(exam));
        if (seemOutOf && !hasOption && exams.Any(exam => ExamHeading.BareNumber(exam) < 100)
            && exams.All(exam => 2 * Highest(exam) > ExamHeading.BareNumber(exam)))
        {
            throw exams[0].NameCell.Error("the numbers in brackets look like what each exam is out of; if so, write "
                + "'out of' before each, and if not, add --out-of NAME=100");
        }

        double[] highest = [.. matrix.Across.Members.Select(Highest)];
        bool differInScale = matrix.Down.Members.Length > 2 && exams.Any(exam => 3 * Highest(exam) < highest.Max());
        if (seemOutOf || differInScale || exams.Any(exam => exam.Name.EndsWith("(Real)", StringComparison.Ordinal)))
        {
            const string Text = "the marks were averaged as they are; if the exams are out of different totals, "
                + "add a Points row, or --out-of NAME=POINTS for each";
            sheet.Warn(exams[0].NameCell, Text, "marks that may be out of different totals");
        }
    }

    // Under a label that is not known here, the points would be one more student, who has full marks in everything.
    private static void CheckForFullMarks(Sheet sheet, Matrix matrix)
    {
        Line[] students = matrix.Down.Members, exams = matrix.Across.Members;
        double Grade(Line student, Line exam) => student.At(exam).Content.Value;
        bool IsFullMarks(Line line) => exams.DistinctBy(exam => Grade(line, exam)).Count() > 1
            && exams.All(
                exam => Grade(line, exam) % 5 == 0 && students.All(other => Grade(other, exam) <= Grade(line, exam)));
        if (students.Length > 2 && new[] { students[0], students[^1] }.FirstOrDefault(IsFullMarks) is { } found)
        {
            string text =
                $"{found} looks like each exam's full marks, but was read as a student; if it is, call it Points";
            sheet.Warn(found.NameCell, text, "marks that may be out of different totals");
        }
    }
}
