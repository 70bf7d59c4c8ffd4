using System.Numerics;
using OptGrpc.Solvers.Flows;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Network;

/// <summary>Reads a flow without leftovers as a plan, in the caller's units.</summary>
internal sealed class PlanReader<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly NetworkModel<TFlow> _model;
    private readonly int _places;

    // What each arc carries, its minimum included.
    private readonly TFlow[] _carried;

    public PlanReader(NetworkModel<TFlow> model, Flow<TFlow> flow)
    {
        (_model, _places, _carried) = (model, model.DecimalPlaces, new TFlow[flow.OnArcs.Length]);
        for (int arc = 0; arc < _carried.Length; arc++)
        {
            model.Cancellation.ThrowIfCancellationRequested();
            _carried[arc] = flow.OnArcs[arc] + model.Minimums[arc];
        }
    }

    public NetworkResult ReadOptimum(Detail detail, NetworkAnalysis? analysis)
    {
        var (lanes, supplies, shortages) =
            (CostOf(_model.LaneArcs), CostOf(_model.SupplyArcs), CostOf(_model.ShortageArcs));
        var unmet = _carried[_model.ShortageArcs].Aggregate(TFlow.Zero, (sum, shortage) => sum + shortage);
        bool hasPlan = detail != Detail.Total;
        return new()
        {
            Cost = Total.Of(lanes + supplies + shortages),
            ExactCost = lanes + supplies + shortages,
            LaneCost = Total.Of(lanes),
            SupplyCost = Total.Of(supplies),
            ShortageCost = Total.Of(shortages),
            Unmet = ToDouble(unmet),
            Flows = hasPlan ? Convert(_carried.AsSpan(_model.LaneArcs), ToDouble) : [],
            Supplied = hasPlan ? Convert(SumAtHeads(_model.SupplyArcs), ToDouble) : [],
            Received = hasPlan ? Convert(SumLanesAt(lane => lane.To), ToDouble) : [],
            Sent = hasPlan ? Convert(SumLanesAt(lane => lane.From), ToDouble) : [],
            Shortages = hasPlan ? Convert(SumAtHeads(_model.ShortageArcs), ToDouble) : [],
            Analysis = analysis,
        };
    }

    /// <summary>Leaves out the arcs of throughputs that were ignored, and starts at the first of the lanes.</summary>
    public NetworkCycle ReadCycle(int[] arcs)
    {
        var lanes = _model.Problem.Lanes;
        int[] cycle = [.. arcs.Where(arc => arc < lanes.Length)];
        int first = Array.IndexOf(cycle, cycle.Min());
        var cost = default(ExactDecimal);
        foreach (int lane in cycle)
        {
            _model.Cancellation.ThrowIfCancellationRequested();
            cost += ExactDecimal.Of(lanes[lane].Cost);
        }

        return new(ReadExactPlan()) { Lanes = [.. cycle[first..], .. cycle[..first]], Cost = cost.ToDouble() };
    }

    public NetworkExactPlan ReadExactPlan() => new()
    {
        Flows = Convert(_carried.AsSpan(_model.LaneArcs), ToText),
        Supplied = Convert(SumAtHeads(_model.SupplyArcs), ToText),
        Shortages = Convert(SumAtHeads(_model.ShortageArcs), ToText),
    };

    private ExactDecimal CostOf(Range arcs) => new(
        _model.Network.CostOf(_carried.AsSpan(arcs), arcs.Start.Value, _model.Cancellation),
        _places + _model.Network.CostScale.Places);

    private TFlow[] SumAtHeads(Range arcs) => SumByPlace(arcs, arc => _model.Network.Heads[arc]);

    private TFlow[] SumLanesAt(Func<NetworkLane, int> end) =>
        SumByPlace(_model.LaneArcs, lane => end(_model.Problem.Lanes[lane]));

    private TFlow[] SumByPlace(Range arcs, Func<int, int> placeOf)
    {
        var sums = new TFlow[_model.Problem.Places.Length];
        for (int arc = arcs.Start.Value; arc < arcs.End.Value; arc++)
        {
            if (!TFlow.IsZero(_carried[arc]))
            {
                _model.Cancellation.ThrowIfCancellationRequested();
                sums[placeOf(arc)] += _carried[arc];
            }
        }

        return sums;
    }

    private T[] Convert<T>(ReadOnlySpan<TFlow> quantities, Func<TFlow, T> convert)
    {
        var (converted, zero) = (new T[quantities.Length], convert(TFlow.Zero));
        for (int i = 0; i < converted.Length; i++)
        {
            _model.Cancellation.ThrowIfCancellationRequested();
            converted[i] = TFlow.IsZero(quantities[i]) ? zero : convert(quantities[i]);
        }

        return converted;
    }

    private double ToDouble(TFlow quantity) => ExactDecimal.ToDouble(quantity, _places);

    private string ToText(TFlow quantity) => ExactDecimal.Of(quantity, _places).ToString();
}
