using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Grading;

/// <summary>The algorithm of <see cref="GradingSolver"/>, on grades scaled to <typeparamref name="T"/>.</summary>
internal sealed class GreedyWeights<T>
    where T : IBinaryInteger<T>
{
    private const int FullWeight = 100;

    private T[] _totals = [];
    private int[] _weights = [];

    public GradingResult Solve(
        GradingProblem problem, DecimalScale scale, Detail detail, CancellationToken cancellation)
    {
        var exams = problem.Exams;
        var weights = Buffers.Reserve(ref _weights, exams.Length);
        long minSum = 0, maxSum = 0;
        for (int exam = 0; exam < exams.Length; exam++)
        {
            weights[exam] = exams[exam].Min;
            minSum += exams[exam].Min;
            maxSum += exams[exam].Max;
        }

        if (minSum > FullWeight || maxSum < FullWeight)
        {
            return new() { Outcome = Outcome.Infeasible, MinWeightSum = minSum, MaxWeightSum = maxSum };
        }

        var totals = SumEachExam(problem, scale, cancellation);
        for (int spare = FullWeight - (int)minSum; spare > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            int exam = BestExamWithRoom(exams);
            int given = Math.Min(spare, exams[exam].Max - weights[exam]);
            weights[exam] += given;
            spare -= given;
        }

        var weightedTotal = T.Zero;
        for (int exam = 0; exam < exams.Length; exam++)
        {
            weightedTotal += totals[exam] * T.CreateTruncating(weights[exam]);
        }

        return new()
        {
            Average = Total.Of(Unscale(weightedTotal, scale, (long)FullWeight * problem.Grades.Length)),
            Weights = detail == Detail.Total ? [] : weights.ToArray(),
            MinWeightSum = minSum,
            MaxWeightSum = maxSum,
            Analysis = detail == Detail.Analysis ? Analyse(problem, scale, cancellation) : null,
        };
    }

    private static Fraction Unscale(T value, DecimalScale scale, long divisor) =>
        new(BigInteger.CreateTruncating(value), PowersOfTen.Integer(scale.Places) * divisor);

    private Span<T> SumEachExam(GradingProblem problem, DecimalScale scale, CancellationToken cancellation)
    {
        var totals = Buffers.Reserve(ref _totals, problem.Exams.Length, T.Zero);
        foreach (var student in problem.Grades)
        {
            var grades = student.Span;
            for (int exam = 0; exam < grades.Length; exam++)
            {
                cancellation.ThrowIfCancellationRequested();
                totals[exam] += scale.ToInteger<T>(grades[exam]);
            }
        }

        return totals;
    }

    /// <summary>The exam of highest total that can take more weight, the earliest of equals; -1 if none can.</summary>
    private int BestExamWithRoom(WeightRange[] exams)
    {
        int best = -1;
        for (int exam = 0; exam < exams.Length; exam++)
        {
            if (_weights[exam] < exams[exam].Max && (best < 0 || _totals[exam] > _totals[best]))
            {
                best = exam;
            }
        }

        return best;
    }

    private GradingAnalysis Analyse(GradingProblem problem, DecimalScale scale, CancellationToken cancellation)
    {
        var exams = problem.Exams;
        int classSize = problem.Grades.Length;
        int[] weighted = [.. Enumerable.Range(0, exams.Length).Where(exam => _weights[exam] > 0)];
        int[] donors = [.. weighted.Where(exam => _weights[exam] > exams[exam].Min).OrderBy(exam => _totals[exam])];

        var means = new double[exams.Length];
        var gains = new double?[exams.Length];
        for (int exam = 0; exam < exams.Length; exam++)
        {
            cancellation.ThrowIfCancellationRequested();
            means[exam] = Unscale(_totals[exam], scale, classSize).ToDouble();
            int rank = donors.Length > 0 && donors[0] == exam ? 1 : 0;
            if (rank < donors.Length)
            {
                gains[exam] = Unscale(_totals[exam] - _totals[donors[rank]], scale, (long)FullWeight * classSize)
                    .ToDouble();
            }
        }

        var finalGrades = new double[classSize];
        for (int student = 0; student < classSize; student++)
        {
            cancellation.ThrowIfCancellationRequested();
            var sum = T.Zero;
            foreach (int exam in weighted)
            {
                sum += scale.ToInteger<T>(problem.Grades[student].Span[exam]) * T.CreateTruncating(_weights[exam]);
            }

            finalGrades[student] = Unscale(sum, scale, FullWeight).ToDouble();
        }

        // With no weight to spare every exam is at its least, which the highest total proves as well as any.
        var threshold = donors.Length > 0 ? _totals[donors[0]] : _totals.Take(exams.Length).Max()!;
        return new()
        {
            Means = means,
            GainsPerPoint = gains,
            FinalGrades = finalGrades,
            Threshold = new ExactDecimal(BigInteger.CreateTruncating(threshold), scale.Places).ToString(),
        };
    }
}
