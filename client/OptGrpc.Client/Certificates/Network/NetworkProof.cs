using Google.Protobuf.Collections;
using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Checks a network's outcome, and that the response holds nothing that the outcome does not prove.</summary>
internal static class NetworkProof
{
    public static void Check(SolveNetworkRequest request, SolveNetworkResponse response)
    {
        int places = request.Places.Count;
        Require(
            request.Lanes.All(lane => (uint)lane.From < places && (uint)lane.To < places && lane.MinQuantity >= 0),
            "the request is malformed");
        switch (response)
        {
            case { Outcome: Outcome.Optimal, Conflict: null, Cycle: null }:
                CheckOptimum(request, response);
                break;
            case { Outcome: Outcome.Infeasible, Conflict: { } conflict, Cycle: null } when HasNoPlan(response):
                NetworkConflictProof.Check(request, conflict);
                break;
            case { Outcome: Outcome.Unbounded, Conflict: null, Cycle: { } cycle } when HasNoPlan(response):
                CheckCycle(request, cycle);
                break;
            default:
                throw new RefutedException("the outcome does not match what the answer holds");
        }
    }

    private static bool HasNoPlan(SolveNetworkResponse response) =>
        response is { Cost: null, LaneCost: null, SupplyCost: null, ShortageCost: null, Unmet: 0, Analysis: null }
        && response is { Flows: [], Supplied: [], Received: [], Sent: [], Shortages: [] };

    private static void CheckOptimum(SolveNetworkRequest request, SolveNetworkResponse response)
    {
        Require(response.Analysis?.Certificate?.Plan is not null, NoCertificate);
        var plan = new FeasibleNetworkPlan(request, response.Analysis.Certificate.Plan);
        CheckShown(plan.Flows, response.Flows, "the flow of lanes[{0}]");
        CheckShown(plan.Supplied, response.Supplied, "what places[{0}] supplies");
        CheckShown(plan.Received, response.Received, "what places[{0}] receives");
        CheckShown(plan.Sent, response.Sent, "what places[{0}] sends");
        CheckShown(plan.Shortages, response.Shortages, "what places[{0}] lacks");
        Require(Exact.Sum(plan.Shortages).IsShownAs(response.Unmet), "the answer misstates the sum of the shortages");

        var lanes = Worth(plan.Flows, lane => request.Lanes[lane].Cost);
        var supplies = Worth(plan.Supplied, place => request.Places[place].SupplyCost);
        var shortages = Worth(plan.Shortages, place => request.Places[place].ShortageCost);
        RequireTotal(response.LaneCost, lanes, Exact.One, hasExactText: true);
        RequireTotal(response.SupplyCost, supplies, Exact.One, hasExactText: true);
        RequireTotal(response.ShortageCost, shortages, Exact.One, hasExactText: true);
        RequireTotal(response.Cost, lanes + supplies + shortages, Exact.One, hasExactText: true);
        new NetworkPriceProof(request, response.Analysis, plan).Check();
    }

    private static void CheckCycle(SolveNetworkRequest request, NetworkCycle cycle)
    {
        Require(cycle.FeasiblePlan is not null, "the answer does not show that any plan exists");
        _ = new FeasibleNetworkPlan(request, cycle.FeasiblePlan);
        Require(cycle.Lanes.All(lane => (uint)lane < request.Lanes.Count), "the cycle lists a lane out of range");
        foreach (var (step, index) in cycle.Lanes.Index())
        {
            var (lane, next) = (request.Lanes[index], request.Lanes[cycle.Lanes[(step + 1) % cycle.Lanes.Count]]);
            Require(lane.To == next.From, "the cycle breaks off after lanes[{0}]", index);
            Require(
                !lane.HasCapacity && !request.Places[lane.To].HasThroughput, "lanes[{0}] limits the cycle", index);
        }

        var cost = Exact.Sum(cycle.Lanes.Select(lane => Exact.Of(request.Lanes[lane].Cost)));
        Require(cost.Sign < 0 && cost.IsShownAs(cycle.Cost), "the cycle does not earn what the answer says");
    }

    private static void CheckShown(Exact[] exact, RepeatedField<double> shown, string what)
    {
        Require(shown.Count == exact.Length, "the plan does not cover every lane and place");
        string differs = what + " differs from the certificate";
        for (int index = 0; index < exact.Length; index++)
        {
            Require(exact[index].IsShownAs(shown[index]), differs, index);
        }
    }

    private static Exact Worth(Exact[] quantities, Func<int, double> costOf) => Exact.Sum(
        quantities.Index().Where(each => each.Item.Sign != 0).Select(each => each.Item * Exact.Of(costOf(each.Index))));
}
