using System.Numerics;

namespace OptGrpc.Solvers.Flows;

/// <summary>Whether a search follows the ways in which flow can be pushed, or traces them back.</summary>
internal enum SearchDirection
{
    Downstream,
    Upstream,
}

/// <summary>The ways in which a flow can change: more along an arc that has room, less along one in use.</summary>
internal sealed class ResidualGraph<TFlow>(FlowNetwork<TFlow> network, Flow<TFlow> flow, CancellationToken cancellation)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly Incidence _incidence = network.Incidence(cancellation);

    /// <summary>Marks the nodes that unsent supply can reach, or else those that can reach unmet demand.</summary>
    public bool[] ReachFromLeftovers(SearchDirection direction)
    {
        int sign = direction == SearchDirection.Downstream ? 1 : -1;
        bool[] reached = Array.ConvertAll(flow.Leftovers, left => TFlow.Sign(left) == sign);
        var pending = new Stack<int>(Enumerable.Range(0, reached.Length).Where(node => reached[node]));
        while (pending.TryPop(out int node))
        {
            foreach (var incident in _incidence[node])
            {
                cancellation.ThrowIfCancellationRequested();
                if (!reached[incident.OtherEnd] && CanFollow(incident, direction))
                {
                    reached[incident.OtherEnd] = true;
                    pending.Push(incident.OtherEnd);
                }
            }
        }

        return reached;
    }

    /// <summary>Lowers each distance to that of the shortest path over reduced costs, by Dijkstra's method.</summary>
    /// <param name="distances">Where paths may start, and at what distance. Null where none has come.</param>
    /// <param name="potentials">Potentials under which the flow is best, so that no reduced cost is negative.</param>
    /// <param name="direction">Whether paths lead from the starting nodes or to them.</param>
    public void Shorten(BigInteger?[] distances, BigInteger[] potentials, SearchDirection direction)
    {
        var queue = new PriorityQueue<int, BigInteger>();
        for (int node = 0; node < distances.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (distances[node] is { } distance)
            {
                queue.Enqueue(node, distance);
            }
        }

        bool[] isSettled = new bool[distances.Length];
        while (queue.TryDequeue(out int node, out var distance))
        {
            cancellation.ThrowIfCancellationRequested();
            var arcs = isSettled[node] ? [] : _incidence[node];
            isSettled[node] = true;
            foreach (var incident in arcs)
            {
                cancellation.ThrowIfCancellationRequested();
                int next = incident.OtherEnd;
                if (!isSettled[next] && CanFollow(incident, direction)
                    && distance + BigInteger.Abs(ReducedCost(incident.Arc, potentials)) is var offered
                    && !(distances[next] <= offered))
                {
                    distances[next] = offered;
                    queue.Enqueue(next, offered);
                }
            }
        }
    }

    public BigInteger ReducedCost(int arc, BigInteger[] potentials) =>
        network.CostScale.ToInteger<BigInteger>(network.Costs[arc])
        + potentials[network.Tails[arc]] - potentials[network.Heads[arc]];

    /// <summary>Joins the ends of each arc that is neither empty nor full, and so can change either way.</summary>
    public DisjointSets JoinByPartlyFullArcs()
    {
        var groups = new DisjointSets(network.NodeCount);
        for (int arc = 0; arc < network.ArcCount; arc++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsInUse(arc) && HasRoom(arc))
            {
                groups.Join(network.Tails[arc], network.Heads[arc]);
            }
        }

        return groups;
    }

    public bool HasRoom(int arc) => flow.OnArcs[arc] < network.Capacities[arc];

    private bool IsInUse(int arc) => !TFlow.IsZero(flow.OnArcs[arc]);

    private bool CanFollow(IncidentArc incident, SearchDirection direction) =>
        incident.IsOutgoing == (direction == SearchDirection.Downstream)
            ? HasRoom(incident.Arc)
            : IsInUse(incident.Arc);
}
