using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.Flows;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Transport.Lanes;

namespace OptGrpc.Solvers.Transport.Simplex;

/// <summary>A feasible flow, held as a spanning tree of arcs in use. Every other lane is empty or full.</summary>
/// <remarks>
/// Nodes are the sources, then the destinations, then the root. Each node stands for the arc to its parent. That arc
/// points up from a source and down to a destination; at the root it carries what is unshipped or unmet.
/// Invariant: the tree is strongly feasible, so each node that has open lanes can push some flow up to the root.
/// </remarks>
internal sealed class Basis<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    /// <summary>Stands for the lane of an arc at the root.</summary>
    public const int NoLane = -1;

    private readonly LaneLimits<TFlow> _limits = new();
    private TFlow[] _quantities = [];
    private TFlow[] _flow = [];
    private int[] _lane = [];

    public SpanningTree Tree { get; } = new();

    public int SourceCount { get; private set; }

    /// <summary>The number of sources and destinations, which is also the root's number.</summary>
    public int NodeCount { get; private set; }

    /// <summary>Quantities are scaled by ten to this power.</summary>
    public int Places { get; private set; }

    public TFlow TotalSupply { get; private set; }

    public TFlow TotalDemand { get; private set; }

    /// <summary>Null when no capacity can bind.</summary>
    public LaneLimits<TFlow>? Limits { get; private set; }

    /// <summary>The flow on each node's arc. Until the node is attached, what it has yet to ship or receive.</summary>
    public Span<TFlow> Flows => _flow.AsSpan(0, Tree.Root);

    public void Load(in TransportJob job)
    {
        var scale = job.Shape.Quantities;
        (SourceCount, NodeCount) = (job.Shape.SourceCount, job.Shape.SourceCount + job.Shape.DestinationCount);
        (Places, TotalSupply, TotalDemand) = (scale.Places, TFlow.Zero, TFlow.Zero);
        var quantities = Buffers.Reserve(ref _quantities, NodeCount);
        for (int node = 0; node < quantities.Length; node++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            quantities[node] = scale.ToInteger<TFlow>(job.Problem.Quantity(node));
            TotalSupply += node < SourceCount ? quantities[node] : TFlow.Zero;
            TotalDemand += node < SourceCount ? TFlow.Zero : quantities[node];
        }

        Limits = job.Shape.HasLimits ? _limits : null;
        Limits?.Load(job, unlimited: TotalSupply + TFlow.One);
    }

    /// <summary>Takes back every shipment and leaves each node unattached.</summary>
    public void Clear()
    {
        Tree.Reset(NodeCount);
        _quantities.AsSpan(0, NodeCount).CopyTo(Buffers.Reserve(ref _flow, NodeCount));
        Buffers.Reserve(ref _lane, NodeCount, NoLane);
        Limits?.EmptyAll();
    }

    /// <summary>Hangs a node under another by a lane that carries all that the node had left.</summary>
    public void Attach(int child, int parent, int lane)
    {
        Tree.Attach(child, parent);
        _lane[child] = lane;
        _flow[parent] -= _flow[child];
    }

    /// <summary>The lane that joins a node to its parent, which must not be the root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane LaneAbove(int node)
    {
        int parent = Tree.Parents[node];
        return new(Math.Min(node, parent), Math.Max(node, parent) - SourceCount, _lane[node]);
    }

    public void NumberLanesAsListed(TransportProblem problem)
    {
        var parents = Tree.Parents;
        for (int source = 0; source < SourceCount; source++)
        {
            var listed = problem.Sources[source].Destinations.Span;
            for (int lane = 0; lane < listed.Length; lane++)
            {
                int destination = SourceCount + listed[lane];
                if (parents[source] == destination || parents[destination] == source)
                {
                    _lane[parents[source] == destination ? source : destination] = lane;
                }
            }
        }
    }

    public void NumberLanesByDestination()
    {
        for (int node = 0; node < NodeCount; node++)
        {
            _lane[node] = _lane[node] == NoLane ? NoLane : LaneAbove(node).Destination;
        }
    }

    /// <summary>Pushes flow around the cycle that an arc closes, and swaps that arc for the one that blocks.</summary>
    /// <returns>
    /// The end of the arc that now hangs by it, or -1 when the arc blocked itself and the tree stays.
    /// </returns>
    public int Pivot(int tail, int head, int lane)
    {
        Tree.FindCycle(tail, head, out var tailPath, out var headPath);

        // A full lane enters backwards, from its destination to its source. Arcs alternate in direction along both
        // paths, so those that lose flow are at the even places, or for a backward lane at the odd ones.
        bool isBackward = lane != NoLane && tail > head;
        int source = Math.Min(tail, head);
        var capacity = Limits is null || lane == NoLane
            ? TotalSupply + TotalDemand + TFlow.One
            : Limits.Capacity(source, lane);
        var leaving = Limits is null
            ? FindLeavingArc(tailPath, headPath, capacity)
            : FindLeavingArcWithLimits(tailPath, headPath, capacity, isBackward);

        if (!TFlow.IsZero(leaving.Amount))
        {
            PushFlow(tailPath, isBackward ? -leaving.Amount : leaving.Amount);
            PushFlow(headPath, isBackward ? -leaving.Amount : leaving.Amount);
        }

        if (leaving.Place < 0)
        {
            Limits!.SetFull(source, lane, !isBackward);
            return -1;
        }

        var path = leaving.IsOnHeadPath ? headPath : tailPath;
        if (Limits is not null)
        {
            RecordExchange(path[leaving.Place], source, lane);
        }

        // The arcs below the cut turn over, so each passes to the node at its other end.
        for (int place = leaving.Place; place > 0; place--)
        {
            _flow[path[place]] = _flow[path[place - 1]];
            _lane[path[place]] = _lane[path[place - 1]];
        }

        _flow[path[0]] = isBackward ? capacity - leaving.Amount : leaving.Amount;
        _lane[path[0]] = lane;
        Tree.Rehang(
            path, leaving.Place, leaving.IsOnHeadPath ? tailPath : headPath, leaving.IsOnHeadPath ? tail : head);
        return path[0];
    }

    /// <summary>The scaled sum of flow times cost, added up in <typeparamref name="TSum"/>.</summary>
    public BigInteger TotalCost<TCost, TSum>(LaneCosts<TCost> lanes, CancellationToken cancellation)
        where TCost : struct, IBinaryInteger<TCost>
        where TSum : IBinaryInteger<TSum>
    {
        var sum = TSum.Zero;
        foreach (var (lane, flow) in new UsedLanes<TFlow>(this))
        {
            cancellation.ThrowIfCancellationRequested();
            sum += TSum.CreateTruncating(flow) * TSum.CreateTruncating(lanes.Cost(lane.Source, lane.Index));
        }

        return BigInteger.CreateTruncating(sum);
    }

    /// <remarks>
    /// Of the arcs that block, the last one met on a walk from the cycle's apex in the direction of flow must leave,
    /// which keeps the tree strongly feasible. That walk descends the tail path and then climbs the head path, so
    /// among equals the lowest arc of the tail path wins, and over it the highest of the head path.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LeavingArc FindLeavingArc(ReadOnlySpan<int> tailPath, ReadOnlySpan<int> headPath, TFlow unlimited)
    {
        var flow = _flow;
        var (tailAmount, tailPlace) = (unlimited, -1);
        for (int place = 0; place < tailPath.Length; place += 2)
        {
            Branchless.KeepLeast(ref tailAmount, ref tailPlace, flow[tailPath[place]], place);
        }

        // Nothing blocks sooner than an empty arc, and by the invariant the head path has none that loses flow.
        var (headAmount, headPlace) = (tailAmount + TFlow.One, -1);
        for (int place = TFlow.IsZero(tailAmount) ? -1 : (headPath.Length - 1) & ~1; place >= 0; place -= 2)
        {
            Branchless.KeepLeast(ref headAmount, ref headPlace, flow[headPath[place]], place);
        }

        return headPlace < 0 ? new(tailAmount, tailPlace, false) : new(headAmount, headPlace, true);
    }

    /// <summary>The same rule where arcs that gain flow can block too, the entering one among them.</summary>
    private LeavingArc FindLeavingArcWithLimits(
        ReadOnlySpan<int> tailPath, ReadOnlySpan<int> headPath, TFlow enteringCapacity, bool isBackward)
    {
        var leaving = new LeavingArc(enteringCapacity, -1, false);
        for (int place = 0; place < tailPath.Length; place++)
        {
            if (Room(tailPath[place], gains: int.IsOddInteger(place) != isBackward) is { } room
                && room < leaving.Amount)
            {
                leaving = new(room, place, false);
            }
        }

        for (int place = 0; place < headPath.Length; place++)
        {
            if (Room(headPath[place], gains: int.IsOddInteger(place) != isBackward) is { } room
                && room <= leaving.Amount)
            {
                leaving = new(room, place, true);
            }
        }

        return leaving;
    }

    private TFlow? Room(int node, bool gains) =>
        !gains ? _flow[node]
        : _lane[node] == NoLane ? null
        : Limits!.Capacity(Math.Min(node, Tree.Parents[node]), _lane[node]) - _flow[node];

    private void RecordExchange(int leavingNode, int enteringSource, int enteringLane)
    {
        if (enteringLane != NoLane)
        {
            Limits!.SetFull(enteringSource, enteringLane, false);
        }

        if (_lane[leavingNode] != NoLane)
        {
            Limits!.SetFull(LaneAbove(leavingNode).Source, _lane[leavingNode], !TFlow.IsZero(_flow[leavingNode]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushFlow(ReadOnlySpan<int> path, TFlow takenFromFirst)
    {
        var flow = _flow;
        foreach (int node in path)
        {
            flow[node] -= takenFromFirst;
            takenFromFirst = -takenFromFirst;
        }
    }

    /// <summary>The arc of the node at a place on one of the paths; place -1 is the entering arc itself.</summary>
    private readonly record struct LeavingArc(TFlow Amount, int Place, bool IsOnHeadPath);
}
