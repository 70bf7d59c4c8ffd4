using OptGrpc.Client.Certificates;
using OptGrpc.V1;

namespace OptGrpc.Client;

public static partial class CertificateChecker
{
    /// <summary>Checks that the recipe is best, that its limits conflict, or that its cost has no floor.</summary>
    /// <remarks>
    /// Ranges are only checked to hold the present value. That a conflict needs each of its limits is checked when
    /// it was asked for with <see cref="Detail.Analysis"/> and has at most 100.
    /// </remarks>
    public static Verdict Check(SolveRecipeRequest request, SolveRecipeResponse response) =>
        Run(request, response, () => RecipeProof.Check(request, response));
}
