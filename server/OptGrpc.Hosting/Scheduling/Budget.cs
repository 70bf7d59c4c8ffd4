using System.Threading.RateLimiting;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>An amount of something that work must reserve before using it. Waiters are served in turn.</summary>
internal sealed class Budget : IDisposable
{
    private readonly ConcurrencyLimiter _limiter;
    private readonly int _permits;
    private readonly long _unit;

    public Budget(long capacity, Refusal whenFull)
    {
        // Coarse enough that the sum of what all waiters ask for fits the limiter's 32 bits.
        _unit = Math.Max(1, capacity >> 16);
        _permits = (int)(capacity / _unit);
        _limiter = new(new ConcurrencyLimiterOptions { PermitLimit = _permits, QueueLimit = int.MaxValue });
        WhenFull = whenFull;
    }

    public Refusal WhenFull { get; }

    public long InUse => (_permits - _limiter.GetStatistics()!.CurrentAvailablePermits) * _unit;

    /// <summary>Reserves at once, or gives null.</summary>
    public IDisposable? TryReserve(long amount) => Granted(_limiter.AttemptAcquire(Permits(amount)));

    /// <summary>Waits its turn; gives null only if the queue of waiters is itself full.</summary>
    public async ValueTask<IDisposable?> ReserveAsync(long amount, CancellationToken cancellationToken) =>
        Granted(await _limiter.AcquireAsync(Permits(amount), cancellationToken));

    public void Dispose() => _limiter.Dispose();

    private static RateLimitLease? Granted(RateLimitLease lease) => lease.IsAcquired ? lease : null;

    // What exceeds the whole budget takes all of it, and so runs alone.
    private int Permits(long amount) => (int)Math.Clamp((amount + _unit - 1) / _unit, 1, _permits);
}
