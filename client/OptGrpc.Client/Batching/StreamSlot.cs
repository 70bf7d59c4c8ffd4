using OptGrpc.Client.Connections;

namespace OptGrpc.Client.Batching;

/// <summary>Holds the current stream to one address, and remembers how earlier ones failed.</summary>
internal sealed class StreamSlot(Replica replica)
{
    private const long MaxMilliseconds = 30_000;

    private Task _running = Task.CompletedTask;
    private long _lifetime = 500;
    private long _replaceAt;
    private long _failedAt;
    private long _avoidFor;

    public Replica Replica => replica;

    public BatchStream? Stream { get; private set; }

    /// <summary>Whether it awaits results, from a server that has replied or at least has not failed.</summary>
    public bool IsAtWork => Stream is { Load: > 0 } && (Stream.ReachedServer || _avoidFor == 0);

    /// <summary>Least is best: a working slot with little to do, or else the one that failed longest ago.</summary>
    public (bool IsAvoided, bool WasSilent, long Order) Rank => Environment.TickCount64 < _failedAt + _avoidFor
        ? (true, replica.WasSilentLately, _failedAt)
        : (false, replica.WasSilentLately, Stream?.Load ?? 0);

    /// <summary>
    /// Balancers place a stream once, when it opens. Replacing streams from time to time lets a long batch reach
    /// replicas that were added or restarted after it began.
    /// </summary>
    public bool NeedsStream(bool mayMove) => Stream is null || (mayMove && Environment.TickCount64 >= _replaceAt);

    /// <summary>Takes a new stream. The old one still delivers the results it owes.</summary>
    public void Start(BatchStream stream, Task running)
    {
        Stream?.Finish();
        Stream = stream;
        _running = running;
        _lifetime = Math.Min(2 * _lifetime, MaxMilliseconds);
        _replaceAt = Environment.TickCount64 + _lifetime;
    }

    public Task FinishAsync()
    {
        Stream?.Finish();
        return _running;
    }

    public void Forget(BatchStream ended)
    {
        if (Stream == ended)
        {
            Stream = null;
        }
    }

    public void NoteSuccess() => _avoidFor = 0;

    public void NoteFailure(bool wasSilent)
    {
        _failedAt = Environment.TickCount64;
        _avoidFor = wasSilent
            ? (long)Replica.AvoidAfterSilence.TotalMilliseconds
            : Math.Clamp(2 * _avoidFor, 500, MaxMilliseconds);
    }
}
