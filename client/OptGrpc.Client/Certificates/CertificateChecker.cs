using OptGrpc.Client.Certificates;
using OptGrpc.V1;

namespace OptGrpc.Client;

/// <summary>Whether an answer is proven right.</summary>
/// <param name="IsProven">True only when the proof holds.</param>
/// <param name="Reason">The first thing that did not hold; empty when proven.</param>
public readonly record struct Verdict(bool IsProven, string Reason)
{
    /// <summary>True when nothing was found wrong, but a search's proof was too large to send.</summary>
    public bool IsIncomplete { get; init; }
}

/// <summary>Checks an answer against its request, so that neither the server nor the solvers need be trusted.</summary>
/// <remarks>
/// It uses exact arithmetic, shares no code with the solvers, and takes time about linear in the problem's size.
/// An optimal answer must have been asked for with <see cref="Detail.Analysis"/>. Every number in the response is
/// checked, with three limits: ranges are only checked to hold the present value, an infeasible problem is only proven
/// to miss by at least the stated amounts, and <c>depends_on_rounding</c> is advice that has no proof.
/// Of a search that was stopped, the plan and the bound are proven, and not that the plan is best. A search's
/// <c>relaxation</c> and its counts have no proof.
/// </remarks>
public static class CertificateChecker
{
    /// <summary>Checks the result of one batch item. An error result proves nothing.</summary>
    public static Verdict Check(BatchItem item, BatchResult result)
    {
        ArgumentNullException.ThrowIfNull(item);
        ArgumentNullException.ThrowIfNull(result);
        return (item, result) switch
        {
            _ when item.Id != result.Id => new(false, "the result has another item's id"),
            ({ Transport: { } request }, { Transport: { } response }) => Check(request, response),
            ({ Grading: { } request }, { Grading: { } response }) => Check(request, response),
            ({ Blend: { } request }, { Blend: { } response }) => Check(request, response),
            ({ Recipe: { } request }, { Recipe: { } response }) => Check(request, response),
            ({ Network: { } request }, { Network: { } response }) => Check(request, response),
            ({ Linear: { } request }, { Linear: { } response }) => Check(request, response),
            _ => new(false, "the result holds no answer to the item's problem"),
        };
    }

    /// <summary>Checks that each plan ships the most it can and is best, or that no plan is complete.</summary>
    public static Verdict Check(SolveTransportRequest request, SolveTransportResponse response) =>
        Run(request, response, () => TransportProof.Check(request, response));

    /// <summary>Checks that the weights are best, or that none sum to 100.</summary>
    public static Verdict Check(SolveGradingRequest request, SolveGradingResponse response) =>
        Run(request, response, () => GradingProof.Check(request, response));

    /// <summary>Checks that the quantities are best, or that the problem is infeasible or unbounded.</summary>
    public static Verdict Check(SolveBlendRequest request, SolveBlendResponse response) =>
        Run(request, response, () => BlendProof.Check(request, response));

    /// <summary>Checks that the plan is best, or that the network is infeasible or unbounded.</summary>
    public static Verdict Check(SolveNetworkRequest request, SolveNetworkResponse response) =>
        Run(request, response, () => NetworkProof.Check(request, response));

    /// <summary>Checks that the recipe is best, that its limits conflict, or that its cost has no floor.</summary>
    /// <remarks>
    /// Ranges are only checked to hold the present value. That a conflict needs each of its limits is checked when
    /// it was asked for with <see cref="Detail.Analysis"/> and has at most 100.
    /// </remarks>
    public static Verdict Check(SolveRecipeRequest request, SolveRecipeResponse response) =>
        Run(request, response, () => RecipeProof.Check(request, response));

    /// <summary>Checks that the plan is best, that its limits conflict, or that it improves without end.</summary>
    /// <remarks>Ranges and conflicts are checked as far as a recipe's are.</remarks>
    public static Verdict Check(SolveLinearRequest request, SolveLinearResponse response) =>
        Run(request, response, () => LinearProof.Check(request, response));

    private static Verdict Run(object request, object response, Action check)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(response);
        try
        {
            check();
            return new(true, "");
        }
        catch (ProofLeftOutException leftOut)
        {
            return new(false, leftOut.Message) { IsIncomplete = true };
        }
        catch (Exception refuted) when (refuted is RefutedException or FormatException)
        {
            return new(false, refuted.Message);
        }
    }
}
