namespace OptGrpc.Solvers;

/// <summary>By how much one limit of a conflict is missed when the conflict's other limits are kept.</summary>
/// <remarks>No plan that keeps them comes nearer. Unless the conflict is reducible, some plan is that near.</remarks>
public sealed class Shortfall
{
    internal Shortfall(int limit, double reachable, double amount) =>
        (Limit, Reachable, Amount) = (limit, reachable, amount);

    /// <summary>An index into the conflict's limits.</summary>
    public int Limit { get; }

    /// <summary>The level or value that is nearest to the limit.</summary>
    public double Reachable { get; }

    /// <summary>The distance from there to the limit, taken before either is rounded.</summary>
    public double Amount { get; }
}
