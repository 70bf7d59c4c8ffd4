using OptGrpc.V1;

namespace OptGrpc.Cli.Output.Tables;

internal static class GradingTables
{
    public static void Write(Page page, SolveGradingRequest request, SolveGradingResponse response)
    {
        if (response.Average is null)
        {
            return;
        }

        page.Good($"Best class average: {response.Average.Rounded}");
        List<Column> columns =
        [
            Column.Name("Exam", request.Exam),
            Column.Range("Allowed", row => new Interval
            {
                Lower = request.Exams[row].MinWeight,
                Upper = request.Exams[row].HasMaxWeight ? request.Exams[row].MaxWeight : 100,
            }),
            Column.Number("Weight %", row => response.Weights[row]),
            Column.Bar(row => response.Weights[row] / 100.0),
        ];
        if (response.Analysis is not { } analysis)
        {
            page.Table(response.Weights.Count, [.. columns]);
            return;
        }

        columns.Add(Column.Number("Mean", row => analysis.Exams[row].Mean));
        columns.Add(Column.Number("Gain", row => analysis.Exams[row].Gain()));
        page.Table(response.Weights.Count, [.. columns]);
        page.Say("Gain: the change in the average if the exam had one more point of weight.");
        page.Table(
            analysis.FinalGrades.Count,
            Column.Name("Student", request.Student),
            Column.Number("Final grade", row => analysis.FinalGrades[row]));
    }
}
