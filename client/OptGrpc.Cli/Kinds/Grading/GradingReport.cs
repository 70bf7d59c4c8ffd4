using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Grading;

internal sealed class GradingReport(SolveGradingRequest request, SolveGradingResponse response)
{
    public IEnumerable<Block> Blocks()
    {
        if (response.Conflict is { } sums)
        {
            yield return sums.MinWeightSum > 100
                ? Gauges.OfShortfall("The least weights sum to", sums.MinWeightSum, "There is room for", 100)
                : Gauges.OfShortfall("The weights must sum to", 100, "The greatest weights sum to", sums.MaxWeightSum);
            yield break;
        }

        yield return new Headline("Best class average", "average", response.Average);
        if (request.Exams.Any(exam => exam.HasPointsPossible))
        {
            yield return new Note("Grades count as percentages of each exam's points.");
        }

        if (response.Weights.Count > 0 || response.OwnWeights is not null)
        {
            double Weight(int exam) =>
                response.OwnWeights?.Students.Average(own => own.Weights[exam]) ?? response.Weights[exam];
            yield return new Gauges(
                request.PerStudent ? "Each exam's mean weight within its range" : "Each weight within its range",
                request.Exams.Select((_, exam) => Gauge.Within(Exam(exam), Weight(exam), Allowed(exam))))
            {
                Scale = 100,
            };
        }

        yield return request.PerStudent ? OwnWeights() : Weights();
        if (response.Analysis is { } analysis)
        {
            yield return request.PerStudent
                ? new ResultTable("Means", analysis.Exams.Count, new NameColumn("Exam", Exam), Means(analysis))
                : new Note("Gain: the change in the average if the exam had one more point of weight.");
            yield return new ResultTable(
                "Final grades",
                analysis.FinalGrades.Count,
                new NameColumn("Student", Student),
                new NumberColumn("Final grade", row => analysis.FinalGrades[row], "final_grade"));
        }
    }

    private ResultTable Weights()
    {
        List<Column> columns =
        [
            new NameColumn("Exam", Exam),
            new RangeColumn("Allowed", Allowed),
            new NumberColumn("Weight %", row => response.Weights[row], "weight"),
            new BarColumn(row => response.Weights[row] / 100.0),
        ];
        if (response.Analysis is { Exams: var exams } analysis)
        {
            columns.Add(Means(analysis));
            columns.Add(new NumberColumn(
                "Gain", row => exams[row].HasGainPerPoint ? exams[row].GainPerPoint : null, "gain_per_point"));
        }

        return new ResultTable("Weights", response.Weights.Count, [.. columns]);
    }

    private ResultTable OwnWeights() => new(
        "Weights in percent",
        response.OwnWeights?.Students.Count ?? 0,
        [
            new NameColumn("Student", Student),
            .. request.Exams.Select((_, exam) =>
                new NumberColumn(
                    $"{Exam(exam)} %", row => response.OwnWeights!.Students[row].Weights[exam], "own_weight")
                {
                    To = Exam(exam),
                }),
        ]);

    private static NumberColumn Means(GradingAnalysis analysis) => new("Mean", row => analysis.Exams[row].Mean, "mean");

    private Interval Allowed(int exam) => new()
    {
        Lower = request.Exams[exam].MinWeight,
        Upper = request.Exams[exam].HasMaxWeight ? request.Exams[exam].MaxWeight : 100,
    };

    private string Exam(int index) => NameOr(request.Exams[index].Name, "exam", index);

    private string Student(int index) => NameOr(request.Students[index].Name, "student", index);
}
