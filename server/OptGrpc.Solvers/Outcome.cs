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
}
