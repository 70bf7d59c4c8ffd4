namespace OptGrpc.Solvers.Network;

/// <summary>What one more unit of a full lane's capacity, or of a full depot's throughput, would save.</summary>
/// <param name="Index">The index of the lane or place.</param>
/// <param name="PerUnit">The fall in the cost: 0 or more.</param>
/// <param name="IsUpperBound">Whether other limits bind too, so that raising this one alone may save less.</param>
public readonly record struct NetworkSaving(int Index, double PerUnit, bool IsUpperBound);

/// <summary>What the cost owes to each demand and limit, and the exact numbers that prove the plan best.</summary>
public sealed class NetworkAnalysis
{
    internal NetworkAnalysis(NetworkExactPlan exactPlan) => ExactPlan = exactPlan;

    /// <summary>The change in the cost per extra unit of demand at each place.</summary>
    public IReadOnlyList<double> Prices { get; internal init; } = [];

    /// <summary>
    /// The places at which any more demand would be infeasible. One unit less there saves the price at most.
    /// </summary>
    public IReadOnlyList<int> ExhaustedPlaces { get; internal init; } = [];

    /// <summary>One for each lane that carries its capacity.</summary>
    public IReadOnlyList<NetworkSaving> LaneSavings { get; internal init; } = [];

    /// <summary>One for each place that receives its throughput.</summary>
    public IReadOnlyList<NetworkSaving> ThroughputSavings { get; internal init; } = [];

    /// <summary>Whether less demand may save less than its price, or some saving is only an upper bound.</summary>
    public bool IsDegenerate { get; internal init; }

    /// <summary>The plan as exact decimals.</summary>
    public NetworkExactPlan ExactPlan { get; }

    /// <summary>The price of goods at each place, as an exact decimal. It may exceed a shortage cost.</summary>
    public IReadOnlyList<string> ExactPrices { get; internal init; } = [];

    /// <summary>The same for goods that have yet to pass a throughput, one per place that has one.</summary>
    public IReadOnlyList<string> ExactArrivalPrices { get; internal init; } = [];
}

/// <summary>A plan as exact decimals.</summary>
public sealed class NetworkExactPlan
{
    internal NetworkExactPlan()
    {
    }

    /// <summary>What each lane carries.</summary>
    public IReadOnlyList<string> Flows { get; internal init; } = [];

    /// <summary>What each place supplies.</summary>
    public IReadOnlyList<string> Supplied { get; internal init; } = [];

    /// <summary>What each place lacks.</summary>
    public IReadOnlyList<string> Shortages { get; internal init; } = [];
}
