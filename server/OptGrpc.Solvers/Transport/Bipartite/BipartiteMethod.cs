using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>For problems without capacities: a network simplex whose arcs all join a source to a destination.</summary>
/// <remarks>
/// It takes a few pivots per source and destination, each at worst linear in their number, and prices each lane some
/// tens of times. Once warm it allocates only for shortlists and for an exact finish.
/// </remarks>
/// <typeparam name="TCost">The narrow type, which vectors can hold, for unit values.</typeparam>
/// <typeparam name="TFlow">The type for quantities, which are exact from the start.</typeparam>
internal sealed class BipartiteMethod<TCost, TFlow> : TransportMethod<TFlow>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly DenseLanes<TCost> _table = new();
    private readonly ListedLanes<TCost> _list = new();
    private readonly BipartiteBasis<TFlow> _basis = new();
    private readonly GreedyStart<TCost, TFlow> _start = new();
    private readonly BipartiteSimplex<TCost, TFlow> _simplex = new();

    protected override void FindPlan(in TransportJob job, int sign, ScaledPlan<TFlow> plan)
    {
        var rounding = ChooseRounding(job);
        NarrowLanes<TCost> lanes = job.Shape.FitsDenseTable ? _table : _list;

        // The minimum leaves its lanes for the maximum, unless an exact finish has overwritten them.
        if (sign < 0 && job.Problem.Objective == Objective.Both && rounding.IsExact)
        {
            lanes.Negate();
        }
        else
        {
            lanes.Load(job, rounding with { Factor = sign * rounding.Factor });
        }

        // Rounding errors along a cycle grow with the root of its length. A smaller gain may be nothing but error.
        lanes.Threshold = TCost.CreateTruncating(rounding.IsExact ? 0 : -2 * (long)Math.Sqrt(job.Shape.LongestPath));
        _basis.Reset(plan);
        if (job.Shape.NeedsShortlist)
        {
            OptimiseOnShortlists(job, TCost.CreateTruncating(rounding.Largest));
        }
        else
        {
            OptimiseOnAllLanes(job, lanes, TCost.CreateTruncating(rounding.Largest));
        }

        if (rounding.IsExact)
        {
            _simplex.ReadPlan(_basis, lanes, job, plan);
        }
        else if (job.Shape.CostBits < 127)
        {
            new ExactFinish<Int128, TCost, TFlow>(job, _basis, sign).Run(_simplex, lanes, plan);
        }
        else
        {
            new ExactFinish<BigInteger, TCost, TFlow>(job, _basis, sign).Run(_simplex, lanes, plan);
        }
    }

    protected override void ReturnMemory()
    {
        _table.ReturnMemory();
        _list.ReturnMemory();
    }

    private void OptimiseOnAllLanes(in TransportJob job, NarrowLanes<TCost> lanes, TCost largestCost)
    {
        _start.Build(_basis, lanes, job.Cancellation);
        _simplex.Start(_basis, lanes, largestCost, job);
        _simplex.Optimise(_basis, lanes, job.Cancellation);
    }

    private void OptimiseOnShortlists(in TransportJob job, TCost largestCost)
    {
        // Under potentials of 0, the first list holds the cheapest lanes.
        var shortlist = new Shortlist<TCost>(_table, job.Problem);
        shortlist.Choose(new TCost[_basis.NodeCount + Vector<TCost>.Count], job.Cancellation);
        _start.Build(_basis, shortlist, job.Cancellation);
        _simplex.Start(_basis, _table, largestCost, job);
        do
        {
            _simplex.Optimise(_basis, shortlist, job.Cancellation);
        }
        while (shortlist.Choose(_simplex.Potentials, job.Cancellation));
    }

    private static CostRounding ChooseRounding(in TransportJob job)
    {
        var (scale, room) = (job.Shape.Values, job.Shape.LargestCost<TCost>());
        return CostRounding.Exact(scale, room) ?? CostRounding.Rough(scale, room, job.Problem.SampleValues());
    }
}
