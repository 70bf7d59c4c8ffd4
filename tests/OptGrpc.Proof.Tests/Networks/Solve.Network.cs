using OptGrpc.Client;
using OptGrpc.Hosting.Kinds.Network;

namespace OptGrpc.Proof.Tests;

internal static partial class Solve
{
    public static SolveNetworkResponse Plain(SolveNetworkRequest request) => NetworkKind.Solve(request, default);

    public static SolveNetworkResponse Proven(SolveNetworkRequest request)
    {
        request = new(request) { Detail = Detail.Analysis };
        return Prove(request, Plain(request), CertificateChecker.Check);
    }
}
