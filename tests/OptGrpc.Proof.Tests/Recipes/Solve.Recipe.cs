using OptGrpc.Client;
using OptGrpc.Hosting.Kinds.Recipe;

namespace OptGrpc.Proof.Tests;

internal static partial class Solve
{
    public static SolveRecipeResponse Plain(SolveRecipeRequest request) => RecipeKind.Solve(request, default);

    public static SolveRecipeResponse Proven(SolveRecipeRequest request)
    {
        request = new(request) { Detail = Detail.Analysis };
        return Prove(request, Plain(request), CertificateChecker.Check);
    }
}
