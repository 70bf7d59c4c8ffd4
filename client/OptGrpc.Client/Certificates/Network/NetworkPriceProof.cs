using Google.Protobuf.Collections;
using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>
/// Checks that a feasible plan is best by the rule of <see cref="NetworkCertificate"/>, and that the analysis promises
/// no more than the prices can keep.
/// </summary>
/// <remarks>
/// Each quantity of the plan runs between two points: the places, the origin, and an arrival point for each place with
/// a throughput. A price is what one more unit costs if the unit can get there from the origin with no margin.
/// </remarks>
internal sealed class NetworkPriceProof
{
    private readonly SolveNetworkRequest _request;
    private readonly NetworkAnalysis _analysis;
    private readonly FeasibleNetworkPlan _plan;
    private readonly Exact[] _prices;
    private readonly int[] _arrivals;
    private readonly Groups _tied;

    // From each point, where more can be sent, and whether that is free of margin.
    private readonly List<(int To, bool HasNoMargin)>?[] _ways;

    public NetworkPriceProof(SolveNetworkRequest request, NetworkAnalysis analysis, FeasibleNetworkPlan plan)
    {
        (_request, _analysis, _plan) = (request, analysis, plan);
        var certificate = analysis.Certificate;
        int lastPoint = Origin;
        _arrivals = [.. request.Places.Select((place, index) => place.HasThroughput ? ++lastPoint : index)];
        Require(
            certificate.Prices.Count == Origin && analysis.Prices.Count == Origin
                && certificate.ArrivalPrices.Count == lastPoint - Origin,
            "the prices do not cover all places");
        _prices = [.. certificate.Prices.Append("0").Concat(certificate.ArrivalPrices).Select(Exact.Parse)];
        (_tied, _ways) = (new(_prices.Length), new List<(int, bool)>?[_prices.Length]);
    }

    private int Origin => _request.Places.Count;

    public void Check()
    {
        var fullLanes = CheckMargins(Lanes(), "lanes[{0}]");
        var fullDepots = CheckMargins(Throughputs(), "the throughput of places[{0}]");
        CheckMargins(SuppliesAndShortages(), "places[{0}]");
        CheckSavings(fullLanes, _analysis.LaneSavings, "lanes[{0}]");
        CheckSavings(fullDepots, _analysis.ThroughputSavings, "places[{0}]");
        CheckPrices();

        bool isDegenerate = _analysis.LaneSavings.Concat(_analysis.ThroughputSavings).Any(saving => saving.UpperBound)
            || _request.Places.Index().Any(place =>
                !_plan.Shortages[place.Index].Is(Exact.Of(place.Item.Demand)) && !AreTied(place.Index, Origin));
        Require(_analysis.Degenerate == isDegenerate, "the answer misstates whether the plan is degenerate");
    }

    private IEnumerable<Quantity> Lanes() => _request.Lanes.Select((lane, index) => new Quantity(
        index,
        (lane.From, _arrivals[lane.To]),
        lane.Cost,
        _plan.Flows[index],
        (lane.MinQuantity, lane.HasCapacity ? lane.Capacity : null)));

    private IEnumerable<Quantity> Throughputs() =>
        from index in Enumerable.Range(0, Origin)
        let place = _request.Places[index]
        where place.HasThroughput
        select new Quantity(index, (_arrivals[index], index), 0, _plan.Received[index], (0, place.Throughput));

    private IEnumerable<Quantity> SuppliesAndShortages()
    {
        foreach (var (index, place) in _request.Places.Index())
        {
            var ends = (Origin, index);
            yield return new(index, ends, place.SupplyCost, _plan.Supplied[index], (place.MinSupply, place.Supply));
            if (place.HasShortageCost)
            {
                yield return new(index, ends, place.ShortageCost, _plan.Shortages[index], (0, place.Demand));
            }
        }
    }

    /// <returns>The quantities that are at their greatest.</returns>
    private List<Quantity> CheckMargins(IEnumerable<Quantity> quantities, string what)
    {
        var (full, unfit) = (new List<Quantity>(), what + " shows that a better plan may exist");
        foreach (var quantity in quantities)
        {
            var (from, to) = quantity.Ends;
            bool canFall = !quantity.Value.Is(Exact.Of(quantity.Limits.Least));
            bool canRise = quantity.Limits.Most is not { } most || !quantity.Value.Is(Exact.Of(most));
            int margin = Margin(quantity).Sign;
            Require((margin >= 0 || !canRise) && (margin <= 0 || !canFall), unfit, quantity.Index);
            (canRise ? _ways[from] ??= [] : null)?.Add((to, margin == 0));
            (canFall ? _ways[to] ??= [] : null)?.Add((from, margin == 0));
            if (!canRise)
            {
                full.Add(quantity);
            }
            else if (canFall)
            {
                _tied.Join(from, to);
            }
        }

        return full;
    }

    private void CheckSavings(List<Quantity> full, RepeatedField<NetworkSaving> shown, string what)
    {
        Require(shown.Count == full.Count, "the savings do not cover all that is full");
        string misstated = $"the answer misstates the saving at {what}";
        foreach (var (quantity, saving) in full.Zip(shown))
        {
            var gain = Margin(quantity) is { Sign: < 0 } margin ? 0 - margin : default;
            Require(
                saving.Index == quantity.Index && gain.IsShownAs(saving.PerUnit)
                    && saving.UpperBound == (gain.Sign > 0 && !AreTied(quantity.Ends.From, quantity.Ends.To)),
                misstated,
                quantity.Index);
        }
    }

    private void CheckPrices()
    {
        bool[] canGetMore = ReachFromOrigin(withMargins: true), getsMoreAtPrice = ReachFromOrigin(withMargins: false);
        bool[] isExhausted = Mark(_analysis.ExhaustedPlaces, Origin, "the analysis");
        foreach (var (index, place) in _request.Places.Index())
        {
            bool goesShort = place.HasShortageCost
                && (!canGetMore[index] || Exact.Of(place.ShortageCost) <= _prices[index]);
            Require(
                (goesShort ? Exact.Of(place.ShortageCost) : _prices[index]).IsShownAs(_analysis.Prices[index]),
                "the price of places[{0}] differs from the certificate",
                index);
            Require(
                canGetMore[index] == getsMoreAtPrice[index] && isExhausted[index] == !(canGetMore[index] || goesShort),
                "the answer misstates what one more unit costs at places[{0}]",
                index);
        }
    }

    private bool[] ReachFromOrigin(bool withMargins)
    {
        bool[] reached = new bool[_prices.Length];
        var pending = new Stack<int>([Origin]);
        reached[Origin] = true;
        while (pending.TryPop(out int point))
        {
            foreach (var (to, hasNoMargin) in _ways[point] ?? [])
            {
                if (!reached[to] && (withMargins || hasNoMargin))
                {
                    reached[to] = true;
                    pending.Push(to);
                }
            }
        }

        return reached;
    }

    private Exact Margin(Quantity quantity) =>
        Exact.Of(quantity.Cost) + _prices[quantity.Ends.From] - _prices[quantity.Ends.To];

    private bool AreTied(int first, int second) => _tied.Of(first) == _tied.Of(second);

    /// <summary>A flow, supply, shortage or throughput, with the index of its lane or place.</summary>
    private readonly record struct Quantity(
        int Index, (int From, int To) Ends, double Cost, Exact Value, (double Least, double? Most) Limits);
}
