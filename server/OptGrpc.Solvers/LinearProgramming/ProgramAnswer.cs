using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>How a program ended.</summary>
/// <param name="Outcome">What is proven.</param>
/// <param name="Exact">Null when bounds in doubles settled the total, or when no simplex was needed.</param>
internal readonly record struct ProgramAnswer(Outcome Outcome, ExactSolution? Exact = null)
{
    /// <summary>The caller's total, without its exact text. Null if there is no plan.</summary>
    public Total? Total { get; init; }

    /// <summary>On that total.</summary>
    public OptimumBounds Bounds { get; init; }

    /// <summary>That total, if it is known exactly.</summary>
    public Fraction? ExactTotal { get; private init; }

    /// <summary>Whether some limits conflict, even where units may be fractions.</summary>
    public bool HasConflict { get; init; }

    /// <summary>When unbounded, a plan and a direction in which it improves without end.</summary>
    public (ScaledVector Start, ScaledVector Direction)? Ray { get; init; }

    public ProgramAnswer WithTotal(Fraction total)
    {
        var bounds = OptimumBounds.Enclosing(total);
        var rounded = new Total(bounds.Estimate, total.ToCentsText(), null);
        return this with { Total = rounded, Bounds = bounds, ExactTotal = total };
    }
}
