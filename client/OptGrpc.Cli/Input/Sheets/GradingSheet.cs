using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Exams across, students down, a Min row and a Max row.</summary>
internal static class GradingSheet
{
    public static SolveGradingRequest Read(SheetValues sheet)
    {
        var request = new SolveGradingRequest();
        foreach ((int index, int column) in sheet.Layout.Columns.Index())
        {
            string name = sheet.ColumnName(column);
            int? min = Weight(sheet, Label.Min, column, $"exams[{index}].min_weight");
            int? max = Weight(sheet, Label.Max, column, $"exams[{index}].max_weight");
            if (min is null && max is null)
            {
                // It may as well be a column of student numbers, which would take all the spare weight.
                string advice = $"if {Wording.Quote(name)} is not an exam, remove its {sheet.ColumnWord}";
                throw sheet.Unexpected(sheet.Layout.Row(Label.Min), column, $"a Min or a Max; {advice}");
            }

            request.Exams.Add(new Exam { Name = name, MinWeight = min ?? 0, MaxWeight = max ?? 100 });
        }

        foreach (int row in sheet.Layout.Rows)
        {
            request.Students.Add(new Student
            {
                Name = sheet.RowName(row),
                Grades = { sheet.Percentages(row, "a grade", blankIsZero: false, out _) },
            });
        }

        CheckFractions(sheet, request);
        CheckLimitsAreWeights(sheet, request);
        return request;
    }

    // A percent cell that loses its format turns from 85% into 0.85, and a pasted row loses it in every cell.
    private static void CheckFractions(SheetValues sheet, SolveGradingRequest request)
    {
        int[] columns = sheet.Layout.Columns;
        bool HasSigns(int row) => columns.Any(column => CellText.Of(sheet[row, column]).IsPercent);
        if (!sheet.Layout.Rows.Any(HasSigns))
        {
            return;
        }

        foreach ((int row, Student student) in sheet.Layout.Rows.Zip(request.Students))
        {
            if (student.Grades.Max() is > 0 and <= 1 && !HasSigns(row))
            {
                throw sheet.Unexpected(row, columns[0], "a % sign as other students have: without one it is ambiguous");
            }
        }
    }

    // Mark books often end in rows called Min and Max that hold the class's lowest and highest grades.
    private static void CheckLimitsAreWeights(SheetValues sheet, SolveGradingRequest request)
    {
        bool IsRangeOfGrades(Exam exam, int index) =>
            exam.MinWeight == request.Students.Min(student => student.Grades[index])
            && exam.MaxWeight == request.Students.Max(student => student.Grades[index]);
        if (request.Exams.Index().All(exam => IsRangeOfGrades(exam.Item, exam.Index)))
        {
            const string Reading = "Min and Max equal the lowest and highest grades, but were read as weights";
            sheet.Warn(sheet.Layout.Row(Label.Min), sheet.Layout.NameColumn, Reading, "doubtful limits");
        }
    }

    private static int? Weight(SheetValues sheet, Label label, int column, string field)
    {
        // A weight that a formula worked out may miss its whole number in the last binary place.
        const double FormulaError = 1e-12;
        const string Expected = "a whole percentage from 0 to 100";
        int row = sheet.Layout.Row(label);
        sheet.Note(field, row, column);
        if (sheet[row, column].IsEmpty)
        {
            return null;
        }

        double weight = sheet.Percentage(row, column, Expected, out _);
        int whole = (int)Math.Round(weight);
        return Math.Abs(weight - whole) < FormulaError ? whole : throw sheet.Unexpected(row, column, Expected);
    }
}
