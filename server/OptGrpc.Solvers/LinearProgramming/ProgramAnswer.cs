using OptGrpc.Solvers.LinearProgramming.Exact;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>How a program ended.</summary>
/// <param name="Outcome">What is proven.</param>
/// <param name="Exact">Null when bounds in doubles settled the total, or when some variable's bounds cross.</param>
/// <param name="Total">The caller's total, without its exact text. Null unless optimal.</param>
/// <param name="Bounds">On that total.</param>
internal readonly record struct ProgramAnswer(
    Outcome Outcome, ExactSolution? Exact, Total? Total = null, OptimumBounds Bounds = default);
