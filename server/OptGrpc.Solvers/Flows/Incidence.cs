using System.Numerics;

namespace OptGrpc.Solvers.Flows;

/// <summary>An arc as seen from one of its ends.</summary>
internal readonly struct IncidentArc(int arc, int otherEnd, bool isOutgoing)
{
    // The direction shares a word with the number, since there are two of these for every arc.
    private readonly int _arcOrComplement = isOutgoing ? arc : ~arc;

    public int OtherEnd { get; } = otherEnd;

    public int Arc => _arcOrComplement ^ (_arcOrComplement >> 31);

    public bool IsOutgoing => _arcOrComplement >= 0;
}

/// <summary>The arcs that start or end at each node, less those that can move nothing between nodes.</summary>
internal sealed class Incidence(int[] starts, IncidentArc[] arcs)
{
    public ReadOnlySpan<IncidentArc> this[int node] => arcs.AsSpan(starts[node]..starts[node + 1]);

    public static Incidence Of<TFlow>(FlowNetwork<TFlow> network, CancellationToken cancellation)
        where TFlow : struct, IBinaryInteger<TFlow>
    {
        var (tails, heads, starts) = (network.Tails, network.Heads, new int[network.NodeCount + 1]);
        for (int arc = 0; arc < network.ArcCount; arc++)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = network.JoinsNodes(arc) ? 1 : 0;
            starts[tails[arc]] += count;
            starts[heads[arc]] += count;
        }

        var arcs = GC.AllocateUninitializedArray<IncidentArc>(NodeLists.CountsToEnds(starts));
        for (int arc = network.ArcCount - 1; arc >= 0; arc--)
        {
            cancellation.ThrowIfCancellationRequested();
            if (network.JoinsNodes(arc))
            {
                arcs[--starts[tails[arc]]] = new(arc, heads[arc], isOutgoing: true);
                arcs[--starts[heads[arc]]] = new(arc, tails[arc], isOutgoing: false);
            }
        }

        return new(starts, arcs);
    }
}
