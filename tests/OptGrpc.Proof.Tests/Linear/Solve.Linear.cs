using OptGrpc.Client;
using OptGrpc.Hosting.Kinds.Linear;

namespace OptGrpc.Proof.Tests;

internal static partial class Solve
{
    public static SolveLinearResponse Plain(SolveLinearRequest request) => LinearKind.Solve(request, default);

    public static SolveLinearResponse Proven(SolveLinearRequest request)
    {
        request = new(request) { Detail = Detail.Analysis };
        return Prove(request, Plain(request), CertificateChecker.Check);
    }
}
