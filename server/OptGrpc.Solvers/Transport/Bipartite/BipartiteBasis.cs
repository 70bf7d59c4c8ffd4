using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.Flows;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>A feasible flow, held as a spanning tree of arcs in use. Every other lane is empty.</summary>
/// <remarks>
/// Nodes are the sources, then the destinations, then the root. Each node stands for the arc to its parent. That arc
/// points up from a source and down to a destination; at the root it carries what is unshipped or unmet. Directions
/// therefore alternate along every path, and with no capacities only every other arc of a cycle can block, which is
/// why this basis is kept beside the general one. The tree is strongly feasible: no arc that points down is empty,
/// apart from those of destinations that want nothing.
/// </remarks>
internal sealed class BipartiteBasis<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    /// <summary>Stands for the lane of an arc at the root.</summary>
    public const int NoLane = -1;

    private TFlow[] _flow = [];
    private int[] _lane = [];

    public SpanningTree Tree { get; } = new();

    public int SourceCount { get; private set; }

    /// <summary>The number of sources and destinations, which is also the root's number.</summary>
    public int NodeCount { get; private set; }

    public TFlow TotalSupply { get; private set; }

    public TFlow TotalDemand { get; private set; }

    /// <summary>The flow on each node's arc. Until the node is attached, what it has yet to ship or receive.</summary>
    public Span<TFlow> Flows => _flow.AsSpan(0, Tree.Root);

    /// <summary>Starts with nothing shipped, and each node unattached.</summary>
    public void Reset(ScaledPlan<TFlow> plan)
    {
        (SourceCount, NodeCount) = (plan.SourceCount, plan.NodeCount);
        (TotalSupply, TotalDemand) = (plan.TotalSupply, plan.TotalDemand);
        Tree.Reset(NodeCount);
        plan.Quantities.CopyTo(Buffers.Reserve(ref _flow, NodeCount));
        Buffers.Reserve(ref _lane, NodeCount, NoLane);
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
    /// <returns>The end of the arc that now hangs by it.</returns>
    public int Pivot(int tail, int head, int lane)
    {
        Tree.FindCycle(tail, head, out var tailPath, out var headPath);
        var leaving = FindLeavingArc(tailPath, headPath, unlimited: TotalSupply + TotalDemand + TFlow.One);
        Debug.Assert(leaving.Place >= 0, "Every cycle has an arc that loses flow.");
        if (!TFlow.IsZero(leaving.Amount))
        {
            PushFlow(tailPath, leaving.Amount);
            PushFlow(headPath, leaving.Amount);
        }

        // The arcs below the cut turn over, so each passes to the node at its other end.
        var path = leaving.IsOnHeadPath ? headPath : tailPath;
        for (int place = leaving.Place; place > 0; place--)
        {
            _flow[path[place]] = _flow[path[place - 1]];
            _lane[path[place]] = _lane[path[place - 1]];
        }

        _flow[path[0]] = leaving.Amount;
        _lane[path[0]] = lane;
        Tree.Rehang(
            path, leaving.Place, leaving.IsOnHeadPath ? tailPath : headPath, leaving.IsOnHeadPath ? tail : head);
        return path[0];
    }

    /// <remarks>
    /// Of the arcs that block, the last one met on a walk from the cycle's apex in the direction of flow must leave,
    /// which keeps the tree strongly feasible. That walk descends the tail path and then climbs the head path, so
    /// among equals the lowest arc of the tail path wins, and over it the highest of the head path. The arcs that lose
    /// flow are at the even places of both.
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

        // Nothing blocks sooner than an empty arc, and the head path has no empty one that loses flow.
        var (headAmount, headPlace) = (tailAmount + TFlow.One, -1);
        for (int place = TFlow.IsZero(tailAmount) ? -1 : (headPath.Length - 1) & ~1; place >= 0; place -= 2)
        {
            Branchless.KeepLeast(ref headAmount, ref headPlace, flow[headPath[place]], place);
        }

        return headPlace < 0 ? new(tailAmount, tailPlace, false) : new(headAmount, headPlace, true);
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

    /// <summary>The arc of the node at a place on one of the paths.</summary>
    private readonly record struct LeavingArc(TFlow Amount, int Place, bool IsOnHeadPath);
}
