using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Grading;

internal sealed class GradingReport(SolveGradingRequest request, SolveGradingResponse response)
{
    public IEnumerable<Block> Blocks()
    {
        if (response.Average is null)
        {
            yield break;
        }

        yield return new Headline("Best class average", "average", response.Average);
        yield return Weights();
        if (response.Analysis is { } analysis)
        {
            yield return new Note("Gain: the change in the average if the exam had one more point of weight.");
            yield return new Table(
                "Final grades",
                analysis.FinalGrades.Count,
                new NameColumn("Student", Student),
                new NumberColumn("Final grade", row => analysis.FinalGrades[row], "final_grade"));
        }
    }

    private Table Weights()
    {
        List<Column> columns =
        [
            new NameColumn("Exam", Exam),
            new RangeColumn("Allowed", Allowed),
            new NumberColumn("Weight %", row => response.Weights[row], "weight"),
            new BarColumn(row => response.Weights[row] / 100.0),
        ];
        if (response.Analysis?.Exams is { } exams)
        {
            columns.Add(new NumberColumn("Mean", row => exams[row].Mean, "mean"));
            columns.Add(new NumberColumn(
                "Gain", row => exams[row].HasGainPerPoint ? exams[row].GainPerPoint : null, "gain_per_point"));
        }

        return new Table("Weights", response.Weights.Count, [.. columns]);
    }

    private Interval Allowed(int exam) => new()
    {
        Lower = request.Exams[exam].MinWeight,
        Upper = request.Exams[exam].HasMaxWeight ? request.Exams[exam].MaxWeight : 100,
    };

    private string Exam(int index) => NameOr(request.Exams[index].Name, "exam", index);

    private string Student(int index) => NameOr(request.Students[index].Name, "student", index);
}
