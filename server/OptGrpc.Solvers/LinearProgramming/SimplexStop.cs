namespace OptGrpc.Solvers.LinearProgramming;

internal enum StopReason
{
    Optimal,
    Infeasible,
    Unbounded,

    /// <summary>The dual simplex showed the cost to be above the caller's cutoff.</summary>
    Cutoff,

    /// <summary>The pivots ran out, and the basis shows nothing.</summary>
    PivotLimit,
}

/// <summary>Why a simplex method stopped. In doubles this is a belief, and in exact arithmetic a fact.</summary>
/// <param name="Reason">What the last basis shows.</param>
/// <param name="Variable">
/// When infeasible, a basic variable that nothing can bring within its bounds. When unbounded, a nonbasic one that
/// lowers the cost and that nothing blocks.
/// </param>
internal readonly record struct SimplexStop(StopReason Reason, int Variable = -1)
{
    public static SimplexStop Optimal => new(StopReason.Optimal);
}
