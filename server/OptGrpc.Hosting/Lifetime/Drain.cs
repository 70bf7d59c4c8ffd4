using Grpc.Core;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using OptGrpc.Hosting.Telemetry;

namespace OptGrpc.Hosting.Lifetime;

/// <summary>Fails the health check once the host stops, and bounds how long its calls may then go on.</summary>
/// <remarks>
/// It refuses no call, since proxies and plain channels do not repeat a refused one. Kestrel, which stops next, sends
/// callers elsewhere with GOAWAY and waits for the open calls.
/// </remarks>
internal sealed class Drain(OptGrpcOptions options, IHostApplicationLifetime lifetime, SolverTelemetry telemetry)
    : IHostedLifecycleService, IHealthCheck, IDisposable
{
    private static readonly Task<HealthCheckResult> Serving = Task.FromResult(HealthCheckResult.Healthy());
    private static readonly Task<HealthCheckResult> NotServing = Task.FromResult(HealthCheckResult.Unhealthy());

    private readonly CancellationTokenSource _begun = new();
    private readonly CancellationTokenSource _inputEnded = new();
    private readonly CancellationTokenSource _graceEnded = new();
    private ITimer[]? _timers;
    private int _calls;

    /// <summary>From here on, a stream that falls idle is ended.</summary>
    public CancellationToken Begun => _begun.Token;

    /// <summary>From here on, streams take no more items, which leaves half of the grace for those they have.</summary>
    public CancellationToken InputEnded => _inputEnded.Token;

    /// <summary>From here on, accepted work is abandoned too.</summary>
    public CancellationToken GraceEnded => _graceEnded.Token;

    public static RpcException Unavailable() => new(new Status(StatusCode.Unavailable, "the server is shutting down"));

    public void EnterCall() => Interlocked.Increment(ref _calls);

    public void LeaveCall() => Interlocked.Decrement(ref _calls);

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
        lifetime.ApplicationStopping.IsCancellationRequested ? NotServing : Serving;

    public Task StoppingAsync(CancellationToken cancellationToken)
    {
        TimeSpan grace = options.ShutdownGrace;
        if (grace != Timeout.InfiniteTimeSpan)
        {
            _timers ??= [After(grace / 2, _inputEnded.Cancel), After(grace, EndGrace)];
        }

        telemetry.LogDraining(Volatile.Read(ref _calls), grace);
        return _begun.CancelAsync();
    }

    public Task StoppedAsync(CancellationToken cancellationToken)
    {
        // The host may have run out of its own time first.
        EndGrace();
        return Task.CompletedTask;
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // The token sources hold nothing to free, and a timer that is firing just now may still cancel one of them.
    public void Dispose() => Array.ForEach(_timers ?? [], timer => timer.Dispose());

    private ITimer After(TimeSpan time, Action act) =>
        options.Clock.CreateTimer(_ => act(), null, time, Timeout.InfiniteTimeSpan);

    private void EndGrace()
    {
        if (!_graceEnded.IsCancellationRequested && Volatile.Read(ref _calls) is > 0 and int unfinished)
        {
            telemetry.LogGraceEnded(unfinished);
        }

        _graceEnded.Cancel();
    }
}
