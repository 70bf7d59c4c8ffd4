using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Grading;

/// <summary>Chooses whole-number exam weights that sum to 100 and give a class its best average.</summary>
/// <remarks>
/// The average is the sum over exams of weight times the exam's grade total, divided by 100 times the class size.
/// So each exam starts at its least weight, and spare points go to the highest totals first. That is best because
/// moving a point from a lower total to a higher one never loses. Takes time linear in the number of grades, as
/// at most 100 exams gain weight. Grades are scaled to integers wide enough for any finite input.
/// </remarks>
public static class GradingSolver
{
    /// <summary>Solves the problem exactly. Safe to call from many threads at once.</summary>
    /// <exception cref="InvalidProblemException">The problem is malformed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static GradingResult Solve(
        GradingProblem problem, Detail detail = Detail.Plan, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate();

        var scale = new DecimalScale();
        foreach (var grades in problem.Grades)
        {
            cancellationToken.ThrowIfCancellationRequested();
            scale.Include(grades.Span);
        }

        // A weighted total is at most 100 times the class size times the largest grade.
        int bits = scale.Bits + 7 + BitOperations.Log2((uint)problem.Grades.Length) + 1;
        return bits < 63
            ? Workspace<GreedyWeights<long>>.For(problem.Exams.Length).Solve(problem, scale, detail, cancellationToken)
            : new GreedyWeights<BigInteger>().Solve(problem, scale, detail, cancellationToken);
    }
}
