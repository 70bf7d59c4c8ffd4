using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Flows.Simplex;

/// <summary>What a pivot changed.</summary>
/// <param name="LeavingArc">The arc that blocked, which may be the entering one.</param>
/// <param name="IsFull">Whether that arc is now full, or else empty.</param>
/// <param name="MovedNode">The end of the entering arc that now hangs by it; -1 when the tree is unchanged.</param>
/// <param name="CycleLength">How many tree arcs the cycle had.</param>
internal readonly record struct Exchange(int LeavingArc, bool IsFull, int MovedNode, int CycleLength);

/// <summary>A flow, held as a spanning tree. Every arc outside the tree is empty or full, or listed as loose.</summary>
/// <remarks>
/// An extra node, the root, has an arc to or from every other, which carries that node's leftover. These root arcs
/// are numbered after the network's own. The tree is strongly feasible: each node can push flow up to the root.
/// </remarks>
internal sealed class FlowBasis<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // For a tree arc these are out of date until ReadSolution. A root arc outside the tree is empty.
    private readonly Flow<TFlow> _flow;
    private readonly bool[] _sendsToRoot;
    private readonly TreeArc[] _arcAbove;

    /// <summary>Takes over the flow, and starts with every node unattached.</summary>
    public FlowBasis(FlowNetwork<TFlow> network, Flow<TFlow> flow)
    {
        (Network, _flow) = (network, flow);
        _sendsToRoot = new bool[network.NodeCount];
        _arcAbove = new TreeArc[network.NodeCount];
        for (int node = 0; node < network.NodeCount; node++)
        {
            _sendsToRoot[node] = !TFlow.IsNegative(network.Supplies[node]) && !TFlow.IsNegative(flow.Leftovers[node]);
        }

        Tree.Reset(network.NodeCount);
    }

    public FlowNetwork<TFlow> Network { get; }

    public SpanningTree Tree { get; } = new();

    /// <summary>Arcs outside the tree that are neither empty nor full. Each needs one pivot.</summary>
    public Stack<int> LooseArcs { get; } = [];

    public int RootArc(int node) => Network.ArcCount + node;

    public bool SendsToRoot(int node) => _sendsToRoot[node];

    /// <summary>For one of the network's own arcs, outside the tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsEmpty(int arc) => TFlow.IsZero(_flow.OnArcs[arc]);

    /// <summary>Hangs one tree's top under another's.</summary>
    public void Attach(int child, int parent, int arc, bool pointsUp)
    {
        var (flow, capacity) = FlowAndCapacity(arc);
        flow = parent == Tree.Root ? TFlow.Abs(_flow.Leftovers[child]) : flow;
        var room = capacity - flow;
        _arcAbove[child] = pointsUp ? new(room, flow, arc, PointsUp: true) : new(flow, room, arc, PointsUp: false);
        Debug.Assert(_arcAbove[child].RoomUp > TFlow.Zero, "The tree is strongly feasible.");
        Tree.Attach(child, parent);
    }

    /// <summary>Pushes flow around the cycle that an arc closes, and swaps that arc for the one that blocks.</summary>
    /// <param name="arc">An arc outside the tree.</param>
    /// <param name="from">The end at which the pushed flow enters the arc.</param>
    /// <param name="to">Its other end.</param>
    /// <param name="isBackward">Whether the push runs against the arc, and so takes flow off it.</param>
    /// <param name="exchange">What changed.</param>
    /// <returns>False, with nothing changed, when no arc of the cycle has a limit.</returns>
    public bool TryPivot(int arc, int from, int to, bool isBackward, out Exchange exchange)
    {
        var (flow, capacity) = FlowAndCapacity(arc);
        Tree.FindCycle(from, to, out var downPath, out var upPath);
        var room = isBackward ? flow : capacity - flow;
        var (amount, place, isOnUpPath) = FindLeavingArc(downPath, upPath, room);
        exchange = new(arc, IsFull: !isBackward, MovedNode: -1, downPath.Length + upPath.Length);
        if (amount > Network.Unlimited >> 1)
        {
            return false;
        }

        if (!TFlow.IsZero(amount))
        {
            PushUp(downPath, -amount);
            PushUp(upPath, amount);
        }

        if (place < 0)
        {
            _flow.OnArcs[arc] = isBackward ? TFlow.Zero : capacity;
        }
        else
        {
            var path = isOnUpPath ? upPath : downPath;
            var leaving = _arcAbove[path[place]];
            Record(leaving);
            var entering = new TreeArc(room - amount, capacity - room + amount, arc, PointsUp: !isBackward);
            TurnOver(path[..(place + 1)], isOnUpPath ? entering.Turned : entering);
            Tree.Rehang(path, place, isOnUpPath ? downPath : upPath, isOnUpPath ? from : to);
            exchange = new(leaving.Arc, !TFlow.IsZero(leaving.Flow), path[0], exchange.CycleLength);
        }

        return true;
    }

    /// <summary>The arcs of the cycle that an arc closes, in the direction of flow.</summary>
    public int[] ReadCycle(int arc, int from, int to)
    {
        Tree.FindCycle(from, to, out var downPath, out var upPath);
        int[] nodes = [.. upPath, .. downPath];
        nodes.AsSpan(upPath.Length).Reverse();
        return [arc, .. nodes.Select(node => _arcAbove[node].Arc)];
    }

    /// <summary>Potentials that give every tree arc a reduced cost of 0. The root's comes last, and is 0.</summary>
    public TCost[] FindPotentials<TCost>(Func<int, TCost> costOf, CancellationToken cancellation)
        where TCost : struct, IBinaryInteger<TCost>
    {
        var potentials = new TCost[Network.NodeCount + 1];
        for (int node = Tree.Next[Tree.Root]; node != Tree.Root; node = Tree.Next[node])
        {
            cancellation.ThrowIfCancellationRequested();
            var cost = costOf(_arcAbove[node].Arc);
            potentials[node] = potentials[Tree.Parents[node]] + (_arcAbove[node].PointsUp ? -cost : cost);
        }

        return potentials;
    }

    /// <summary>The flow, with potentials under which each root arc costs the penalty.</summary>
    public FlowSolution<TFlow> ReadSolution<TCost>(TCost[] potentials, TCost penalty)
        where TCost : struct, IBinaryInteger<TCost>
    {
        for (int node = 0; node < _arcAbove.Length; node++)
        {
            var above = _arcAbove[node];
            Record(above);
            _flow.Leftovers[node] = above.Arc != RootArc(node) ? TFlow.Zero : above.PointsUp ? above.Flow : -above.Flow;
        }

        return new(_flow, node => BigInteger.CreateTruncating(potentials[node] - potentials[^1] + penalty), null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (TFlow Flow, TFlow Capacity) FlowAndCapacity(int arc) =>
        arc < Network.ArcCount ? (_flow.OnArcs[arc], Network.Capacities[arc]) : (TFlow.Zero, Network.Unlimited);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(in TreeArc treeArc)
    {
        if (treeArc.Arc < Network.ArcCount)
        {
            _flow.OnArcs[treeArc.Arc] = treeArc.Flow;
        }
    }

    /// <returns>How much can be pushed, and where the arc that blocks is. Place -1 is the entering arc.</returns>
    /// <remarks>
    /// Of the arcs that block, the last one met on a walk from the cycle's apex in the direction of flow must leave.
    /// That keeps the tree strongly feasible, which stops degenerate pivots from cycling (Cunningham, 1976). Both
    /// paths are listed from below, so a tie goes to the first on the way down and to the last on the way up.
    /// </remarks>
    private (TFlow Amount, int Place, bool IsOnUpPath) FindLeavingArc(
        ReadOnlySpan<int> downPath, ReadOnlySpan<int> upPath, TFlow enteringRoom)
    {
        var above = _arcAbove;
        var (amount, leavingPlace, isOnUpPath) = (enteringRoom, -1, false);
        for (int place = 0; place < downPath.Length; place++)
        {
            if (above[downPath[place]].RoomDown < amount)
            {
                (amount, leavingPlace) = (above[downPath[place]].RoomDown, place);
            }
        }

        // Every arc has room upwards, so none on the way up can block as soon as one without room does.
        for (int place = 0; place < upPath.Length && !TFlow.IsZero(amount); place++)
        {
            if (above[upPath[place]].RoomUp <= amount)
            {
                (amount, leavingPlace, isOnUpPath) = (above[upPath[place]].RoomUp, place, true);
            }
        }

        return (amount, leavingPlace, isOnUpPath);
    }

    private void PushUp(ReadOnlySpan<int> path, TFlow amount)
    {
        var above = _arcAbove;
        foreach (int node in path)
        {
            above[node].RoomUp -= amount;
            above[node].RoomDown += amount;
        }
    }

    /// <summary>Gives the first node the entering arc, and each later one the arc below it.</summary>
    private void TurnOver(ReadOnlySpan<int> stem, TreeArc entering)
    {
        var (above, next) = (_arcAbove, entering);
        foreach (int node in stem)
        {
            Debug.Assert(next.RoomUp > TFlow.Zero, "The tree stays strongly feasible.");
            (above[node], next) = (next, above[node].Turned);
        }
    }

    /// <summary>The arc between a node and its parent, with how much more could be pushed each way.</summary>
    private record struct TreeArc(TFlow RoomUp, TFlow RoomDown, int Arc, bool PointsUp)
    {
        public readonly TFlow Flow => PointsUp ? RoomDown : RoomUp;

        public readonly TreeArc Turned => new(RoomDown, RoomUp, Arc, !PointsUp);
    }
}
