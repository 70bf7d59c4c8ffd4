using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>A plan in exact numbers. Reading it checks that it keeps every limit and balances at every place.</summary>
internal sealed class FeasibleNetworkPlan
{
    public FeasibleNetworkPlan(SolveNetworkRequest request, NetworkExactPlan plan)
    {
        int places = request.Places.Count;
        Require(
            plan.Flows.Count == request.Lanes.Count && plan.Supplied.Count == places && plan.Shortages.Count == places,
            "the certificate does not cover every lane and place");
        Flows = [.. plan.Flows.Select(Exact.Parse)];
        Supplied = [.. plan.Supplied.Select(Exact.Parse)];
        Shortages = [.. plan.Shortages.Select(Exact.Parse)];
        (Received, Sent) = (new Exact[places], new Exact[places]);
        foreach (var (index, lane) in request.Lanes.Index())
        {
            Require(
                IsWithin(Flows[index], lane.MinQuantity, lane.HasCapacity ? lane.Capacity : null),
                "lanes[{0}] carries less than its minimum or more than its capacity",
                index);
            Received[lane.To] += Flows[index];
            Sent[lane.From] += Flows[index];
        }

        foreach (var (index, place) in request.Places.Index())
        {
            CheckPlace(index, place);
        }
    }

    public Exact[] Flows { get; }

    public Exact[] Supplied { get; }

    public Exact[] Shortages { get; }

    public Exact[] Received { get; }

    public Exact[] Sent { get; }

    private static bool IsWithin(Exact quantity, double least, double? most) =>
        quantity >= Exact.Of(least) && (most is null || quantity <= Exact.Of(most.Value));

    private void CheckPlace(int index, NetworkPlace place)
    {
        Require(
            IsWithin(Supplied[index], place.MinSupply, place.Supply),
            "places[{0}] supplies less than its minimum or more than its supply",
            index);
        Require(
            IsWithin(Shortages[index], 0, place.HasShortageCost ? place.Demand : 0),
            "places[{0}] lacks what it may not",
            index);
        Require(
            IsWithin(Received[index], 0, place.HasThroughput ? place.Throughput : null),
            "places[{0}] receives more than its throughput",
            index);
        Require(
            (Received[index] + Supplied[index] + Shortages[index]).Is(Sent[index] + Exact.Of(place.Demand)),
            "the plan does not balance at places[{0}]",
            index);
    }
}
