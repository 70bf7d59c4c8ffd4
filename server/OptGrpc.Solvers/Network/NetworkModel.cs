using System.Numerics;
using OptGrpc.Solvers.Flows;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Network;

/// <summary>A network problem as a flow network.</summary>
/// <remarks>
/// Each place is a node. One more node, the origin, holds as much as all places want, and has an arc to a place for
/// its supply and another for its shortage. A place with a throughput has a second node, where its lanes arrive, and
/// an arc of that capacity from there. An arc's minimum is sent in advance, so the flow is what it carries above that.
/// Arcs are numbered in four runs: lanes, supplies, shortages and throughputs.
/// </remarks>
internal sealed class NetworkModel<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly NetworkShape _shape;
    private readonly DecimalScale _quantities;
    private readonly int[] _arrivalNodes;

    public NetworkModel(NetworkProblem problem, NetworkShape shape, CancellationToken cancellation)
    {
        (Problem, _shape, _quantities, Cancellation) = (problem, shape, shape.Quantities, cancellation);
        Network = new(Origin + 1 + shape.ThroughputCount, shape.ArcCount, shape.FlowBits, shape.Costs);
        Minimums = new TFlow[shape.ArcCount];
        _arrivalNodes = new int[problem.Places.Length];
        AddPlaces();
        LaneArcs = AddLanes();
        SupplyArcs = AddArcsOfPlaces(AddSupply);
        ShortageArcs = AddArcsOfPlaces(AddShortage);
        ThroughputArcs = AddArcsOfPlaces(AddThroughput);
    }

    public NetworkProblem Problem { get; }

    public CancellationToken Cancellation { get; }

    public FlowNetwork<TFlow> Network { get; }

    /// <summary>What each arc carries in advance.</summary>
    public TFlow[] Minimums { get; }

    /// <summary>Quantities are scaled by ten to this power.</summary>
    public int DecimalPlaces => _quantities.Places;

    public int Origin => Problem.Places.Length;

    public Range LaneArcs { get; }

    /// <summary>The head of each arc in this run and the next two is its place.</summary>
    public Range SupplyArcs { get; }

    public Range ShortageArcs { get; }

    public Range ThroughputArcs { get; }

    /// <summary>The node where lanes to a place end.</summary>
    public int ArrivalNode(int place) => _arrivalNodes[place];

    private void AddPlaces()
    {
        int lastNode = Origin;
        for (int place = 0; place < Problem.Places.Length; place++)
        {
            Cancellation.ThrowIfCancellationRequested();
            _arrivalNodes[place] = Problem.Places[place].Throughput is null ? place : ++lastNode;
            Network.Supplies[place] = -_quantities.ToInteger<TFlow>(Problem.Places[place].Demand);
            Network.Supplies[Origin] -= Network.Supplies[place];
        }
    }

    private Range AddLanes()
    {
        foreach (ref readonly var lane in Problem.Lanes.AsSpan())
        {
            Cancellation.ThrowIfCancellationRequested();
            AddArc(lane.From, _arrivalNodes[lane.To], lane.MinQuantity, Limit(lane.Capacity), lane.Cost);
        }

        return ..Network.ArcCount;
    }

    private Range AddArcsOfPlaces(Action<int, NetworkPlace> add)
    {
        int first = Network.ArcCount;
        for (int place = 0; place < Problem.Places.Length; place++)
        {
            Cancellation.ThrowIfCancellationRequested();
            add(place, Problem.Places[place]);
        }

        return first..Network.ArcCount;
    }

    private void AddSupply(int node, NetworkPlace place)
    {
        if (place.Supply > 0)
        {
            AddArc(Origin, node, place.MinSupply, Limit(place.Supply), place.SupplyCost);
        }
    }

    private void AddShortage(int node, NetworkPlace place)
    {
        if (place.ShortageCost is { } cost)
        {
            AddArc(Origin, node, 0, place.Demand, cost);
        }
    }

    private void AddThroughput(int node, NetworkPlace place)
    {
        if (place.Throughput is not null)
        {
            AddArc(_arrivalNodes[node], node, 0, Limit(place.Throughput), 0);
        }
    }

    private double? Limit(double? limit) => limit is { } most && !_shape.Ignores(most) ? most : null;

    private void AddArc(int tail, int head, double least, double? most, double cost)
    {
        var minimum = TFlow.Zero;
        if (least > 0)
        {
            minimum = Minimums[Network.ArcCount] = _quantities.ToInteger<TFlow>(least);
            Network.Supplies[tail] -= minimum;
            Network.Supplies[head] += minimum;
        }

        var capacity = most is { } limit ? _quantities.ToInteger<TFlow>(limit) - minimum : Network.Unlimited;
        Network.AddArc(tail, head, capacity, cost);
    }
}
