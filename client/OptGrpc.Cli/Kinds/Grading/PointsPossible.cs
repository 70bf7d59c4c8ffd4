using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Grading;

/// <summary>Finds what each exam is out of: in an option, a row, a column of its own, or its heading.</summary>
internal static class PointsPossible
{
    private const string Topic = "marks that may be out of different totals";

    public static void Read(MatrixBinding matrix, GradingOptions options, SolveGradingRequest request)
    {
        Line[] exams = [.. matrix.Across.Members.Select(exam => exam.Line)];
        Dictionary<Line, double> given = [];
        foreach (NamedPoints option in options.Points)
        {
            Line named = ExamHeading.Named(exams, option.Name) is [var exam] ? exam : throw matrix.Sheet.Error(
                $"--out-of names {Wording.Quote(option.Name)}, which is not exactly one exam");
            given[named] = option.Points;
        }

        double[] best =
            [.. exams.Select(exam => matrix.Values(exam).Select(one => one.Cell.Content.Value).DefaultIfEmpty().Max())];
        double?[] inHeadings = ExamHeading.Points(exams, best);
        double?[] points =
        [
            .. matrix.Across.Members.Select(exam => IsInPercent(matrix, exam.Line) ? 100
                : given.TryGetValue(exam.Line, out double own) ? own
                : InSheet(matrix, exam, inHeadings[exam.Index])),
        ];
        bool hasOptions = options.Weights.Length + options.Points.Length > 0;
        if (points.All(one => one is null or 100))
        {
            CheckRawMarks(
                matrix, [.. exams.Zip(best).Where((_, i) => points[i] is null)], best.Max(), options.Points is not []);
            CheckForFullMarks(matrix, exams, best);
        }
        else if (!hasOptions
            && exams.Where((exam, i) => IsFarAbove(matrix, exam, points[i])).FirstOrDefault() is { } high)
        {
            string text = $"many grades of {Wording.Quote(high.Name)} are well above its points, so every grade was "
                + "read as a percentage; --out-of overrides that";
            matrix.Ledger.Warn(high.NameCell, text, "grades above their points");
        }
        else if (!hasOptions && points.Distinct().Count() == 1 && points[0] > 0)
        {
            matrix.Ledger.Note(
                $"every exam is out of {points[0]}, and so is the average", "sheets with one total for all exams");
        }
        else
        {
            Apply(matrix, points, request);
        }
    }

    private static void Apply(MatrixBinding matrix, double?[] points, SolveGradingRequest request)
    {
        foreach (Member exam in matrix.Across.Members)
        {
            if (points[exam.Index] is not { } own)
            {
                string text = $"{exam} has no points as others have, and was read as out of 100; --out-of sets them";
                matrix.Ledger.Warn(exam.NameCell, text, "exams without points");
            }
            else if (own != 100)
            {
                request.Exams[exam.Index].PointsPossible = own;
            }
        }

        string totals =
            Wording.SomeOf(matrix.Across.Members.ConvertAll(exam => $"{points[exam.Index] ?? 100} for {exam}"));
        matrix.Ledger.Note($"grades were scaled to percentages of {totals}; --out-of NAME=POINTS overrides that",
            "sheets of scaled grades");
    }

    private static bool IsInPercent(MatrixBinding matrix, Line exam) => ExamHeading.SaysPercent(exam)
        || (matrix.Values(exam).Any()
            && matrix.Values(exam).All(one => one.Cell.Content.IsPercent || !one.Cell.Content.IsNumeric));

    // A mark book may say what each paper was out of, and hold percentages all the same.
    private static bool IsFarAbove(MatrixBinding matrix, Line exam, double? points)
    {
        const double MaxWithExtraCredit = 1.2;
        int above = matrix.Values(exam).Count(one => one.Cell.Content.Value > MaxWithExtraCredit * points);
        return points is > 0 and < 100 && 2 * above >= matrix.Down.Members.Count;
    }

    private static double? InSheet(MatrixBinding matrix, Member exam, double? inHeading)
    {
        // Gradescope repeats them for each student under "Quiz - Max Points".
        Line? column = matrix.Table.Find(exam.Line.IsRow, $"{exam.Name} - Max Points");
        bool isInColumn = column is not null && column != exam.Line && exam[Points] is not { IsGiven: true };
        foreach ((Member student, _) in isInColumn ? matrix.Values(column!) : [])
        {
            exam.Add(Points, new Fact(column!, student.Line));
        }

        double? points = matrix.Numbers.Optional(exam[Points], $"exams[{exam.Index}].points_possible") ?? inHeading;
        return points is not (null or 100)
            && matrix.Values(exam).Where(one => one.Cell.Content.IsPercent).ToArray() is [var first, ..]
            ? throw first.Cell.Unexpected($"points out of {points}, as the other students have")
            : points;
    }

    // Moodle's export of "Real" marks does not say what they are out of, and "Quiz (12)" may.
    private static void CheckRawMarks(
        MatrixBinding matrix, (Line Line, double Best)[] exams, double best, bool hasOption)
    {
        double?[] numbers = [.. exams.Select(exam => ExamHeading.BareNumber(exam.Line))];
        bool seemOutOf = numbers.Distinct().Count() > 1 && exams.Zip(numbers).All(one => one.First.Best <= one.Second);
        if (seemOutOf && !hasOption && numbers.Min() < 100
            && exams.Zip(numbers).All(one => 2 * one.First.Best > one.Second))
        {
            throw exams[0].Line.NameCell.Error(
                "the numbers in brackets look like what each exam is out of; if so, write "
                + "'out of' before each, and if not, add --out-of NAME=100");
        }

        if (seemOutOf
            || exams.Any(exam => (matrix.Down.Members.Count > 2 && 3 * exam.Best < best) || exam.Line.Unit is "Real"))
        {
            const string Text = "the marks were averaged as they are; if the exams are out of different totals, "
                + "add a Points row, or --out-of NAME=POINTS for each";
            matrix.Ledger.Warn(exams[0].Line.NameCell, Text, Topic);
        }
    }

    // Under a label that is not known here, the points would be one more student, who has full marks in everything.
    private static void CheckForFullMarks(MatrixBinding matrix, Line[] exams, double[] best)
    {
        bool HasBest(Member student) => exams.Select(exam => student.Line.At(exam).Content.Value).SequenceEqual(best);
        if (matrix.Down.Members is [var first, _, .., var last] && best.Distinct().Count() > 1
            && best.All(mark => mark % 5 == 0) && Array.Find([first, last], HasBest) is { Line: var found })
        {
            string text = $"{found} looks like each exam's full marks, but was read as a student; if it is, add "
                + $"{Advice.Role(found, Points)}";
            matrix.Ledger.Warn(found.NameCell, text, Topic);
        }
    }
}
