using OptGrpc.Client;
using OptGrpc.Hosting.Kinds.Blend;
using OptGrpc.Hosting.Kinds.Grading;
using OptGrpc.Hosting.Kinds.Transport;

namespace OptGrpc.Proof.Tests;

/// <summary>Solves requests as the service does, but without a network, so that tests can afford thousands.</summary>
internal static partial class Solve
{
    public static SolveTransportResponse Plain(SolveTransportRequest request) =>
        TransportKind.Solve(request, default);

    public static SolveGradingResponse Plain(SolveGradingRequest request) => GradingKind.Solve(request, default);

    public static SolveBlendResponse Plain(SolveBlendRequest request) => BlendKind.Solve(request, default);

    public static SolveTransportResponse Proven(SolveTransportRequest request)
    {
        request = new(request) { Detail = Detail.Analysis };
        return Prove(request, Plain(request), CertificateChecker.Check);
    }

    public static SolveGradingResponse Proven(SolveGradingRequest request)
    {
        request = new(request) { Detail = Detail.Analysis };
        return Prove(request, Plain(request), CertificateChecker.Check);
    }

    public static SolveBlendResponse Proven(SolveBlendRequest request)
    {
        request = new(request) { Detail = Detail.Analysis };
        return Prove(request, Plain(request), CertificateChecker.Check);
    }

    private static TResponse Prove<TRequest, TResponse>(
        TRequest request, TResponse response, Func<TRequest, TResponse, Verdict> check)
    {
        if (check(request, response) is { IsProven: false } verdict)
        {
            Assert.Fail($"{verdict.Reason}\n{request}\n{response}");
        }

        return response;
    }
}
