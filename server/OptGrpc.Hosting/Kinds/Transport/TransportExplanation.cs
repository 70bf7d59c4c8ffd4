using OptGrpc.V1;
using static OptGrpc.Hosting.Kinds.Wording;

namespace OptGrpc.Hosting.Kinds.Transport;

/// <summary>Says why a transport problem has no answer, in the caller's names.</summary>
internal static class TransportExplanation
{
    // A gap under this share of the total looks like the rounding of shares, as 32-bit floats or to six places.
    private const double LargestRoundingGap = 1e-5;

    public static string Of(SolveTransportRequest request, SolveTransportResponse response)
    {
        string Sources(IList<int> indexes) => List(indexes, "source", index => request.Sources[index].Name);
        string Destinations(IList<int> indexes) =>
            List(indexes, "destination", index => request.Destinations[index].Name);

        var causes = new List<string>();
        if (response.SupplyBottleneck is { } supply)
        {
            string verb = Verb(supply.Sources, "holds", "together hold");
            causes.Add(Text($"{Sources(supply.Sources)} {verb} {supply.Quantity}")
                + Text($" but can deliver only {supply.Deliverable}")
                + (supply.Destinations.Count == 0 ? "" : $" ({Destinations(supply.Destinations)} can take no more)")
                + Text($", leaving {response.Unshipped} unshipped"));
        }

        if (response.DemandBottleneck is { } demand)
        {
            string verb = Verb(demand.Destinations, "wants", "together want");
            causes.Add(Text($"{Destinations(demand.Destinations)} {verb} {demand.Quantity}")
                + Text($" but can get only {demand.Deliverable}")
                + (demand.Sources.Count == 0 ? "" : $" ({Sources(demand.Sources)} can send no more)")
                + Text($", leaving {response.Unmet} unmet"));
        }

        return $"Not everything can ship: {string.Join("; ", causes)}.{SuggestAllowance(response)}";
    }

    private static string SuggestAllowance(SolveTransportResponse response)
    {
        double left = Math.Max(response.Unshipped, response.Unmet);
        double gap = left / (response.Shipped + left);
        if (gap is not (> 0 and < LargestRoundingGap))
        {
            return "";
        }

        // The margin keeps the suggestion above a gap that is itself a power of ten.
        double exponent = Math.Ceiling(Math.Log10(gap * 1.01));
        return Text($" The gap is small enough to come from rounding: an allowance of 1e{exponent} would accept it.");
    }
}
