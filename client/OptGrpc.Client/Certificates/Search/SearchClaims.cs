using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Ends a check in which all held, but whose last claim came without its proof.</summary>
internal sealed class ProofLeftOutException(string reason) : Exception(reason);

/// <summary>Checks what a <see cref="Search"/> says, in any kind. It comes last, after the plan or the cause.</summary>
internal static class SearchClaims
{
    public static bool HasPlan(Outcome outcome) => outcome is Outcome.Optimal or Outcome.Feasible;

    /// <summary>Requires a search to claim nothing, where the answer has been proven without it.</summary>
    public static void RequireUnused(Search? search) => Require(
        search is null or { Bound: null, HasGap: false, Limit: SearchLimit.Unspecified, Proof: null },
        "the search does not fit the outcome");

    /// <summary>Checks an answer that names no cause: any plan that it has is best with its choices fixed.</summary>
    /// <param name="model">The kind's linear model with its choices, or null if the request has none.</param>
    /// <param name="outcome">The answer's outcome.</param>
    /// <param name="search">What the answer says of the search.</param>
    /// <param name="total">What the plan is proven to be worth, if the outcome has one.</param>
    public static void Check(LinearModel? model, Outcome outcome, Search? search, Ratio? total)
    {
        if (model is null)
        {
            Require(outcome == Outcome.Optimal && search is null, "the outcome is wrong");
            return;
        }

        Require(search is not null, "the answer says nothing of its search");
        bool isStopped = outcome is Outcome.Feasible or Outcome.Unknown;
        Require(isStopped || search.Limit == SearchLimit.Unspecified, "a search that finished names a limit");
        Require(
            isStopped || (outcome, search.Bound) is (Outcome.Optimal, not null) or (Outcome.Infeasible, null),
            "the outcome is wrong");
        Ratio? bound = search.Bound is null ? null : ParseFraction(search.Bound.Exact);
        if (bound is var (numerator, denominator))
        {
            RequireTotal(search.Bound, numerator, denominator, hasExactText: false);
        }

        Require(search.HasGap == (bound is not null && total is not null), "the gap is misstated");
        if (bound is not null && total is not null)
        {
            CheckGap(model, outcome, search.Gap, total.Value, bound.Value);
        }

        if (search.Proof is { } proof)
        {
            new TreeProof(model, bound).Check(proof);
        }
        else if (bound is not null || !isStopped)
        {
            Require(search.ProofTooLarge, NoCertificate);
            throw new ProofLeftOutException(total is null
                ? "the search's proof was too large to send"
                : "the plan keeps every limit, but the proof of its bound was too large to send");
        }
    }

    private static void CheckGap(LinearModel model, Outcome outcome, double gap, Ratio total, Ratio bound)
    {
        var (ofPlan, ofBound) = (total.Numerator * bound.Denominator, bound.Numerator * total.Denominator);
        Exact distance = model.Maximizes ? ofBound - ofPlan : ofPlan - ofBound;
        Require(distance.Sign == (outcome == Outcome.Optimal ? 0 : 1), "the bound does not fit the plan's total");
        Exact greater = ofPlan.Abs() >= ofBound.Abs() ? ofPlan.Abs() : ofBound.Abs();
        Require(Exact.IsNearest(gap, distance, greater.Sign == 0 ? 1 : greater), "the gap is misstated");
    }
}
