using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Flows.Starts;

/// <summary>An arc by which a child could hang under a node, because it can push flow to that node.</summary>
internal readonly struct ChildArc(int child, int arc, long cost, bool isPartlyFull)
{
    private readonly int _arcOrComplement = isPartlyFull ? ~arc : arc;

    public int Child { get; } = child;

    /// <summary>The cost of the push: negated, if it takes flow off the arc.</summary>
    public long Cost { get; } = cost;

    public int Arc => IsPartlyFull ? ~_arcOrComplement : _arcOrComplement;

    public bool IsPartlyFull => _arcOrComplement < 0;
}

/// <summary>The child arcs at each node, stored with their costs so that a search reads memory in order.</summary>
internal sealed class ChildArcs(int[] starts, ChildArc[] childArcs)
{
    public ReadOnlySpan<ChildArc> At(int parent) => childArcs.AsSpan(starts[parent]..starts[parent + 1]);

    /// <summary>Without potentials there is no telling which empty arcs are good, so those are left out.</summary>
    public static ChildArcs Of<TFlow>(
        FlowNetwork<TFlow> network, ArcCosts<long> costs, Estimate<TFlow> estimate, CancellationToken cancellation)
        where TFlow : struct, IBinaryInteger<TFlow>
    {
        var (tails, heads, capacities) = (network.Tails, network.Heads, network.Capacities);
        var (flows, takesEmptyArcs) = (estimate.Flow.OnArcs, estimate.Potentials is not null);
        int[] starts = new int[network.NodeCount + 1];
        for (int arc = 0; arc < flows.Length; arc++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (goesForward, goesBack) = Directions(flows[arc], capacities[arc], takesEmptyArcs);
            starts[heads[arc]] += goesForward ? 1 : 0;
            starts[tails[arc]] += goesBack ? 1 : 0;
        }

        var childArcs = GC.AllocateUninitializedArray<ChildArc>(NodeLists.CountsToEnds(starts));
        for (int arc = flows.Length - 1; arc >= 0; arc--)
        {
            cancellation.ThrowIfCancellationRequested();
            var (goesForward, goesBack) = Directions(flows[arc], capacities[arc], takesEmptyArcs);
            if (goesForward)
            {
                childArcs[--starts[heads[arc]]] = new(tails[arc], arc, costs.OfArcs[arc], isPartlyFull: goesBack);
            }

            if (goesBack)
            {
                childArcs[--starts[tails[arc]]] = new(heads[arc], arc, -costs.OfArcs[arc], isPartlyFull: goesForward);
            }
        }

        return new(starts, childArcs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (bool Forward, bool Back) Directions<TFlow>(TFlow flow, TFlow capacity, bool takesEmptyArcs)
        where TFlow : struct, IBinaryInteger<TFlow> =>
        (flow < capacity && (takesEmptyArcs || !TFlow.IsZero(flow)), !TFlow.IsZero(flow));
}
