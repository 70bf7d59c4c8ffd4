using System.Diagnostics;
using System.Numerics;
using OptGrpc.Solvers.Flows.Simplex;

namespace OptGrpc.Solvers.Flows.Starts;

/// <summary>Turns any flow into a strongly feasible basis, which is best if the estimate was exact.</summary>
/// <remarks>
/// The tree grows from the root. Arcs that are neither empty nor full join it first. Otherwise each node hangs by the
/// first arc of its cheapest path to the root, along which flow can be pushed. Dijkstra's method finds those paths
/// under the estimate's potentials, in O(m log n) time. Where these are wrong the tree is valid, but needs pivots.
/// </remarks>
internal sealed class Crossover<TFlow>(
    FlowNetwork<TFlow> network, ArcCosts<long> costs, Estimate<TFlow> estimate, CancellationToken cancellation)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // Stands for the potential of a node in the tree, which no offer can then beat.
    private const long InTree = long.MaxValue;

    private readonly FlowBasis<TFlow> _basis = new(network, estimate.Flow);
    private readonly ChildArcs _childArcs = ChildArcs.Of(network, costs, estimate, cancellation);
    private readonly Link[] _bestLinks = new Link[network.NodeCount];
    private readonly long[] _bestPotentials = new long[network.NodeCount];
    private readonly List<(int Node, long Potential)> _order = new(network.NodeCount);
    private readonly PriorityQueue<int, long> _waiting = new();
    private int _scannedCount;

    public FlowBasis<TFlow> BuildBasis()
    {
        Array.Fill(_bestPotentials, long.MinValue);
        OfferRootArcs(withLeftovers: true);

        // Only a path to unmet demand gives a positive potential. Until those run out, no empty root arc can compete.
        Grow(leastPotential: 0);
        OfferRootArcs(withLeftovers: false);
        Grow(leastPotential: long.MinValue);
        Debug.Assert(_order.Count == network.NodeCount, "Met demand can be pushed back to the root.");

        // Children come after their parents, so going backwards joins whole subtrees.
        for (int place = _order.Count - 1; place >= 0; place--)
        {
            cancellation.ThrowIfCancellationRequested();
            int node = _order[place].Node;
            var (parent, arc) = _bestLinks[node];
            bool pointsUp = parent == _basis.Tree.Root ? _basis.SendsToRoot(node) : network.Tails[arc] == node;
            _basis.Attach(node, parent, arc, pointsUp);
        }

        ListLooseArcs();
        return _basis;
    }

    private void OfferRootArcs(bool withLeftovers)
    {
        for (int node = 0; node < network.NodeCount; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool sends = _basis.SendsToRoot(node), hasLeftover = !TFlow.IsZero(estimate.Flow.Leftovers[node]);
            long potential = sends ? -costs.Penalty : costs.Penalty;
            if (withLeftovers ? hasLeftover : sends && potential > _bestPotentials[node])
            {
                Offer(node, new(_basis.Tree.Root, _basis.RootArc(node)), potential, mustTake: hasLeftover);
            }
        }
    }

    private void Grow(long leastPotential)
    {
        while (true)
        {
            for (; _scannedCount < _order.Count; _scannedCount++)
            {
                cancellation.ThrowIfCancellationRequested();
                LinkChildren(_order[_scannedCount].Node, _order[_scannedCount].Potential);
            }

            if (_order.Count == network.NodeCount
                || !_waiting.TryPeek(out int node, out _)
                || _bestPotentials[node] < leastPotential)
            {
                return;
            }

            if (_bestPotentials[_waiting.Dequeue()] != InTree)
            {
                AddToTree(node);
            }
        }
    }

    /// <summary>The cheaper a node's path to the root, the higher its potential.</summary>
    private void LinkChildren(int parent, long parentPotential)
    {
        long[] best = _bestPotentials;
        foreach (ref readonly var arc in _childArcs.At(parent))
        {
            long potential = parentPotential - arc.Cost;
            if (potential > best[arc.Child] || (arc.IsPartlyFull && best[arc.Child] != InTree))
            {
                Offer(arc.Child, new(parent, arc.Arc), potential, mustTake: arc.IsPartlyFull);
            }
        }
    }

    private void Offer(int node, Link link, long potential, bool mustTake)
    {
        (_bestLinks[node], _bestPotentials[node]) = (link, potential);
        if (mustTake)
        {
            AddToTree(node);
        }
        else
        {
            _waiting.Enqueue(node, (estimate.Potentials?[node] ?? 0) - potential);
        }
    }

    private void AddToTree(int node)
    {
        _order.Add((node, _bestPotentials[node]));
        _bestPotentials[node] = InTree;
    }

    private void ListLooseArcs()
    {
        var flows = estimate.Flow.OnArcs;
        for (int arc = 0; arc < flows.Length; arc++)
        {
            if (!TFlow.IsZero(flows[arc]) && flows[arc] < network.Capacities[arc]
                && _bestLinks[network.Tails[arc]].Arc != arc && _bestLinks[network.Heads[arc]].Arc != arc)
            {
                _basis.LooseArcs.Push(arc);
            }
        }
    }

    private readonly record struct Link(int Parent, int Arc);
}
