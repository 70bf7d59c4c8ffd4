using OptGrpc.Cli.Output;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>Takes out of a checked result what only the check asked for.</summary>
internal static class DetailTrimmer
{
    public static void Trim(BatchResult result, Detail shown)
    {
        if (shown == Detail.Analysis)
        {
            return;
        }

        result.Grading?.Analysis = null;
        result.Blend?.Analysis = null;
        if (result.Transport is { Outcome: Outcome.Optimal } transport)
        {
            transport.SupplyBottleneck = transport.DemandBottleneck = null;
            foreach ((_, TransportPlan plan) in transport.Plans())
            {
                plan.Analysis = null;
            }
        }

        if (shown == Detail.Total)
        {
            result.Transport?.Minimum?.Shipments.Clear();
            result.Transport?.Maximum?.Shipments.Clear();
            result.Grading?.Weights.Clear();
            result.Blend?.Quantities.Clear();
        }
    }
}
