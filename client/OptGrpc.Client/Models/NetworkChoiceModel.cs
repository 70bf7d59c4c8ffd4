using OptGrpc.V1;
using static OptGrpc.Client.Models.LinearModel;

namespace OptGrpc.Client.Models;

/// <summary>A network with its yes/no choices, numbered as <see cref="SolveNetworkRequest"/> sets out.</summary>
internal sealed class NetworkChoiceModel
{
    private readonly LinearModel _model = new(maximizes: false);
    private readonly SolveNetworkRequest _request;
    private readonly ILookup<int, int> _arriving;
    private readonly ILookup<int, int> _leaving;
    private readonly double _maxFlow;

    private NetworkChoiceModel(SolveNetworkRequest request)
    {
        _request = request;
        _arriving = request.Lanes.Index().ToLookup(lane => lane.Item.To, lane => lane.Index);
        _leaving = request.Lanes.Index().ToLookup(lane => lane.Item.From, lane => lane.Index);
        IEnumerable<double> parts =
            request.Places.Select(place => place.Demand).Concat(request.Lanes.Select(lane => lane.MinQuantity));
        IEnumerable<double> limits =
            request.Places.Select(place => place.Throughput).Concat(request.Lanes.Select(lane => lane.Capacity));
        bool hasNegativeCycle = NegativeCycle.Exists(request.Places.Count, request.Lanes);
        _maxFlow = Exact.Sum((hasNegativeCycle ? parts.Concat(limits) : parts).Select(Exact.Of)).ToWholeDoubleAbove();
    }

    public static bool HasChoices(SolveNetworkRequest request) =>
        request.Places.Any(place => place.FixedCost > 0 || place.SingleSource)
            || request.Lanes.Any(lane => lane.FixedCost > 0);

    public static bool HasChoice(SolveNetworkRequest request, NetworkLane lane) =>
        lane.FixedCost > 0 || request.Places[lane.To].SingleSource;

    /// <summary>Whether any plan can be improved without end, so that no flow has a true limit.</summary>
    public static bool HasUnlimitedCycle(SolveNetworkRequest request) => NegativeCycle.Exists(
        request.Places.Count, request.Lanes.Where(lane => !lane.HasCapacity && !request.Places[lane.To].HasThroughput));

    /// <param name="request">A request that is known to be well formed.</param>
    public static LinearModel Of(SolveNetworkRequest request)
    {
        var builder = new NetworkChoiceModel(request);
        builder.AddQuantities();
        builder.AddBalances();
        builder.AddChoices();
        return builder._model;
    }

    private static IEnumerable<Term> Sum(IEnumerable<int> variables) => variables.Select(each => Term.Of(each, 1));

    private string Name(int place) => NameOr(_request.Places[place].Name, "place", place);

    private string Name(NetworkLane lane) => $"{Name(lane.From)} {Name(lane.To)}";

    private int Supplied(int place) => _request.Lanes.Count + place;

    private double MaxFlow(NetworkLane lane)
    {
        var (from, to) = (_request.Places[lane.From], _request.Places[lane.To]);
        double[] limits =
        [
            _maxFlow,
            lane.HasCapacity ? lane.Capacity : _maxFlow,
            to.HasThroughput ? to.Throughput : _maxFlow,
            _leaving.Contains(lane.To) ? _maxFlow : to.Demand,
            _arriving.Contains(lane.From) ? _maxFlow : from.Supply,
        ];
        return limits.Min();
    }

    private void AddQuantities()
    {
        foreach (NetworkLane lane in _request.Lanes)
        {
            _model.AddVariable($"ship {Name(lane)}", lane.Cost, lane.MinQuantity, MaxFlow(lane));
        }

        foreach ((int index, NetworkPlace place) in _request.Places.Index())
        {
            _model.AddVariable($"supply {Name(index)}", place.SupplyCost, place.MinSupply, place.Supply);
        }

        foreach ((int index, NetworkPlace place) in _request.Places.Index())
        {
            double max = place.HasShortageCost ? place.Demand : 0;
            _model.AddVariable($"shortage {Name(index)}", place.ShortageCost, max: max);
        }
    }

    private void AddBalances()
    {
        foreach ((int index, NetworkPlace place) in _request.Places.Index())
        {
            IEnumerable<Term> balance = NetworkModel.NetArrivals(_arriving[index], _leaving[index], _request)
                .Concat(Sum([Supplied(index), Supplied(index) + _request.Places.Count]));
            _model.AddRow($"balance {Name(index)}", balance, place.Demand, place.Demand);
        }

        foreach ((int index, NetworkPlace place) in _request.Places.Index().Where(each => each.Item.HasThroughput))
        {
            _model.AddRow($"throughput {Name(index)}", Sum(_arriving[index]), max: place.Throughput);
        }
    }

    private void AddChoices()
    {
        var isUsed = new int[_request.Lanes.Count];
        foreach ((int index, NetworkLane lane) in _request.Lanes.Index().Where(each => HasChoice(_request, each.Item)))
        {
            isUsed[index] = _model.AddChoice($"use {Name(lane)}", lane.FixedCost);
            _model.AddLink($"used {Name(lane)}", [index], MaxFlow(lane), isUsed[index]);
        }

        foreach ((int index, NetworkPlace place) in _request.Places.Index().Where(each => each.Item.FixedCost > 0))
        {
            int isOpen = _model.AddChoice($"open {Name(index)}", place.FixedCost);
            _model.AddLink($"supplies {Name(index)}", [Supplied(index)], Math.Min(place.Supply, _maxFlow), isOpen);
            _model.AddLink($"sends {Name(index)}", _leaving[index], _maxFlow, isOpen);
        }

        foreach ((int index, _) in _request.Places.Index().Where(each => each.Item.SingleSource))
        {
            _model.AddRow($"single source {Name(index)}", Sum(_arriving[index].Select(lane => isUsed[lane])), max: 1);
        }
    }
}
