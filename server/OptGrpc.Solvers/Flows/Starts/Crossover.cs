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
    private readonly FlowBasis<TFlow> _basis = new(network, estimate.Flow);
    private readonly Incidence _incidence = network.Incidence(cancellation);
    private readonly Link[] _bestLinks = new Link[network.NodeCount];
    private readonly bool[] _isInTree = new bool[network.NodeCount];
    private readonly List<int> _order = new(network.NodeCount);
    private readonly PriorityQueue<int, long> _waiting = new();

    public FlowBasis<TFlow> BuildBasis()
    {
        LinkToRoot();
        for (int scanned = 0; scanned < network.NodeCount; scanned++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (scanned == _order.Count)
            {
                AddToTree(TakeNearest());
            }

            LinkNeighbours(_order[scanned]);
        }

        // Children come after their parents, so going backwards joins whole subtrees.
        for (int place = _order.Count - 1; place >= 0; place--)
        {
            var link = _bestLinks[_order[place]];
            _basis.Attach(_order[place], link.Parent, link.Arc, link.PointsUp);
        }

        ListLooseArcs();
        return _basis;
    }

    private void LinkToRoot()
    {
        for (int node = 0; node < network.NodeCount; node++)
        {
            bool pointsUp = _basis.SendsToRoot(node), hasLeftover = !TFlow.IsZero(estimate.Flow.Leftovers[node]);
            _bestLinks[node] = new(-1, -1, false, long.MinValue);
            var link = new Link(
                _basis.Tree.Root, _basis.RootArc(node), pointsUp, pointsUp ? -costs.Penalty : costs.Penalty);
            if (hasLeftover)
            {
                _bestLinks[node] = link;
                AddToTree(node);
            }
            else if (pointsUp)
            {
                Offer(node, link);
            }
        }
    }

    private void LinkNeighbours(int parent)
    {
        long potential = _bestLinks[parent].Potential;
        foreach (var incident in _incidence[parent])
        {
            int child = incident.OtherEnd, arc = incident.Arc;
            if (_isInTree[child])
            {
                continue;
            }

            var (pointsUp, flow) = (!incident.IsOutgoing, estimate.Flow.OnArcs[arc]);
            bool hasRoom = flow < network.Capacities[arc], isInUse = !TFlow.IsZero(flow);
            var link = new Link(parent, arc, pointsUp, potential + (pointsUp ? -costs.OfArcs[arc] : costs.OfArcs[arc]));
            if (hasRoom && isInUse)
            {
                _bestLinks[child] = link;
                AddToTree(child);
            }
            else if (pointsUp ? hasRoom : isInUse)
            {
                Offer(child, link);
            }
        }
    }

    /// <summary>The cheaper a node's path to the root, the higher its potential.</summary>
    private void Offer(int node, Link link)
    {
        if (link.Potential > _bestLinks[node].Potential)
        {
            _bestLinks[node] = link;
            _waiting.Enqueue(node, estimate.Potentials[node] - link.Potential);
        }
    }

    private int TakeNearest()
    {
        int node;
        do
        {
            Debug.Assert(_waiting.Count > 0, "Demand that is met can be pushed back to a supply, and on to the root.");
            node = _waiting.Dequeue();
        }
        while (_isInTree[node]);
        return node;
    }

    private void AddToTree(int node)
    {
        _isInTree[node] = true;
        _order.Add(node);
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

    /// <summary>A way to hang a node in the tree, and the potential that it would then have.</summary>
    private readonly record struct Link(int Parent, int Arc, bool PointsUp, long Potential);
}
