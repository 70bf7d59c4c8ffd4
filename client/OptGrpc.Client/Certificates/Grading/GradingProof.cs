using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Weights are best when no point can move from an exam with a lower total to one with a higher.</summary>
internal static class GradingProof
{
    public static void Check(SolveGradingRequest request, SolveGradingResponse response)
    {
        var exams = request.Exams;
        Require(
            request.Students.Count > 0 && request.Students.All(student => student.Grades.Count == exams.Count),
            "the request is malformed");
        if (response.Outcome == Outcome.Infeasible)
        {
            var sums = new WeightConflict
            {
                MinWeightSum = exams.Sum(exam => (long)exam.MinWeight),
                MaxWeightSum = exams.Sum(exam => (long)Most(exam)),
            };
            Require(sums.MinWeightSum > 100 || sums.MaxWeightSum < 100, "the weights can sum to 100");
            Require(sums.Equals(response.Conflict), "the conflict misstates the sums of the weight limits");
            return;
        }

        Require(response.Outcome == Outcome.Optimal, "a grading problem cannot have this outcome");
        Require(response.Analysis?.Certificate is not null, NoCertificate);
        var (weights, analysis) = (response.Weights, response.Analysis);
        Require(
            weights.Count == exams.Count && analysis.Exams.Count == exams.Count,
            "the answer does not cover every exam");
        Require(weights.Sum(weight => (long)weight) == 100, "the weights do not sum to 100");

        var totals = SumGrades(request, response);
        var threshold = Exact.Parse(analysis.Certificate.Threshold);
        bool earlierEqualHasRoom = false;
        for (int exam = 0; exam < exams.Count; exam++)
        {
            Require(
                weights[exam] >= exams[exam].MinWeight && weights[exam] <= Most(exams[exam]),
                "weights[{0}] is outside its limits",
                exam);
            int side = (totals[exam] - threshold).Sign;
            bool canGive = weights[exam] > exams[exam].MinWeight, hasRoom = weights[exam] < Most(exams[exam]);
            Require(
                !(side > 0 && hasRoom) && !(side < 0 && canGive),
                "a change to weights[{0}] could raise the average",
                exam);
            Require(
                !(side == 0 && canGive && earlierEqualHasRoom),
                "weights[{0}] has spare weight before an earlier equal exam",
                exam);
            earlierEqualHasRoom |= side == 0 && hasRoom;
        }

        long classSize = request.Students.Count;
        RequireTotal(
            response.Average,
            Exact.Sum(totals.Select((total, exam) => total * weights[exam])),
            100 * classSize,
            hasExactText: true);
        CheckExams(request, response, totals);
    }

    private static int Most(Exam exam) => exam.HasMaxWeight ? exam.MaxWeight : 100;

    /// <summary>Sums each exam's grades, and checks each student's final grade on the way.</summary>
    private static Exact[] SumGrades(SolveGradingRequest request, SolveGradingResponse response)
    {
        var finalGrades = response.Analysis.FinalGrades;
        Require(finalGrades.Count == request.Students.Count, "the answer does not cover every student");
        var totals = new Exact[request.Exams.Count];
        foreach (var (index, student) in request.Students.Index())
        {
            Exact weighted = default;
            for (int exam = 0; exam < totals.Length; exam++)
            {
                var grade = Exact.Of(student.Grades[exam]);
                totals[exam] += grade;
                weighted += grade * response.Weights[exam];
            }

            Require((weighted * Exact.Percent).IsShownAs(finalGrades[index]), "final_grades[{0}] is wrong", index);
        }

        return totals;
    }

    private static void CheckExams(SolveGradingRequest request, SolveGradingResponse response, Exact[] totals)
    {
        long classSize = request.Students.Count;
        var givers = Enumerable.Range(0, totals.Length)
            .Where(exam => response.Weights[exam] > request.Exams[exam].MinWeight)
            .ToList();
        givers.Sort((left, right) => (totals[left] - totals[right]).Sign);
        foreach (var (exam, shown) in response.Analysis.Exams.Index())
        {
            Require(Exact.IsNearest(shown.Mean, totals[exam], classSize), "the mean of exams[{0}] is wrong", exam);
            int giver = givers.FirstOrDefault(other => other != exam, -1);
            bool gainHolds = giver < 0
                ? !shown.HasGainPerPoint
                : shown.HasGainPerPoint && Exact.IsNearest(
                    shown.GainPerPoint, totals[exam] - totals[giver], 100 * classSize);
            Require(gainHolds, "the gain of exams[{0}] is wrong", exam);
        }
    }
}
