using System.Numerics;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Transport.Analysis;

namespace OptGrpc.Solvers.Transport;

/// <summary>Reads shipments and leftovers off a scaled plan, in the caller's units.</summary>
internal sealed class PlanReader<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private Leftover[] _leftovers = [];

    public static TransportResult ReadAmounts(ScaledPlan<TFlow> plan, double allowance)
    {
        var unshipped = TFlow.Zero;
        foreach (var kept in plan.Left[..plan.SourceCount])
        {
            unshipped += kept;
        }

        var shipped = plan.TotalSupply - unshipped;
        var unmet = plan.TotalDemand - shipped;
        var (left, total) = (TFlow.Max(unshipped, unmet), TFlow.Max(plan.TotalSupply, plan.TotalDemand));
        return new()
        {
            Shipped = ExactDecimal.ToDouble(shipped, plan.Places),
            Unshipped = ExactDecimal.ToDouble(unshipped, plan.Places),
            Unmet = ExactDecimal.ToDouble(unmet, plan.Places),
            IsComplete = TFlow.IsZero(left)
                || ExactDecimal.Of(left, 0) < ExactDecimal.Of(total, 0) * ExactDecimal.Of(allowance),
        };
    }

    public TransportPlan ReadPlan(
        ScaledPlan<TFlow> plan, in TransportJob job, Total total, TransportAnalysis? analysis) => new(total)
        {
            Shipments = job.Detail == Detail.Total ? [] : ReadShipments(plan, job.Cancellation),
            Unshipped = ReadLeftovers(plan.Left[..plan.SourceCount], plan.Places, job.Cancellation),
            Unmet = ReadLeftovers(plan.Left[plan.SourceCount..], plan.Places, job.Cancellation),
            Analysis = analysis,
        };

    public static ResidualNetwork ReadResidualNetwork(ScaledPlan<TFlow> plan, in TransportJob job)
    {
        var shipments = new ExactShipment[plan.Shipments.Length];
        for (int index = 0; index < shipments.Length; index++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var (source, destination, quantity, isFull) = plan.Shipments[index];
            shipments[index] = new(source, destination, ExactDecimal.Of(quantity, plan.Places), isFull);
        }

        var left = new ExactDecimal[plan.NodeCount];
        for (int node = 0; node < left.Length; node++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            left[node] = ExactDecimal.Of(plan.Left[node], plan.Places);
        }

        return new(job.Problem, shipments, left, job.Cancellation);
    }

    private static Shipment[] ReadShipments(ScaledPlan<TFlow> plan, CancellationToken cancellation)
    {
        var shipments = new Shipment[plan.Shipments.Length];
        for (int index = 0; index < shipments.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (source, destination, quantity, _) = plan.Shipments[index];
            shipments[index] = new(source, destination, ExactDecimal.ToDouble(quantity, plan.Places));
        }

        return shipments;
    }

    private Leftover[] ReadLeftovers(ReadOnlySpan<TFlow> left, int places, CancellationToken cancellation)
    {
        var leftovers = Buffers.Reserve(ref _leftovers, left.Length);
        int count = 0;
        for (int index = 0; index < left.Length; index++)
        {
            if (!TFlow.IsZero(left[index]))
            {
                cancellation.ThrowIfCancellationRequested();
                leftovers[count++] = new(index, ExactDecimal.ToDouble(left[index], places));
            }
        }

        return leftovers[..count].ToArray();
    }
}
