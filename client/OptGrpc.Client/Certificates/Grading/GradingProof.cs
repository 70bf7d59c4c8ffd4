using Google.Protobuf.Collections;
using OptGrpc.Client.Models;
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
        Require(response.Analysis.Exams.Count == exams.Count, "the answer does not cover every exam");
        Require(
            response.Analysis.FinalGrades.Count == request.Students.Count
                && response.OwnWeights?.Students.Count == (request.PerStudent ? request.Students.Count : null),
            "the answer does not cover every student");

        var marks = new Marks(exams);
        var (totals, weightedTotal) = CheckStudents(request, response, marks);
        string threshold = response.Analysis.Certificate.Threshold;
        if (request.PerStudent)
        {
            Require(response.Weights.Count == 0 && threshold.Length == 0, "the answer has weights for the class");
        }
        else
        {
            var (top, bottom) = ParseFraction(threshold);
            CheckWeights(exams, response.Weights, exam => ((totals[exam] * bottom) - (top * marks.Denominator)).Sign);
        }

        Exact divisor = marks.Denominator * request.Students.Count;
        RequireTotal(response.Average, weightedTotal, divisor * 100, hasExactText: true);
        CheckExams(request, response, totals, divisor);
    }

    private static int Most(Exam exam) => exam.HasMaxWeight ? exam.MaxWeight : 100;

    /// <summary>Sums each exam's marks, and checks each student's final grade and own weights on the way.</summary>
    private static (Exact[] Totals, Exact WeightedTotal) CheckStudents(
        SolveGradingRequest request, SolveGradingResponse response, Marks marks)
    {
        var totals = new Exact[request.Exams.Count];
        Exact weightedTotal = default;
        foreach (var (index, student) in request.Students.Index())
        {
            var weights = response.OwnWeights?.Students[index].Weights ?? response.Weights;
            Require(weights.Count == totals.Length, "the answer does not cover every exam");
            Exact[] own = marks.Of(student);
            Exact weighted = default;
            for (int exam = 0; exam < totals.Length; exam++)
            {
                totals[exam] += own[exam];
                weighted += own[exam] * weights[exam];
            }

            if (request.PerStudent)
            {
                int lowest = Givers(request.Exams, weights, own).FirstOrDefault(-1);
                CheckWeights(request.Exams, weights, exam => lowest < 0 ? -1 : (own[exam] - own[lowest]).Sign);
            }

            double shown = response.Analysis.FinalGrades[index];
            Require(Exact.IsNearest(shown, weighted, marks.Denominator * 100), "final_grades[{0}] is wrong", index);
            weightedTotal += weighted;
        }

        return (totals, weightedTotal);
    }

    /// <param name="exams">The limits.</param>
    /// <param name="weights">What is claimed to be best.</param>
    /// <param name="sideOf">The sign of an exam's marks less the threshold.</param>
    private static void CheckWeights(RepeatedField<Exam> exams, RepeatedField<int> weights, Func<int, int> sideOf)
    {
        Require(weights.Sum(weight => (long)weight) == 100, "the weights do not sum to 100");
        bool earlierEqualHasRoom = false;
        for (int exam = 0; exam < exams.Count; exam++)
        {
            Require(
                weights[exam] >= exams[exam].MinWeight && weights[exam] <= Most(exams[exam]),
                "weights[{0}] is outside its limits",
                exam);
            int side = sideOf(exam);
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
    }

    /// <summary>The exams that are above their least weight, lowest marks first.</summary>
    private static List<int> Givers(RepeatedField<Exam> exams, RepeatedField<int> weights, Exact[] marks)
    {
        var givers = Enumerable.Range(0, weights.Count).Where(exam => weights[exam] > exams[exam].MinWeight).ToList();
        givers.Sort((left, right) => (marks[left] - marks[right]).Sign);
        return givers;
    }

    private static void CheckExams(
        SolveGradingRequest request, SolveGradingResponse response, Exact[] totals, Exact divisor)
    {
        var givers = Givers(request.Exams, response.Weights, totals);
        foreach (var (exam, shown) in response.Analysis.Exams.Index())
        {
            Require(Exact.IsNearest(shown.Mean, totals[exam], divisor), "the mean of exams[{0}] is wrong", exam);
            int giver = givers.FirstOrDefault(other => other != exam, -1);
            bool gainHolds = giver < 0
                ? !shown.HasGainPerPoint
                : shown.HasGainPerPoint && Exact.IsNearest(
                    shown.GainPerPoint, totals[exam] - totals[giver], divisor * 100);
            Require(gainHolds, "the gain of exams[{0}] is wrong", exam);
        }
    }
}
