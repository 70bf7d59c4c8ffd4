using System.Numerics;

namespace OptGrpc.Solvers.Flows.Starts;

/// <summary>Finds the flows that any plan without leftovers must have, in linear time.</summary>
/// <remarks>
/// A node with one arc must use it for all that it has or wants. A node with nothing to send or receive, whose arcs
/// all point the same way, cannot use them. Removing such a node may force others, which settles whole chains and
/// trees, where the simplex would take quadratic time. If leftovers are unavoidable, the simplex corrects the result.
/// </remarks>
internal sealed class ForcedFlows<TFlow>(
    FlowNetwork<TFlow> network, ArcCosts<long> costs, CancellationToken cancellation)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly Flow<TFlow> _flow = Flow<TFlow>.Empty(network);
    private readonly int[] _arcsOut = new int[network.NodeCount];
    private readonly int[] _arcsIn = new int[network.NodeCount];
    private readonly bool[] _isRemoved = new bool[network.NodeCount];
    private readonly Stack<int> _removed = [];
    private readonly Stack<int> _pending = [];

    // Positive when there is more supply than demand. A node on the plentiful side need not use its arc.
    private readonly int _plentifulSign = TFlow.Sign(network.Supplies.Aggregate(TFlow.Zero, (sum, each) => sum + each));

    /// <summary>How many nodes <see cref="Find"/> left undecided.</summary>
    public int OpenNodeCount { get; private set; }

    public Estimate<TFlow> Find()
    {
        for (int arc = 0; arc < network.ArcCount; arc++)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = network.JoinsNodes(arc) ? 1 : 0;
            _arcsOut[network.Tails[arc]] += count;
            _arcsIn[network.Heads[arc]] += count;
        }

        for (int first = 0; first < network.NodeCount; first++)
        {
            _pending.Push(first);
            while (_pending.TryPop(out int node))
            {
                cancellation.ThrowIfCancellationRequested();
                if (!_isRemoved[node] && (IsIdle(node) || TryEmptyLeaf(node)))
                {
                    Remove(node);
                }
            }
        }

        OpenNodeCount = network.NodeCount - _removed.Count;
        return new(_flow, FindPotentials());
    }

    /// <summary>Most networks force nothing, and then no lists of arcs are built.</summary>
    private ReadOnlySpan<IncidentArc> ArcsAt(int node) =>
        _arcsOut[node] + _arcsIn[node] == 0 ? [] : network.Incidence(cancellation)[node];

    private bool IsIdle(int node) => TFlow.IsZero(_flow.Leftovers[node]) && (_arcsOut[node] == 0 || _arcsIn[node] == 0);

    private bool TryEmptyLeaf(int node)
    {
        var left = _flow.Leftovers[node];
        bool sends = !TFlow.IsNegative(left);
        if (_arcsOut[node] != (sends ? 1 : 0) || _arcsIn[node] != (sends ? 0 : 1) || TFlow.Sign(left) == _plentifulSign)
        {
            return false;
        }

        var only = FindOnlyArc(node);
        var leftAtOtherEnd = _flow.Leftovers[only.OtherEnd] + left;
        bool overshoots = TFlow.Sign(leftAtOtherEnd) * TFlow.Sign(network.Supplies[only.OtherEnd]) < 0;
        if (overshoots || TFlow.Abs(left) > network.Capacities[only.Arc])
        {
            return false;
        }

        _flow.OnArcs[only.Arc] = TFlow.Abs(left);
        (_flow.Leftovers[node], _flow.Leftovers[only.OtherEnd]) = (TFlow.Zero, leftAtOtherEnd);
        return true;
    }

    private IncidentArc FindOnlyArc(int node)
    {
        var arcs = ArcsAt(node);
        while (_isRemoved[arcs[0].OtherEnd])
        {
            arcs = arcs[1..];
        }

        return arcs[0];
    }

    private void Remove(int node)
    {
        _isRemoved[node] = true;
        _removed.Push(node);
        foreach (var incident in ArcsAt(node))
        {
            if (!_isRemoved[incident.OtherEnd])
            {
                (incident.IsOutgoing ? _arcsIn : _arcsOut)[incident.OtherEnd]--;
                _pending.Push(incident.OtherEnd);
            }
        }
    }

    /// <summary>Puts the nodes back in reverse order, each with the potential that its cheapest arc gives it.</summary>
    private long[] FindPotentials()
    {
        long[] potentials = new long[network.NodeCount];
        while (_removed.TryPop(out int node))
        {
            cancellation.ThrowIfCancellationRequested();
            long? best = null;
            foreach (var incident in ArcsAt(node))
            {
                if (!_isRemoved[incident.OtherEnd])
                {
                    var (other, cost) = (potentials[incident.OtherEnd], costs.OfArcs[incident.Arc]);
                    best = incident.IsOutgoing
                        ? Math.Max(best ?? long.MinValue, other - cost)
                        : Math.Min(best ?? long.MaxValue, other + cost);
                }
            }

            (potentials[node], _isRemoved[node]) = (best ?? 0, false);
        }

        return potentials;
    }
}
