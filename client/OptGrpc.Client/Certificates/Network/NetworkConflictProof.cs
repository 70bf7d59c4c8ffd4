using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Checks that a group's limits cannot all be met, by the rule of <see cref="NetworkConflict"/>.</summary>
internal static class NetworkConflictProof
{
    public static void Check(SolveNetworkRequest request, NetworkConflict conflict)
    {
        bool[] isInside = Mark(conflict.Places, request.Places.Count, "the conflict");
        bool[] isDepot = Mark(conflict.Depots, request.Places.Count, "the conflict");
        Exact required = default, possible = default;
        foreach (var place in conflict.Places.Select(index => request.Places[index]))
        {
            required += Exact.Of(conflict.Surplus ? place.MinSupply : place.HasShortageCost ? 0 : place.Demand);
            possible += Exact.Of(conflict.Surplus ? place.Demand : place.Supply);
        }

        foreach (int depot in conflict.Depots)
        {
            Require(
                request.Places[depot].HasThroughput && isInside[depot] != conflict.Surplus,
                "no throughput of places[{0}] limits the group",
                depot);
            possible += Exact.Of(request.Places[depot].Throughput);
        }

        List<int> fullLanes = [], forcedLanes = [];
        foreach (var (index, lane) in request.Lanes.Index())
        {
            bool startsInside = isInside[lane.From], crosses = startsInside != (isInside[lane.To] != isDepot[lane.To]);
            if (crosses && startsInside == conflict.Surplus)
            {
                Require(lane.HasCapacity, "lanes[{0}] has no limit, and leads around the conflict", index);
                fullLanes.Add(index);
                possible += Exact.Of(lane.Capacity);
            }
            else if (crosses && lane.MinQuantity > 0)
            {
                forcedLanes.Add(index);
                required += Exact.Of(lane.MinQuantity);
            }
        }

        Require(!(possible >= required), "the group's limits do not conflict");
        Require(
            fullLanes.SequenceEqual(conflict.FullLanes) && forcedLanes.SequenceEqual(conflict.ForcedLanes),
            "the conflict misstates which lanes limit it");
        Require(
            required.IsShownAs(conflict.Required) && possible.IsShownAs(conflict.Possible)
                && (required - possible).IsShownAs(conflict.Gap),
            "the conflict misstates what is required or possible");
    }
}
