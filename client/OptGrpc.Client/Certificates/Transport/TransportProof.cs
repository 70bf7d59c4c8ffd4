using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>
/// Checks how much can ship. A bottleneck caps it, and a plan that reaches the cap shows that it is the most.
/// </summary>
internal static class TransportProof
{
    private const double DefaultAllowance = 1e-9;

    public static void Check(SolveTransportRequest request, SolveTransportResponse response)
    {
        foreach (var source in request.Sources)
        {
            PackedRow.RequireRow(source.UnitValues.Count, source.Destinations, request.Destinations.Count);
            Require(
                source.Capacities.Count == 0 || source.Capacities.Count == source.UnitValues.Count,
                "the request is malformed");
        }

        var supply = Exact.Sum(request.Sources.Select(source => Exact.Of(source.Supply)));
        var demand = Exact.Sum(request.Destinations.Select(destination => Exact.Of(destination.Demand)));
        bool isOptimal = response.Outcome == Outcome.Optimal;
        Require(!isOptimal || (response.Minimum ?? response.Maximum)?.Analysis?.Certificate is not null, NoCertificate);
        var inside = new Cut(request, response.SupplyBottleneck);
        var unshipped = inside.CheckExcess(ofSupply: true);
        var unmet = new Cut(request, response.DemandBottleneck).CheckExcess(ofSupply: false);
        var shipped = supply - unshipped;
        Require(shipped.Is(demand - unmet), "the bottlenecks disagree on how much can ship");
        Require(
            shipped.IsShownAs(response.Shipped) && unshipped.IsShownAs(response.Unshipped)
                && unmet.IsShownAs(response.Unmet),
            "the amounts shipped, unshipped and unmet are not what the bottlenecks show");

        var (left, total) = supply >= demand ? (unshipped, supply) : (unmet, demand);
        var allowance = Exact.Of(request.HasAllowance ? request.Allowance : DefaultAllowance);
        bool isComplete = left.Sign == 0 || !(left >= total * allowance);
        Require(response.Complete == isComplete, "the answer misstates whether everything ships");
        Require(
            response.Outcome == (request.RequireComplete && !isComplete ? Outcome.Infeasible : Outcome.Optimal),
            "the outcome is wrong");

        CheckPlan(response.Minimum, isOptimal && request.Objective != Objective.Maximum, 1);
        CheckPlan(response.Maximum, isOptimal && request.Objective != Objective.Minimum, -1);

        void CheckPlan(TransportPlan? plan, bool isDue, int sign)
        {
            Require(plan is not null == isDue, "the answer does not hold the plans that were asked for");
            if (plan is not null)
            {
                new TransportPlanProof(request, plan, inside, sign).Check(shipped);
            }
        }
    }
}
