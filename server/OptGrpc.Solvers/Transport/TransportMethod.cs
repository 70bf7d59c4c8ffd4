using System.Numerics;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Transport.Analysis;

namespace OptGrpc.Solvers.Transport;

/// <summary>A way to find the cheapest of the plans that ship the most, and the steps that all ways share.</summary>
/// <typeparam name="TFlow">The type for quantities.</typeparam>
internal abstract class TransportMethod<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private const double DefaultAllowance = 1e-9;

    private readonly ScaledPlan<TFlow> _plan = new();
    private readonly PlanReader<TFlow> _reader = new();

    public TransportResult Solve(in TransportJob job)
    {
        try
        {
            _plan.Load(job);
            return SolveEachObjective(job);
        }
        finally
        {
            ReturnMemory();
        }
    }

    /// <summary>Fills in an empty plan: its shipments and cost, and for an analysis its prices.</summary>
    /// <param name="job">The problem.</param>
    /// <param name="sign">Turns values into costs: 1 for the minimum, which comes first, or -1.</param>
    /// <param name="plan">Holds the scaled quantities.</param>
    protected abstract void FindPlan(in TransportJob job, int sign, ScaledPlan<TFlow> plan);

    /// <summary>Gives back whatever was borrowed for the problem.</summary>
    protected virtual void ReturnMemory()
    {
    }

    private TransportResult SolveEachObjective(in TransportJob job)
    {
        TransportResult? result = null;
        for (int sign = 1; sign >= -1; sign -= 2)
        {
            if (job.Problem.Objective == (sign > 0 ? Objective.Maximum : Objective.Minimum))
            {
                continue;
            }

            _plan.Clear();
            FindPlan(job, sign, _plan);
            if (job.Detail != Detail.Total)
            {
                _plan.SortShipments(job.Cancellation);
            }

            var network = job.Detail == Detail.Analysis ? PlanReader<TFlow>.ReadResidualNetwork(_plan, job) : null;
            result ??= DescribeAmounts(job, network);
            if (result.Outcome == Outcome.Infeasible)
            {
                break;
            }

            var total = Total.Of(new ExactDecimal(sign * _plan.Cost, job.Shape.Values.Places + _plan.Places));
            var analysis = network is null ? null : new PriceFinder(network, _plan.Prices!, sign).Analyse();
            var plan = _reader.ReadPlan(_plan, job, total, analysis);
            (result.Minimum, result.Maximum) = sign > 0 ? (plan, result.Maximum) : (result.Minimum, plan);
        }

        return result!;
    }

    /// <summary>The facts that every plan which ships the most shares, whatever its cost.</summary>
    private TransportResult DescribeAmounts(in TransportJob job, ResidualNetwork? network)
    {
        var result = PlanReader<TFlow>.ReadAmounts(_plan, job.Problem.Allowance ?? DefaultAllowance);
        if (job.Problem.RequireComplete && !result.IsComplete)
        {
            result.Outcome = Outcome.Infeasible;
            network ??= PlanReader<TFlow>.ReadResidualNetwork(_plan, job);
        }

        result.SupplyBottleneck = network?.FindSupplyBottleneck();
        result.DemandBottleneck = network?.FindDemandBottleneck();
        return result;
    }
}
