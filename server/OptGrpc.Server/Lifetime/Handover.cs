using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;

namespace OptGrpc.Server.Lifetime;

/// <summary>Moves callers to other replicas before Kestrel stops, without failing any of their calls.</summary>
/// <remarks>
/// Kestrel closes a connection that has no open call at the very moment of its GOAWAY. A request that is just then on
/// its way is lost, and nginx does not repeat it. So the listeners close first, and each connection that is still in
/// use gets its GOAWAY during a call. Only connections that have fallen quiet are left to Kestrel.
/// </remarks>
/// <param name="delay">How long health says NOT_SERVING, for balancers that poll it, before anything closes.</param>
/// <param name="listeners">The sockets to close.</param>
/// <param name="lifetime">The application's.</param>
internal sealed class Handover(TimeSpan delay, Listeners listeners, IHostApplicationLifetime lifetime)
    : IHostedLifecycleService
{
    /// <summary>The longest that it takes after the delay.</summary>
    public static readonly TimeSpan MaxDuration = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan QuietPeriod = TimeSpan.FromMilliseconds(250);

    // Keeps a call, and so its connection, open until the caller has seen the GOAWAY.
    private static readonly TimeSpan GoAwayLeadTime = TimeSpan.FromMilliseconds(100);

    // A client that is still sending when its connection closes may drop the results and status that it has not read.
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(250);

    private volatile bool _isClosing;
    private volatile bool _wasCalled;

    public Task InvokeAsync(HttpContext context, RequestDelegate next) =>
        _isClosing ? ServeLastCallAsync(context, next) : next(context);

    public async Task ServeConnectionAsync(ConnectionContext connection, ConnectionDelegate next)
    {
        await next(connection);
        if (_isClosing)
        {
            await Task.Delay(Linger, connection.ConnectionClosed)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        // A host stopped from code, and not by a signal, has not announced it yet.
        lifetime.StopApplication();
        await Task.Delay(delay, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(MaxDuration);
        await listeners.CloseAsync(limit.Token);
        _isClosing = true;
        do
        {
            _wasCalled = false;
            await Task.Delay(QuietPeriod, limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        while (_wasCalled && !limit.IsCancellationRequested);
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private async Task ServeLastCallAsync(HttpContext context, RequestDelegate next)
    {
        _wasCalled = true;
        context.Features.Get<IConnectionLifetimeNotificationFeature>()?.RequestClose();
        await Task.Delay(GoAwayLeadTime);
        await next(context);
    }
}
