using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Analysis;

internal readonly record struct ExactShipment(int Source, int Destination, ExactDecimal Quantity, bool IsFull);

/// <summary>
/// The ways in which a greatest flow could still change: more on a lane with room, less on one in use.
/// </summary>
/// <remarks>
/// Nodes are the sources and then the destinations. The nodes that unshipped supply can reach form a minimum cut,
/// and so do those that can reach unmet demand; both sets are the same for every greatest flow.
/// </remarks>
internal sealed class ResidualNetwork
{
    private readonly ExactDecimal[] _left;
    private readonly HashSet<(int Source, int Destination)> _fullLanes = [];
    private readonly List<int>?[] _partners;

    public ResidualNetwork(
        TransportProblem problem, ExactShipment[] shipments, ExactDecimal[] left, CancellationToken cancellation)
    {
        (Problem, Shipments, _left, Cancellation) = (problem, shipments, left, cancellation);
        _partners = new List<int>?[left.Length];
        foreach (var (source, destination, _, isFull) in Shipments)
        {
            cancellation.ThrowIfCancellationRequested();
            (_partners[source] ??= []).Add(SourceCount + destination);
            (_partners[SourceCount + destination] ??= []).Add(source);
            if (isFull)
            {
                _fullLanes.Add((source, destination));
            }
        }
    }

    public TransportProblem Problem { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>For an analysis, by source and then destination.</summary>
    public ExactShipment[] Shipments { get; }

    public int SourceCount => Problem.Sources.Length;

    public int NodeCount => _left.Length;

    /// <summary>The nodes at the other end of a node's shipments.</summary>
    public List<int> Partners(int node) => _partners[node] ?? [];

    public bool HasLeftover(int node) => _left[node].Sign > 0;

    public bool HasRoom(int source, LaneRow row, int lane) =>
        row.Limit(lane) is not { } limit || (limit > 0 && !_fullLanes.Contains((source, row.Destination(lane))));

    /// <summary>Marks the nodes that unshipped supply could be pushed to.</summary>
    public bool[] ReachFromUnshipped() =>
        Reach(0, SourceCount, node => node < SourceCount ? DestinationsWithRoom(node) : Partners(node));

    public Bottleneck? FindSupplyBottleneck() => Describe(ReachFromUnshipped(), 0, SourceCount);

    public Bottleneck? FindDemandBottleneck()
    {
        if (_left.Skip(SourceCount).All(unmet => unmet.Sign == 0))
        {
            return null;
        }

        var sourcesWithRoom = new List<int>?[NodeCount];
        for (int source = 0; source < SourceCount; source++)
        {
            Cancellation.ThrowIfCancellationRequested();
            foreach (int destination in DestinationsWithRoom(source))
            {
                (sourcesWithRoom[destination] ??= []).Add(source);
            }
        }

        var reached =
            Reach(SourceCount, NodeCount, node => node < SourceCount ? Partners(node) : sourcesWithRoom[node] ?? []);
        return Describe(reached, SourceCount, NodeCount);
    }

    private List<int> DestinationsWithRoom(int source)
    {
        var row = Problem.Row(source);
        var destinations = new List<int>(row.Count);
        for (int lane = 0; lane < row.Count; lane++)
        {
            if (HasRoom(source, row, lane))
            {
                destinations.Add(SourceCount + row.Destination(lane));
            }
        }

        return destinations;
    }

    /// <summary>Searches from those nodes of a range that have something left.</summary>
    private bool[] Reach(int firstNode, int endNode, Func<int, List<int>> neighbours)
    {
        var reached = new bool[NodeCount];
        var pending = new Stack<int>(
            Enumerable.Range(firstNode, endNode - firstNode).Where(HasLeftover));
        foreach (int node in pending)
        {
            reached[node] = true;
        }

        while (pending.TryPop(out int node))
        {
            Cancellation.ThrowIfCancellationRequested();
            foreach (int neighbour in neighbours(node))
            {
                if (!reached[neighbour])
                {
                    reached[neighbour] = true;
                    pending.Push(neighbour);
                }
            }
        }

        return reached;
    }

    private Bottleneck? Describe(bool[] reached, int firstNode, int endNode)
    {
        ExactDecimal quantity = default, left = default;
        for (int node = firstNode; node < endNode; node++)
        {
            Cancellation.ThrowIfCancellationRequested();
            if (reached[node])
            {
                quantity += ExactDecimal.Of(Problem.Quantity(node));
                left += _left[node];
            }
        }

        return left.Sign == 0 ? null : new()
        {
            Sources = [.. Enumerable.Range(0, SourceCount).Where(source => reached[source])],
            Destinations =
            [
                .. Enumerable.Range(0, NodeCount - SourceCount).Where(index => reached[SourceCount + index]),
            ],
            Quantity = quantity.ToDouble(),
            Deliverable = (quantity - left).ToDouble(),
        };
    }
}
