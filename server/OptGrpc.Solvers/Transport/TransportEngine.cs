using System.Numerics;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Transport.Analysis;
using OptGrpc.Solvers.Transport.Lanes;
using OptGrpc.Solvers.Transport.Simplex;

namespace OptGrpc.Solvers.Transport;

/// <summary>Takes one problem through the steps of a solve: load, start, pivot, widen if need be, report.</summary>
/// <typeparam name="TCost">The narrow type, which vectors can hold, for unit values.</typeparam>
/// <typeparam name="TFlow">The type for quantities, which are exact from the start.</typeparam>
internal sealed class TransportEngine<TCost, TFlow>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly DenseLanes<TCost> _denseLanes = new();
    private readonly ListedLanes<TCost> _listedLanes = new();
    private readonly Basis<TFlow> _basis = new();
    private readonly GreedyStart<TCost, TFlow> _start = new();
    private readonly NetworkSimplex<TCost, TFlow> _simplex = new();
    private readonly PlanReader<TFlow> _reader = new();

    public TransportResult Solve(in TransportJob job)
    {
        NarrowLanes<TCost> lanes = job.Shape.FitsDenseTable ? _denseLanes : _listedLanes;
        try
        {
            return Solve(job, lanes);
        }
        finally
        {
            lanes.ReturnTables();
        }
    }

    private TransportResult Solve(in TransportJob job, NarrowLanes<TCost> lanes)
    {
        var problem = job.Problem;
        var rounding = CostRounding.Exact(job.Shape.Values, job.Shape.LargestCost<TCost>())
            ?? CostRounding.Rough(
                job.Shape.Values,
                job.Shape.LargestCost<TCost>(),
                Array.ConvertAll(problem.Sources, source => source.UnitValues));
        _basis.Load(job);

        TransportResult? result = null;
        for (int sign = 1; sign >= -1; sign -= 2)
        {
            if (problem.Objective == (sign > 0 ? Objective.Maximum : Objective.Minimum))
            {
                continue;
            }

            // An exact finish overwrites the lanes.
            if (result is null || !rounding.IsExact)
            {
                lanes.Load(job, rounding, _basis.Limits);
            }

            if (sign < 0)
            {
                lanes.Negate();
            }

            _start.Build(_basis, lanes, job.Cancellation);
            _simplex.Start(_basis, lanes, TCost.CreateTruncating(rounding.Largest), job);
            _simplex.Optimise(_basis, lanes, job.Cancellation);
            result ??= DescribeFlow(job);
            if (result.Outcome == Outcome.Infeasible)
            {
                break;
            }

            var plan = rounding.IsExact ? Report(job, _simplex, lanes, sign)
                : job.Shape.CostBits < 127 ? FinishExactly<Int128>(job, lanes, sign)
                : FinishExactly<BigInteger>(job, lanes, sign);
            (result.Minimum, result.Maximum) = sign > 0 ? (plan, result.Maximum) : (result.Minimum, plan);
        }

        return result!;
    }

    /// <summary>The facts that every greatest flow shares, whatever its cost.</summary>
    private TransportResult DescribeFlow(in TransportJob job)
    {
        var result = PlanReader<TFlow>.ReadAmounts(_basis, job.Problem.Allowance);
        if (job.Problem.RequireComplete && !result.IsComplete)
        {
            result.Outcome = Outcome.Infeasible;
        }

        if (result.Outcome == Outcome.Infeasible || job.Detail == Detail.Analysis)
        {
            var network = PlanReader<TFlow>.ReadResidualNetwork(_basis, job);
            result.SupplyBottleneck = network.FindSupplyBottleneck();
            result.DemandBottleneck = network.FindDemandBottleneck();
        }

        return result;
    }

    private TransportPlan FinishExactly<TWide>(in TransportJob job, NarrowLanes<TCost> lanes, int sign)
        where TWide : struct, IBinaryInteger<TWide>
    {
        var finish = new ExactFinish<TWide, TCost, TFlow>(job, _basis, sign);
        finish.Run(_simplex, lanes);
        return Report(job, finish.Simplex, finish.Lanes, sign);
    }

    private TransportPlan Report<T>(in TransportJob job, NetworkSimplex<T, TFlow> simplex, LaneCosts<T> lanes, int sign)
        where T : struct, IBinaryInteger<T>
    {
        var shape = job.Shape;
        var cost = shape.FlowBits + shape.Values.Bits < 127
            ? _basis.TotalCost<T, Int128>(lanes, job.Cancellation)
            : _basis.TotalCost<T, BigInteger>(lanes, job.Cancellation);
        var total = Total.Of(new ExactDecimal(sign < 0 ? -cost : cost, shape.Values.Places + shape.Quantities.Places));
        TransportAnalysis? analysis = null;
        if (job.Detail == Detail.Analysis)
        {
            var network = PlanReader<TFlow>.ReadResidualNetwork(_basis, job);
            analysis = new PriceFinder(network, simplex.ReadPrices(shape.Values.Places), sign).Analyse();
        }

        return _reader.ReadPlan(_basis, job, total, analysis);
    }
}
