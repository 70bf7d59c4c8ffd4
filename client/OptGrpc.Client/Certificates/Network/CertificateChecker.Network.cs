using OptGrpc.Client.Certificates;
using OptGrpc.V1;

namespace OptGrpc.Client;

public static partial class CertificateChecker
{
    /// <summary>Checks that the plan is best, or that the network is infeasible or unbounded.</summary>
    public static Verdict Check(SolveNetworkRequest request, SolveNetworkResponse response) =>
        Run(request, response, () => NetworkProof.Check(request, response));
}
