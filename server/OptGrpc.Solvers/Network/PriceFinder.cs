using System.Numerics;
using OptGrpc.Solvers.Flows;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Network;

/// <summary>Turns the simplex's potentials into prices that say what one more unit costs.</summary>
/// <remarks>
/// In a degenerate plan many potentials are valid. The highest at a place is the cost of the cheapest way to bring it
/// one more unit from the origin, so that is its price. Where there is no such way, the potential could be as high as
/// any, and the place gets the lowest valid one that is not negative. Neither depends on the simplex's last tree.
/// </remarks>
internal sealed class PriceFinder<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly NetworkModel<TFlow> _model;
    private readonly ResidualGraph<TFlow> _residual;
    private readonly DisjointSets _tied;
    private readonly int _places;
    private readonly bool[] _canGetMore;
    private readonly BigInteger[] _prices;

    public PriceFinder(NetworkModel<TFlow> model, FlowSolution<TFlow> solution)
    {
        (_model, _places) = (model, model.Network.CostScale.Places);
        _residual = new(model.Network, solution.Flow, model.Cancellation);
        _tied = _residual.JoinByPartlyFullArcs();

        var atOrigin = solution.Potential(model.Origin);
        var potentials = Tabulate(model.Network.NodeCount, node => solution.Potential(node) - atOrigin);
        var rises = new BigInteger?[potentials.Length];
        rises[model.Origin] = 0;
        _residual.Shorten(rises, potentials, SearchDirection.Downstream);
        _canGetMore = Array.ConvertAll(rises, rise => rise is not null);

        var falls = Tabulate<BigInteger?>(potentials.Length, node => -rises[node] ?? potentials[node]);
        if (_canGetMore.Contains(false))
        {
            _residual.Shorten(falls, potentials, SearchDirection.Upstream);
        }

        _prices = Tabulate(potentials.Length, node => potentials[node] - falls[node]!.Value);
    }

    public NetworkAnalysis Analyse(NetworkExactPlan plan)
    {
        var (places, origin) = (_model.Problem.Places, _model.Origin);
        var laneSavings = FindSavings(_model.LaneArcs, lane => lane);
        var throughputSavings = FindSavings(_model.ThroughputArcs, arc => _model.Network.Heads[arc]);
        return new(plan)
        {
            Prices = Tabulate(places.Length, PriceOfDemand),
            ExhaustedPlaces =
            [
                .. Enumerable.Range(0, places.Length)
                    .Where(place => !_canGetMore[place] && places[place].ShortageCost is null),
            ],
            LaneSavings = laneSavings,
            ThroughputSavings = throughputSavings,
            IsDegenerate = laneSavings.Concat(throughputSavings).Any(saving => saving.IsUpperBound)
                || FindServedPlaces().Any(place => !_tied.AreJoined(place, origin)),
            ExactPrices = Tabulate(places.Length, ExactPrice),
            ExactArrivalPrices = Tabulate(_prices.Length - origin - 1, index => ExactPrice(origin + 1 + index)),
        };
    }

    /// <summary>An extra unit of demand may go unmet, where the place allows that and it is cheaper.</summary>
    private double PriceOfDemand(int place) => Math.Min(
        _canGetMore[place] || _model.Problem.Places[place].ShortageCost is null
            ? ExactDecimal.ToDouble(_prices[place], _places)
            : double.PositiveInfinity,
        _model.Problem.Places[place].ShortageCost ?? double.PositiveInfinity);

    private string ExactPrice(int node) => new ExactDecimal(_prices[node], _places).ToString();

    /// <summary>The places that are delivered something.</summary>
    private IEnumerable<int> FindServedPlaces()
    {
        bool[] isServed = Array.ConvertAll(_model.Problem.Places, place => place.Demand > 0);
        for (int arc = _model.ShortageArcs.Start.Value; arc < _model.ShortageArcs.End.Value; arc++)
        {
            isServed[_model.Network.Heads[arc]] = _residual.HasRoom(arc);
        }

        return Enumerable.Range(0, isServed.Length).Where(place => isServed[place]);
    }

    private List<NetworkSaving> FindSavings(Range arcs, Func<int, int> indexOf)
    {
        var (network, savings) = (_model.Network, new List<NetworkSaving>());
        for (int arc = arcs.Start.Value; arc < arcs.End.Value; arc++)
        {
            _model.Cancellation.ThrowIfCancellationRequested();
            if (!_residual.HasRoom(arc))
            {
                var saving = BigInteger.Max(-_residual.ReducedCost(arc, _prices), 0);
                bool isUpperBound = !saving.IsZero && !_tied.AreJoined(network.Tails[arc], network.Heads[arc]);
                savings.Add(new(indexOf(arc), ExactDecimal.ToDouble(saving, _places), isUpperBound));
            }
        }

        return savings;
    }

    private T[] Tabulate<T>(int count, Func<int, T> valueAt) => _model.Cancellation.Tabulate(count, valueAt);
}
