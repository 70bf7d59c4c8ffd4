using Grpc.Core;
using Grpc.Health.V1;

namespace OptGrpc.Client.Connections;

/// <summary>One address: a server, a proxy or a DNS name. <c>Channel</c> is set when it is ours to close.</summary>
internal sealed record Replica(string Address, CallInvoker Invoker, IDisposable? Channel, Metadata? Authorization)
{
    private static readonly TimeSpan HealthTimeout = TimeSpan.FromSeconds(10);

    public CallOptions CallOptions(DateTime? deadline, CancellationToken cancellationToken) =>
        new(Authorization, deadline, cancellationToken);

    public async Task<ServerHealth> CheckHealthAsync(CancellationToken cancellationToken)
    {
        try
        {
            using AsyncUnaryCall<HealthCheckResponse> call = new Health.HealthClient(Invoker).CheckAsync(
                new HealthCheckRequest(),
                deadline: DateTime.UtcNow + HealthTimeout,
                cancellationToken: cancellationToken);
            HealthCheckResponse response = await call.ResponseAsync.ConfigureAwait(false);
            bool isServing = response.Status == HealthCheckResponse.Types.ServingStatus.Serving;
            return new ServerHealth(Address, isServing, isServing ? "SERVING" : "NOT_SERVING");
        }
        catch (RpcException failure)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return new ServerHealth(Address, IsServing: false, CallFailure.Reason(failure));
        }
    }
}
