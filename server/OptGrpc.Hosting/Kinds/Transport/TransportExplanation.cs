using OptGrpc.V1;
using static OptGrpc.Hosting.Kinds.Wording;

namespace OptGrpc.Hosting.Kinds.Transport;

/// <summary>Says why a transport problem has no answer, in the caller's names.</summary>
internal static class TransportExplanation
{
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

        return $"Not everything can ship: {string.Join("; ", causes)}.";
    }
}
