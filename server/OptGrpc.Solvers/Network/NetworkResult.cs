using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Network;

/// <summary>The answer to a network problem. Each quantity is the double nearest to the true one.</summary>
public sealed class NetworkResult
{
    internal NetworkResult()
    {
    }

    /// <summary>A problem with no feasible plan is infeasible, whatever cycles it holds.</summary>
    public Outcome Outcome { get; internal set; }

    /// <summary>The least cost: the sum of the next three and any fixed cost. Null if there is no plan.</summary>
    public Total? Cost { get; internal set; }

    /// <summary>What the lanes cost.</summary>
    public Total? LaneCost { get; internal init; }

    /// <summary>What the supplies cost.</summary>
    public Total? SupplyCost { get; internal init; }

    /// <summary>What the shortages cost.</summary>
    public Total? ShortageCost { get; internal init; }

    /// <summary>The sum of the shortages.</summary>
    public double Unmet { get; internal init; }

    /// <summary>What each lane carries. Empty with <see cref="Detail.Total"/>, as the next four are.</summary>
    public IReadOnlyList<double> Flows { get; internal init; } = [];

    /// <summary>What each place supplies.</summary>
    public IReadOnlyList<double> Supplied { get; internal init; } = [];

    /// <summary>What arrives at each place by lanes.</summary>
    public IReadOnlyList<double> Received { get; internal init; } = [];

    /// <summary>What each place passes on by lanes.</summary>
    public IReadOnlyList<double> Sent { get; internal init; } = [];

    /// <summary>What each place lacks of its demand.</summary>
    public IReadOnlyList<double> Shortages { get; internal init; } = [];

    /// <summary>Set when infeasible.</summary>
    public NetworkConflict? Conflict { get; internal init; }

    /// <summary>Set when unbounded.</summary>
    public NetworkCycle? Cycle { get; internal init; }

    /// <summary>Set when optimal, with <see cref="Detail.Analysis"/>.</summary>
    public NetworkAnalysis? Analysis { get; internal init; }

    /// <summary>The fixed costs of the places and lanes that are used. Null without choices or a plan.</summary>
    public Total? FixedCost { get; internal set; }

    /// <summary>
    /// Set when the problem has choices. A feasible outcome then holds all that an optimal one would, for the best plan
    /// found, and an analysis is that of the problem with the plan's choices fixed.
    /// </summary>
    public SearchReport? Search { get; internal set; }

    internal ExactDecimal ExactCost { get; init; }
}

/// <summary>A group of places that needs more than can reach it, or must get rid of more than can leave it.</summary>
public sealed class NetworkConflict
{
    internal NetworkConflict()
    {
    }

    /// <summary>False when the group cannot be served; true when it cannot get rid of its minimums.</summary>
    public bool IsSurplus { get; internal init; }

    /// <summary>The indexes of the group's places, ascending.</summary>
    public IReadOnlyList<int> Places { get; internal init; } = [];

    /// <summary>The places whose throughput limits the group: outside it in a surplus, and otherwise inside.</summary>
    public IReadOnlyList<int> Depots { get; internal init; } = [];

    /// <summary>The lanes whose capacities count towards <see cref="Possible"/>.</summary>
    public IReadOnlyList<int> FullLanes { get; internal init; } = [];

    /// <summary>The lanes whose minimums count towards <see cref="Required"/>.</summary>
    public IReadOnlyList<int> ForcedLanes { get; internal init; } = [];

    /// <summary>What the group must get, or in a surplus get rid of.</summary>
    public double Required { get; internal init; }

    /// <summary>The most of that which the limits allow.</summary>
    public double Possible { get; internal init; }

    /// <summary><see cref="Required"/> less <see cref="Possible"/>, taken before either is rounded.</summary>
    public double Gap { get; internal init; }
}

/// <summary>A round trip that earns money, and that no capacity or throughput limits.</summary>
public sealed class NetworkCycle
{
    internal NetworkCycle(NetworkExactPlan feasiblePlan) => FeasiblePlan = feasiblePlan;

    /// <summary>The indexes of its lanes, in the order of travel.</summary>
    public IReadOnlyList<int> Lanes { get; internal init; } = [];

    /// <summary>The sum of their costs, which is negative.</summary>
    public double Cost { get; internal init; }

    /// <summary>A plan that keeps every limit, which proves that the network is not infeasible.</summary>
    public NetworkExactPlan FeasiblePlan { get; }
}
