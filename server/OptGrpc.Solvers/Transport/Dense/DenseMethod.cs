using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Dense;

/// <summary>For problems with many lanes and no capacities: a simplex that prices a table with vectors.</summary>
/// <remarks>It takes a few pivots per source and destination, and once warm it allocates only shortlists.</remarks>
/// <typeparam name="TCost">The narrow type, which vectors can hold, for unit values.</typeparam>
/// <typeparam name="TFlow">The type for quantities, which are exact from the start.</typeparam>
internal sealed class DenseMethod<TCost, TFlow> : TransportMethod<TFlow>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly DenseLanes<TCost> _lanes = new();
    private readonly DenseBasis<TFlow> _basis = new();
    private readonly GreedyStart<TCost, TFlow> _start = new();
    private readonly DenseSimplex<TCost, TFlow> _simplex = new();

    protected override void FindPlan(in TransportJob job, int sign, ScaledPlan<TFlow> plan)
    {
        var rounding = ChooseRounding(job);

        // The minimum leaves its table for the maximum, unless an exact finish has overwritten it.
        if (sign > 0 || job.Problem.Objective == Objective.Maximum || !rounding.IsExact)
        {
            _lanes.Load(job, rounding);
        }

        if (sign < 0)
        {
            _lanes.Negate();
        }

        _basis.Reset(plan);
        if (job.Shape.NeedsShortlist)
        {
            OptimiseOnShortlists(job, TCost.CreateTruncating(rounding.Largest));
        }
        else
        {
            OptimiseOnTable(job, TCost.CreateTruncating(rounding.Largest));
        }

        if (rounding.IsExact)
        {
            _simplex.ReadPlan(_basis, _lanes, job, plan);
        }
        else if (job.Shape.CostBits < 127)
        {
            new ExactFinish<Int128, TCost, TFlow>(job, _basis, sign).Run(_simplex, _lanes, plan);
        }
        else
        {
            new ExactFinish<BigInteger, TCost, TFlow>(job, _basis, sign).Run(_simplex, _lanes, plan);
        }
    }

    protected override void ReturnMemory() => _lanes.ReturnTable();

    private void OptimiseOnTable(in TransportJob job, TCost largestCost)
    {
        _start.Build(_basis, _lanes, job.Cancellation);
        _simplex.Start(_basis, _lanes, largestCost, job);
        _simplex.Optimise(_basis, _lanes, job.Cancellation);
    }

    private void OptimiseOnShortlists(in TransportJob job, TCost largestCost)
    {
        // Under potentials of 0, the first list holds the cheapest lanes.
        var shortlist = new Shortlist<TCost>(_lanes, job.Problem);
        shortlist.Choose(new TCost[_basis.NodeCount + Vector<TCost>.Count], job.Cancellation);
        _start.Build(_basis, shortlist, job.Cancellation);
        _simplex.Start(_basis, _lanes, largestCost, job);
        do
        {
            _simplex.Optimise(_basis, shortlist, job.Cancellation);
        }
        while (shortlist.Choose(_simplex.Potentials, job.Cancellation));
    }

    private static CostRounding ChooseRounding(in TransportJob job)
    {
        var (scale, room) = (job.Shape.Values, job.Shape.LargestCost<TCost>());
        return CostRounding.Exact(scale, room)
            ?? CostRounding.Rough(scale, room, Array.ConvertAll(job.Problem.Sources, source => source.UnitValues));
    }
}
