using Grpc.Core;
using Grpc.Health.V1;
using OptGrpc.Client.Contract;

namespace OptGrpc.Client.Connections;

/// <summary>One address: a server, a proxy or a DNS name.</summary>
internal sealed class Replica(string address, CallInvoker invoker, string? apiKey, ClientSettings settings)
{
    private static readonly TimeSpan HealthTimeout = TimeSpan.FromSeconds(10);

    // Each try of a silent address costs the whole silence limit, so the others are preferred for a good while.
    public static readonly TimeSpan AvoidAfterSilence = TimeSpan.FromMinutes(5);

    private long _fellSilentAt;

    /// <summary>The web proxy on the way to the address, if there is one.</summary>
    public Uri? WebProxy { get; init; }

    /// <summary>What messages call it.</summary>
    public string Name => address + Route;

    public CallInvoker Invoker => invoker;

    /// <summary>Set when the channel is ours to close.</summary>
    public IDisposable? Channel { get; init; }

    public bool WasSilentLately => Volatile.Read(ref _fellSilentAt) is not 0 and long then
        && settings.Clock.GetElapsedTime(then) < AvoidAfterSilence;

    // The authority leaves out the proxy's password.
    private string Route => WebProxy is null ? "" : $" (through the proxy {WebProxy.Authority})";

    /// <summary>New for each call, because interceptors add to them.</summary>
    public Metadata CreateHeaders()
    {
        var headers = new Metadata { { ServerHeaders.ContractHeader, ServerHeaders.OurContract } };
        if (apiKey is not null)
        {
            headers.Add("authorization", "Bearer " + apiKey);
        }

        return headers;
    }

    /// <summary>Records that a call got no sign of life, and gives its failure.</summary>
    public RpcException FellSilent()
    {
        long lastTime = Interlocked.Exchange(ref _fellSilentAt, settings.Clock.GetTimestamp());
        var silence = new SilenceException(settings.SilenceLimit);
        // Calls that fall silent together share one warning.
        if (lastTime == 0 || settings.Clock.GetElapsedTime(lastTime) > settings.SilenceLimit / 2)
        {
            settings.Log.Silent(Name, silence.Message);
        }

        return new RpcException(new Status(StatusCode.Unavailable, silence.Message, silence));
    }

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
            return new ServerHealth(address, isServing, isServing ? "SERVING" : "NOT_SERVING");
        }
        catch (RpcException failure)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return new ServerHealth(address, IsServing: false, CallFailure.Reason(failure) + Route);
        }
    }
}
