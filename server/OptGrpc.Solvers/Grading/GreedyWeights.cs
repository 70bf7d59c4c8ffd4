using System.Diagnostics;
using System.Numerics;

namespace OptGrpc.Solvers.Grading;

/// <summary>The algorithm of <see cref="GradingSolver"/>, on marks scaled to <typeparamref name="T"/>.</summary>
internal sealed class GreedyWeights<T>
    where T : IBinaryInteger<T>
{
    private const int FullWeight = 100;

    private T[] _totals = [];
    private int[] _weights = [];

    public GradingResult Solve(GradingProblem problem, MarkScale scale, Detail detail, CancellationToken cancellation)
    {
        long minSum = 0, maxSum = 0;
        foreach (var (min, max) in problem.Exams)
        {
            (minSum, maxSum) = (minSum + min, maxSum + max);
        }

        if (minSum > FullWeight || maxSum < FullWeight)
        {
            return new() { Outcome = Outcome.Infeasible, MinWeightSum = minSum, MaxWeightSum = maxSum };
        }

        int groupSize = problem.PerStudent ? 1 : problem.Grades.Length;
        int[][] weights = detail == Detail.Total ? [] : new int[problem.Grades.Length / groupSize][];
        var weightedTotal = T.Zero;
        for (int first = 0; first < problem.Grades.Length; first += groupSize)
        {
            SumEachExam(problem.Grades.AsSpan(first, groupSize), scale, cancellation);
            weightedTotal += ChooseWeights(problem.Exams, FullWeight - (int)minSum, cancellation);
            if (detail != Detail.Total)
            {
                weights[first] = _weights[..problem.Exams.Length];
            }
        }

        return new()
        {
            Average = Total.Of(scale.Unscale(weightedTotal, (long)FullWeight * problem.Grades.Length)),
            Weights = problem.PerStudent || weights is [] ? [] : weights[0],
            StudentWeights = problem.PerStudent ? weights : [],
            MinWeightSum = minSum,
            MaxWeightSum = maxSum,
            Analysis = detail == Detail.Analysis ? Analyse(problem, scale, weights, cancellation) : null,
        };
    }

    private void SumEachExam(
        ReadOnlySpan<ReadOnlyMemory<double>> students, MarkScale scale, CancellationToken cancellation)
    {
        var totals = Buffers.Reserve(ref _totals, students[0].Length, T.Zero);
        foreach (var student in students)
        {
            var grades = student.Span;
            for (int exam = 0; exam < grades.Length; exam++)
            {
                cancellation.ThrowIfCancellationRequested();
                totals[exam] += scale.Mark<T>(exam, grades[exam]);
            }
        }
    }

    /// <summary>Gives the spare points to the highest totals, and returns the sum of weight times total.</summary>
    private T ChooseWeights(WeightRange[] exams, int spare, CancellationToken cancellation)
    {
        var weights = Buffers.Reserve(ref _weights, exams.Length);
        for (int exam = 0; exam < exams.Length; exam++)
        {
            weights[exam] = exams[exam].Min;
        }

        while (spare > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            int exam = BestExamWithRoom(exams);
            Debug.Assert(exam >= 0, "The greatest weights sum to at least 100.");
            int given = Math.Min(spare, exams[exam].Max - weights[exam]);
            weights[exam] += given;
            spare -= given;
        }

        var weightedTotal = T.Zero;
        for (int exam = 0; exam < exams.Length; exam++)
        {
            weightedTotal += _totals[exam] * T.CreateTruncating(weights[exam]);
        }

        return weightedTotal;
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

    private GradingAnalysis Analyse(
        GradingProblem problem, MarkScale scale, int[][] weights, CancellationToken cancellation)
    {
        var exams = problem.Exams;
        int classSize = problem.Grades.Length;
        int[] donors = [];
        if (problem.PerStudent)
        {
            SumEachExam(problem.Grades, scale, cancellation);
        }
        else
        {
            var aboveLeast = Enumerable.Range(0, exams.Length).Where(exam => _weights[exam] > exams[exam].Min);
            donors = [.. aboveLeast.OrderBy(exam => _totals[exam])];
        }

        var means = new double[exams.Length];
        var gains = new double?[exams.Length];
        for (int exam = 0; exam < exams.Length; exam++)
        {
            cancellation.ThrowIfCancellationRequested();
            means[exam] = scale.Unscale(_totals[exam], classSize).ToDouble();
            int rank = donors.Length > 0 && donors[0] == exam ? 1 : 0;
            if (rank < donors.Length)
            {
                gains[exam] =
                    scale.Unscale(_totals[exam] - _totals[donors[rank]], (long)FullWeight * classSize).ToDouble();
            }
        }

        var finalGrades = new double[classSize];
        for (int student = 0; student < classSize; student++)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] own = weights[problem.PerStudent ? student : 0];
            finalGrades[student] = FinalGrade(problem.Grades[student].Span, own, scale);
        }

        // With no weight to spare every exam is at its least, which the highest total proves as well as any.
        var threshold = donors.Length > 0 ? _totals[donors[0]] : _totals.Take(exams.Length).Max()!;
        return new()
        {
            Means = means,
            GainsPerPoint = gains,
            FinalGrades = finalGrades,
            Threshold = problem.PerStudent ? "" : scale.Unscale(threshold, 1).ToString(),
        };
    }

    private static double FinalGrade(ReadOnlySpan<double> grades, int[] weights, MarkScale scale)
    {
        var sum = T.Zero;
        for (int exam = 0; exam < grades.Length; exam++)
        {
            if (weights[exam] > 0)
            {
                sum += scale.Mark<T>(exam, grades[exam]) * T.CreateTruncating(weights[exam]);
            }
        }

        return scale.Unscale(sum, FullWeight).ToDouble();
    }
}
