namespace OptGrpc.Solvers;

/// <summary>How a well-formed problem ended.</summary>
public enum Outcome
{
    /// <summary>The result holds a best plan.</summary>
    Optimal,

    /// <summary>No plan meets the limits.</summary>
    Infeasible,

    /// <summary>Plans exist whose profit has no limit.</summary>
    Unbounded,

    /// <summary>A search was stopped. The result holds the best plan found, which is not proven best.</summary>
    Feasible,

    /// <summary>A search was stopped before it had found a plan, or shown that there is none.</summary>
    Unknown,
}
