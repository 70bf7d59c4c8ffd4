namespace OptGrpc.Solvers;

/// <summary>How much a result holds. Each level includes the ones before it.</summary>
public enum Detail
{
    /// <summary>The totals, what is left over, and the cause when there is no answer.</summary>
    Total,

    /// <summary>The shipments, weights or quantities too.</summary>
    Plan,

    /// <summary>Prices, ranges, bottlenecks and a certificate of optimality too.</summary>
    Analysis,
}
