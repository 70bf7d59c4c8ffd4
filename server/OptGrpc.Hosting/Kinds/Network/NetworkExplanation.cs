using Google.Protobuf.Collections;
using OptGrpc.Hosting.Kinds.LinearProgramming;
using OptGrpc.V1;
using static OptGrpc.Hosting.Kinds.Wording;

namespace OptGrpc.Hosting.Kinds.Network;

/// <summary>Says why a network problem has no answer, in the caller's names.</summary>
internal sealed class NetworkExplanation(SolveNetworkRequest request)
{
    /// <summary>Empty for an optimum.</summary>
    public static string Of(SolveNetworkRequest request, SolveNetworkResponse response) => response switch
    {
        { Conflict: { Surplus: true } surplus } => new NetworkExplanation(request).DescribeSurplus(surplus),
        { Conflict: { } shortfall } => new NetworkExplanation(request).DescribeShortfall(shortfall),
        { Cycle: { } cycle } => new NetworkExplanation(request).Describe(cycle),
        _ => SearchMapping.Explain(response.Search, response.Outcome, "with single sources"),
    };

    private string DescribeShortfall(NetworkConflict conflict)
    {
        int[] customers = Select(conflict, place => place.Demand > 0 && !place.HasShortageCost);
        int[] suppliers = Select(conflict, place => place.Supply > 0);
        string needs = Join(Owned("the demand of", customers), Lanes("the minimum of", conflict.ForcedLanes));
        string limits = Join(
            Owned("the supply of", suppliers),
            Owned("the throughput of", conflict.Depots),
            Lanes("the capacity of", conflict.FullLanes));
        return Text($"Not all demands and minimums can be met: {conflict.Required} is needed for {needs}, ")
            + (limits.Length == 0
                ? "but no lane leads there from any supply."
                : Text($"but only {conflict.Possible} can get there, which is {conflict.Gap} too little. ")
                    + $"It is limited by {limits}.");
    }

    private string DescribeSurplus(NetworkConflict conflict)
    {
        int[] suppliers = Select(conflict, place => place.MinSupply > 0);
        int[] customers = Select(conflict, place => place.Demand > 0);
        string causes = Join(Owned("the minimum supply of", suppliers), Lanes("the minimum of", conflict.ForcedLanes));
        string limits = Join(
            Owned("the demand of", customers),
            Owned("the throughput of", conflict.Depots),
            Lanes("the capacity of", conflict.FullLanes));
        return Text($"Not all minimums can be met: {conflict.Required} must move for {causes}, ")
            + (limits.Length == 0
                ? "but no lane leads from there to any demand."
                : Text($"but only {conflict.Possible} has anywhere to go, which leaves {conflict.Gap}. ")
                    + $"It is limited by {limits}.");
    }

    private string Describe(NetworkCycle cycle)
    {
        int[] stops = [.. cycle.Lanes.Select(lane => request.Lanes[lane].From)];
        string trip = stops.Length == 1
            ? $"from {Place(stops[0])} to itself"
            : $"from {Place(stops[0])} through {Places(stops[1..])} and back";
        return Text($"The cost is unbounded: each unit sent {trip} costs {cycle.Cost}, ")
            + "and no capacity or throughput limits that round trip.";
    }

    private static string Join(params string[] parts) => string.Join(", and ", parts.Where(part => part.Length > 0));

    private int[] Select(NetworkConflict conflict, Func<NetworkPlace, bool> matters) =>
        [.. conflict.Places.Where(place => matters(request.Places[place]))];

    private string Owned(string what, IList<int> places) => places.Count == 0 ? "" : $"{what} {Places(places)}";

    private string Lanes(string what, RepeatedField<int> lanes)
    {
        var routes = lanes.Take(MostNamed).Select(Route);
        return lanes.Count == 0
            ? ""
            : $"{what} the {(lanes.Count == 1 ? "lane" : "lanes")} {string.Join(", ", routes)}"
                + (lanes.Count > MostNamed ? Text($" and {lanes.Count - MostNamed} more") : "");
    }

    // Parallel lanes can be told apart only by their place in the list.
    private string Route(int lane)
    {
        (int from, int to) = (request.Lanes[lane].From, request.Lanes[lane].To);
        bool isParallel = request.Lanes.Count(other => other.From == from && other.To == to) > 1;
        return $"from {Place(from)} to {Place(to)}" + (isParallel ? Text($" (lane {lane + 1})") : "");
    }

    private string Places(IList<int> places) => List(places, "place", place => request.Places[place].Name);

    private string Place(int place) => Name("place", place, request.Places[place].Name);
}
