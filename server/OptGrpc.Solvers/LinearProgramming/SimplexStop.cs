namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Why a simplex method stopped. In doubles this is a belief, and in exact arithmetic a fact.</summary>
/// <param name="Outcome">What the last basis shows.</param>
/// <param name="Variable">
/// When infeasible, a basic variable that nothing can bring within its bounds. When unbounded, a nonbasic one that
/// lowers the cost and that nothing blocks.
/// </param>
internal readonly record struct SimplexStop(Outcome Outcome, int Variable = -1)
{
    public static SimplexStop Optimal => new(Outcome.Optimal);
}
