using System.Numerics;
using OptGrpc.Solvers.Flows.Simplex;
using OptGrpc.Solvers.Flows.Starts;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Flows;

/// <summary>Sends as much of the supplies to the demands as the arcs allow, at the least cost.</summary>
/// <remarks>
/// <code>
/// minimise    Σ cost(a) x(a) + M Σ |left(v)|
/// subject to  left(v) = supply(v) + Σ x(a into v) - Σ x(a out of v),   0 ≤ x(a) ≤ capacity(a)
/// </code>
/// <para>
/// The penalty M exceeds the cost of any path, so as little is left as can be. A leftover has the sign of its node's
/// supply; where that is 0, either sign may be allowed. A flow is best when node potentials exist under which no arc
/// that has room has a negative reduced cost, and no arc in use a positive one.
/// </para>
/// <para>
/// The primal network simplex decides every answer, on integers too wide to overflow. What runs before it only
/// chooses where it starts: forced and greedy flows, cost scaling, and passes on rounded costs if the exact ones exceed
/// 64 bits. With n nodes and m arcs, memory is O(n + m), and a pivot takes O(n) time. Their number has no useful
/// bound, but is a few per node from a cold start, and a small fraction of that after cost scaling.
/// </para>
/// </remarks>
internal static class FlowSolver
{
    /// <summary>The type for quantities needs this many bits more than they do, for arcs without a limit.</summary>
    public const int SpareFlowBits = 4;

    // A potential is at most the penalty plus a path, and a reduced cost is two of those and the penalty again.
    private const int BitsAbovePenalty = 3;

    /// <param name="network">The problem.</param>
    /// <param name="cancellation">The token to watch.</param>
    /// <param name="alwaysScales">Lets a test put a small network through cost scaling.</param>
    public static FlowSolution<TFlow> Solve<TFlow>(
        FlowNetwork<TFlow> network, CancellationToken cancellation, bool alwaysScales = false)
        where TFlow : struct, IBinaryInteger<TFlow>
    {
        long room = (long.MaxValue >> BitsAbovePenalty) / (network.NodeCount + 1);
        var rounding = CostRounding.Exact(network.CostScale, room)
            ?? CostRounding.Rough(network.CostScale, room, network.SampleCosts());
        var costs = new ArcCosts<long>(new long[network.ArcCount], rounding.Largest, network.NodeCount);
        rounding.Apply<long>(network.Costs.AsSpan(0, network.ArcCount), costs.OfArcs);

        var start = new StartingPoint<TFlow>(network, costs, cancellation);
        var simplex = alwaysScales ? start.AfterCostScaling() : start.Choose();
        var solution = simplex.Optimise();
        int costBits = network.CostScale.Bits + BitOperations.Log2((uint)network.NodeCount) + 1 + BitsAbovePenalty;
        return rounding.IsExact ? solution
            : costBits < 127 ? new FlowFinish<Int128, TFlow>(simplex.Basis, room, cancellation).Run(solution)
            : new FlowFinish<BigInteger, TFlow>(simplex.Basis, room, cancellation).Run(solution);
    }
}
