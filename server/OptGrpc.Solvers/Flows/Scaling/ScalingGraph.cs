using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Flows.Scaling;

/// <summary>One direction of an arc, with how much more can be pushed that way.</summary>
internal struct Edge<TFlow>(TFlow room, int cost, int head, bool reverseHasRoom)
{
    private int _headAndFlag = reverseHasRoom ? head | int.MinValue : head;

    public TFlow Room { get; set; } = room;

    public int Cost { get; } = cost;

    public readonly int Head => _headAndFlag & int.MaxValue;

    /// <summary>Kept here because looking at the reverse edge would miss the cache.</summary>
    public bool ReverseHasRoom
    {
        readonly get => _headAndFlag < 0;
        set => _headAndFlag = Head | ((value ? 1 : 0) << 31);
    }
}

/// <summary>A flow in progress: each arc as two edges, stored by the node that they leave.</summary>
/// <remarks>
/// An extra node takes or covers what is left, at a penalty, so every excess can be placed. Pushing is quickest from
/// many small excesses to a few large deficits. Where demands far outnumber supplies, the network is therefore
/// mirrored: every arc is reversed, and every supply negated.
/// </remarks>
internal sealed class ScalingGraph<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private const int NoEdge = -1;
    private const int NodesPerExtraDemand = 8;

    private readonly FlowNetwork<TFlow> _network;
    private readonly CancellationToken _cancellation;
    private readonly bool _isMirrored;
    private readonly int[] _reverseEdges;
    private readonly int[] _backwardEdgeOfArc;

    public ScalingGraph(FlowNetwork<TFlow> network, int[] costs, CancellationToken cancellation)
    {
        (_network, _cancellation) = (network, cancellation);
        _isMirrored = -network.Supplies.Sum(TFlow.Sign) > network.NodeCount / NodesPerExtraDemand;
        Excesses = [.. network.Supplies.Select(supply => _isMirrored ? -supply : supply), TFlow.Zero];
        Excesses[Root] = -Excesses.Aggregate(TFlow.Zero, (sum, excess) => sum + excess);
        FirstEdges = CountEdges();
        Edges = GC.AllocateUninitializedArray<Edge<TFlow>>(NodeLists.CountsToEnds(FirstEdges));
        _reverseEdges = GC.AllocateUninitializedArray<int>(Edges.Length);
        _backwardEdgeOfArc = new int[network.ArcCount];
        AddRootArcs();
        AddArcs(costs);

        // The plentiful side has to leave something, so its root arcs start with no reduced cost.
        Potentials = new long[NodeCount];
        Potentials[Root] = -TFlow.Sign(Excesses[Root]) * (long)ScaledCosts.Penalty;
    }

    /// <summary>With the root.</summary>
    public int NodeCount => Excesses.Length;

    public Edge<TFlow>[] Edges { get; }

    /// <summary>Where each node's edges start, and then where the last node's end.</summary>
    public int[] FirstEdges { get; }

    public long[] Potentials { get; }

    /// <summary>What each node has yet to send. Negative for a deficit.</summary>
    public TFlow[] Excesses { get; }

    private int Root => _network.NodeCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int tail, int edge, TFlow amount)
    {
        ref var forward = ref Edges[edge];
        ref var backward = ref Edges[_reverseEdges[edge]];
        forward.Room -= amount;
        backward.Room += amount;
        (forward.ReverseHasRoom, backward.ReverseHasRoom) = (true, !TFlow.IsZero(forward.Room));
        Excesses[tail] -= amount;
        Excesses[forward.Head] += amount;
    }

    public Flow<TFlow> ReadFlow()
    {
        var flow = Flow<TFlow>.Empty(_network);
        for (int arc = 0; arc < _network.ArcCount; arc++)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (_backwardEdgeOfArc[arc] is not NoEdge and var edge && !TFlow.IsZero(Edges[edge].Room))
            {
                var quantity = flow.OnArcs[arc] = Edges[edge].Room;
                flow.Leftovers[_network.Tails[arc]] -= quantity;
                flow.Leftovers[_network.Heads[arc]] += quantity;
            }
        }

        return flow;
    }

    public long[] ReadPotentials(double factor) =>
        Array.ConvertAll(Potentials, potential => (long)((_isMirrored ? -factor : factor) * potential));

    private int[] CountEdges()
    {
        int[] counts = new int[NodeCount + 1];
        for (int node = 0; node < Root; node++)
        {
            counts[node] = TFlow.IsZero(Excesses[node]) ? 0 : 1;
            counts[Root] += counts[node];
        }

        for (int arc = 0; arc < _network.ArcCount; arc++)
        {
            _cancellation.ThrowIfCancellationRequested();
            int count = _network.JoinsNodes(arc) ? 1 : 0;
            counts[_network.Tails[arc]] += count;
            counts[_network.Heads[arc]] += count;
        }

        return counts;
    }

    private void AddRootArcs()
    {
        for (int node = 0; node < Root; node++)
        {
            if (!TFlow.IsZero(Excesses[node]))
            {
                var (tail, head) = TFlow.IsNegative(Excesses[node]) ? (Root, node) : (node, Root);
                AddEdges(tail, head, TFlow.Abs(Excesses[node]) + TFlow.One, ScaledCosts.Penalty);
            }
        }
    }

    private void AddArcs(int[] costs)
    {
        var limits = new UsefulCapacities<TFlow>(_network, _cancellation);
        for (int arc = _network.ArcCount - 1; arc >= 0; arc--)
        {
            _cancellation.ThrowIfCancellationRequested();
            var (tail, head) = (_network.Tails[arc], _network.Heads[arc]);
            _backwardEdgeOfArc[arc] = !_network.JoinsNodes(arc) ? NoEdge
                : _isMirrored ? AddEdges(head, tail, limits.Of(arc), costs[arc])
                : AddEdges(tail, head, limits.Of(arc), costs[arc]);
        }
    }

    /// <returns>The backward edge, whose room is the arc's flow.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddEdges(int tail, int head, TFlow capacity, int cost)
    {
        int forward = --FirstEdges[tail], backward = --FirstEdges[head];
        Edges[forward] = new(capacity, cost, head, reverseHasRoom: false);
        Edges[backward] = new(TFlow.Zero, -cost, tail, reverseHasRoom: true);
        (_reverseEdges[forward], _reverseEdges[backward]) = (backward, forward);
        return backward;
    }
}
