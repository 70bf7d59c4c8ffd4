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
        NetworkModel.RequireWellFormed(request);
        switch (response)
        {
            case { Outcome: Outcome.Optimal or Outcome.Feasible, Conflict: null, Cycle: null }:
                CheckSearch(request, response, new(CheckPlan(request, response), Exact.One));
                break;
            case { Outcome: Outcome.Infeasible or Outcome.Unknown, Conflict: null, Cycle: null }
                when HasNoPlan(response):
                CheckSearch(request, response, total: null);
                break;
            case { Outcome: Outcome.Infeasible, Conflict: { } conflict, Cycle: null } when HasNoPlan(response):
                NetworkConflictProof.Check(request, conflict);
                SearchClaims.RequireUnused(response.Search);
                break;
            case { Outcome: Outcome.Unbounded, Conflict: null, Cycle: { } cycle } when HasNoPlan(response):
                CheckCycle(request, cycle);
                SearchClaims.RequireUnused(response.Search);
                break;
            default:
                throw new RefutedException("the outcome does not match what the answer holds");
        }
    }

    private static void CheckSearch(SolveNetworkRequest request, SolveNetworkResponse response, Ratio? total)
    {
        bool hasChoices = NetworkChoiceModel.HasChoices(request);
        Require(!(hasChoices && NetworkChoiceModel.HasUnlimitedCycle(request)), "a cycle earns without limit");
        SearchClaims.Check(
            hasChoices ? NetworkChoiceModel.Of(request) : null, response.Outcome, response.Search, total);
    }

    private static bool HasNoPlan(SolveNetworkResponse response) =>
        response is { Cost: null, LaneCost: null, SupplyCost: null, ShortageCost: null, Unmet: 0, Analysis: null }
        && response is { Flows: [], Supplied: [], Received: [], Sent: [], Shortages: [], FixedCost: null };

    /// <returns>What the plan costs.</returns>
    private static Exact CheckPlan(SolveNetworkRequest request, SolveNetworkResponse response)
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
        Exact cost = lanes + supplies + shortages;
        if (response.FixedCost is not null || NetworkChoiceModel.HasChoices(request))
        {
            var choices = new NetworkChoices(request, plan);
            choices.CheckSingleSources();
            RequireTotal(response.FixedCost, choices.FixedCost, Exact.One, hasExactText: true);
            (cost, request) = (cost + choices.FixedCost, choices.Fix());
        }

        RequireTotal(response.Cost, cost, Exact.One, hasExactText: true);
        new NetworkPriceProof(request, response.Analysis, plan).Check();
        return cost;
    }

    private static void CheckCycle(SolveNetworkRequest request, NetworkCycle cycle)
    {
        Require(cycle.FeasiblePlan is not null, "the answer does not show that any plan exists");
        PackedRow.RequireWellFormed(!request.Places.Any(place => place.SingleSource));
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
