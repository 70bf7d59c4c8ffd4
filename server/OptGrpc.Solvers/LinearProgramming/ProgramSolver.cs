using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.LinearProgramming.Floating;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Solves min c·x subject to Ax − s = 0 and l ≤ (x, s) ≤ u: first in doubles, and then exactly.</summary>
/// <remarks>
/// Doubles find a basis, and can often prove it optimal. Otherwise an exact simplex goes on from it, so doubles only
/// ever save time, and any finite input is safe. There are usually one or two pivots a row, or far fewer from a
/// gradient guess. Each takes time linear in the variables, the entries of A and those of the basis's factors. An
/// instance serves one program after another.
/// </remarks>
internal sealed class ProgramSolver
{
    /// <summary>For the caller to fill.</summary>
    public LinearProgram Program { get; } = new();

    public FloatingSolver Floating { get; } = new();

    public void SolveInDoubles(CancellationToken cancellation) => Floating.Solve(Program, cancellation);

    /// <summary>Goes on from <see cref="SolveInDoubles"/>. The solution outlives the next use of this solver.</summary>
    public ExactSolution FinishExactly(CancellationToken cancellation) =>
        ExactSimplex.Solve(Program, Floating.States, Floating.Stop, cancellation);
}
