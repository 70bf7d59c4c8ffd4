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
            int? min = Weight(sheet, Label.Min, column, $"exams[{index}].min_weight");
            int? max = Weight(sheet, Label.Max, column, $"exams[{index}].max_weight");
            if (min is null && max is null)
            {
                // It may as well be a column of student numbers, which would take all the spare weight.
                throw sheet.Unexpected(
                    sheet.Layout.Row(Label.Min),
                    column,
                    $"a Min or a Max; if {Wording.Quote(sheet.ColumnName(column))} is not an exam, remove its column");
            }

            string name = sheet.ColumnName(column);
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

        return request;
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
