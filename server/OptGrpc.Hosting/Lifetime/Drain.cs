using Grpc.Core;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using OptGrpc.Hosting.Telemetry;

namespace OptGrpc.Hosting.Lifetime;

/// <summary>Stops the service in order: health fails, new work is turned away, accepted work is answered.</summary>
/// <remarks>It all happens before Kestrel stops listening, so that probes can see NOT_SERVING meanwhile.</remarks>
internal sealed class Drain(OptGrpcOptions options, IHostApplicationLifetime lifetime, SolverTelemetry telemetry)
    : IHostedLifecycleService, IHealthCheck, IDisposable
{
    private static readonly Task<HealthCheckResult> Serving = Task.FromResult(HealthCheckResult.Healthy());
    private static readonly Task<HealthCheckResult> NotServing = Task.FromResult(HealthCheckResult.Unhealthy());
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan FinalStatusDelay = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource _graceEnded = new();
    private int _calls;

    /// <summary>From here on, no more work is accepted.</summary>
    public CancellationToken Stopping { get; } = lifetime.ApplicationStopping;

    /// <summary>From here on, accepted work is abandoned too.</summary>
    public CancellationToken GraceEnded => _graceEnded.Token;

    public static RpcException Unavailable() => new(new Status(StatusCode.Unavailable, "the server is shutting down"));

    /// <exception cref="RpcException">The server is stopping.</exception>
    public void EnterCall()
    {
        // Counted first, so that a call is either refused here or waited for.
        Interlocked.Increment(ref _calls);
        if (Stopping.IsCancellationRequested)
        {
            LeaveCall();
            throw Unavailable();
        }
    }

    public void LeaveCall() => Interlocked.Decrement(ref _calls);

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
        Stopping.IsCancellationRequested ? NotServing : Serving;

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        // A host stopped from code, and not by a signal, has not announced it yet.
        lifetime.StopApplication();
        telemetry.LogDraining(Volatile.Read(ref _calls), options.ShutdownGrace);
        using var grace = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        grace.CancelAfter(options.ShutdownGrace);
        while (Volatile.Read(ref _calls) > 0 && !grace.IsCancellationRequested)
        {
            await Task.Delay(PollInterval, CancellationToken.None);
        }

        if (Volatile.Read(ref _calls) is > 0 and int unfinished)
        {
            telemetry.LogGraceEnded(unfinished);
        }

        await _graceEnded.CancelAsync();
        // A stopping Kestrel may close a connection before the status of a call that has just ended is on the wire.
        await Task.Delay(FinalStatusDelay, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _graceEnded.Dispose();
}
