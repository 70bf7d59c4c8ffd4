using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>
/// The sources and destinations that a bottleneck lists, and what the request lets pass between them and the rest.
/// </summary>
internal sealed class Cut(SolveTransportRequest request, Bottleneck? bottleneck)
{
    public bool[] Sources { get; } = Mark(bottleneck?.Sources ?? [], request.Sources.Count, "a bottleneck");

    public bool[] Destinations { get; } =
        Mark(bottleneck?.Destinations ?? [], request.Destinations.Count, "a bottleneck");

    public static int DestinationOf(Source source, int lane) =>
        source.Destinations.Count == 0 ? lane : source.Destinations[lane];

    /// <summary>The supply, or else the demand, within the cut that no plan can ship.</summary>
    public Exact CheckExcess(bool ofSupply)
    {
        if (bottleneck is null)
        {
            return default;
        }

        var supply = Exact.Sum(bottleneck.Sources.Select(source => Exact.Of(request.Sources[source].Supply)));
        var demand = Exact.Sum(
            bottleneck.Destinations.Select(destination => Exact.Of(request.Destinations[destination].Demand)));
        var (quantity, deliverable) = ofSupply ? (supply, demand) : (demand, supply);
        foreach (var (index, source) in request.Sources.Index())
        {
            for (int lane = 0; Sources[index] == ofSupply && lane < source.UnitValues.Count; lane++)
            {
                if (Destinations[DestinationOf(source, lane)] != ofSupply)
                {
                    Require(
                        source.Capacities.Count > 0,
                        "a lane without a limit leads around the bottleneck at sources[{0}]",
                        index);
                    deliverable += Exact.Of(source.Capacities[lane]);
                }
            }
        }

        Require(
            !(deliverable >= quantity) && quantity.IsShownAs(bottleneck.Quantity)
                && deliverable.IsShownAs(bottleneck.Deliverable),
            "a bottleneck misstates what it holds or can deliver");
        return quantity - deliverable;
    }
}
