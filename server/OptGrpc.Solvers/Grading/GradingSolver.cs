using System.Numerics;

namespace OptGrpc.Solvers.Grading;

/// <summary>Chooses whole-number exam weights that sum to 100 and give a class its best average.</summary>
/// <remarks>
/// With marks m[s,e] for S students and N exams:
/// <code>
/// maximise    Σ_s Σ_e w[e] · m[s,e] / (100 · S)
/// subject to  Σ_e w[e] = 100,  min[e] ≤ w[e] ≤ max[e],  w[e] whole
/// </code>
/// A mark is the grade, or 100 · grade / points possible. Each exam starts at its least weight, and spare points go
/// to the highest totals Σ_s m[s,e] first. That is best because moving a point from a lower total to a higher one
/// never loses. Weights per student are the same problem for each class of one.
/// Takes O(S · N) time, as at most 100 exams gain weight. Marks are scaled to integers wide enough for any
/// finite input.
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

        var scale = new MarkScale(problem, cancellationToken);

        // A weighted total is at most 100 times the class size times the largest mark.
        long bits = scale.Bits + 7 + BitOperations.Log2((uint)problem.Grades.Length) + 1;
        return bits < 63
            ? Workspace<GreedyWeights<long>>.For(problem.Exams.Length).Solve(problem, scale, detail, cancellationToken)
            : new GreedyWeights<BigInteger>().Solve(problem, scale, detail, cancellationToken);
    }
}
