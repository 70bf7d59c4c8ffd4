using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Flows.Scaling;

/// <summary>Lowers all potentials at once, so that each excess has an admissible path to a deficit.</summary>
/// <remarks>
/// A node's rank is how many tolerances it must fall by (Goldberg, 1997). Ranks are distances to the nearest deficit
/// in small whole numbers, so Dijkstra's method can keep its nodes in a list per rank, and takes linear time.
/// </remarks>
internal sealed class PriceUpdate<TFlow>(ScalingGraph<TFlow> graph, CancellationToken cancellation)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private const int None = -1;

    private readonly int[] _ranks = new int[graph.NodeCount];
    private readonly int[] _firstOfRank = new int[graph.NodeCount];
    private readonly (int Previous, int Next)[] _links = new (int, int)[graph.NodeCount];

    /// <summary>Nodes of this rank or more are in no list, and so are not searched from.</summary>
    private int ListCount => _firstOfRank.Length;

    public void Run(int toleranceBits)
    {
        int excessesLeft = RankDeficits();
        int rank = 0;
        while (excessesLeft > 0 && rank < ListCount)
        {
            int node = _firstOfRank[rank];
            if (node == None)
            {
                rank++;
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            Unlink(node);
            RankNeighbours(node, rank, toleranceBits);
            excessesLeft -= graph.Excesses[node] > TFlow.Zero ? 1 : 0;
        }

        // An excess that can leave only at the penalty is beyond the lists. All such nodes fall as far as the nearest.
        if (excessesLeft > 0)
        {
            rank = _ranks.Where(each => each >= ListCount).Min();
        }

        for (int node = 0; node < graph.NodeCount; node++)
        {
            graph.Potentials[node] -= (long)Math.Min(_ranks[node], rank) << toleranceBits;
        }
    }

    /// <returns>How many nodes have an excess.</returns>
    private int RankDeficits()
    {
        Array.Fill(_firstOfRank, None);
        Array.Fill(_ranks, int.MaxValue);
        int excesses = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            excesses += graph.Excesses[node] > TFlow.Zero ? 1 : 0;
            if (TFlow.IsNegative(graph.Excesses[node]))
            {
                _ranks[node] = 0;
                Link(node);
            }
        }

        return excesses;
    }

    private void RankNeighbours(int node, int rank, int toleranceBits)
    {
        var (edges, potentials, ranks) = (graph.Edges, graph.Potentials, _ranks);
        long potential = potentials[node];
        for (int edge = graph.FirstEdges[node], end = graph.FirstEdges[node + 1]; edge < end; edge++)
        {
            // It is the reverse edge, from the neighbour to this node, that has to become admissible.
            int neighbour = edges[edge].Head, known = ranks[neighbour];
            long reducedCost = potentials[neighbour] - edges[edge].Cost - potential;
            long offered = rank + 1 + (reducedCost >> toleranceBits);
            if (edges[edge].ReverseHasRoom & (offered < known))
            {
                if (known < ListCount)
                {
                    Unlink(neighbour);
                }

                ranks[neighbour] = (int)offered;
                if (offered < ListCount)
                {
                    Link(neighbour);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int node)
    {
        int next = _firstOfRank[_ranks[node]];
        (_links[node], _firstOfRank[_ranks[node]]) = ((None, next), node);
        if (next != None)
        {
            _links[next].Previous = node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unlink(int node)
    {
        var (previous, next) = _links[node];
        (previous == None ? ref _firstOfRank[_ranks[node]] : ref _links[previous].Next) = next;
        if (next != None)
        {
            _links[next].Previous = previous;
        }
    }
}
