namespace OptGrpc.Client.Batching;

/// <summary>Bounded back-off and bounded attempts. Streams that fail together count as one attempt.</summary>
/// <remarks>Any new result starts the count again, so a long batch outlives any number of restarts.</remarks>
internal sealed class RetryPolicy(int replicas)
{
    // About 15 seconds in all: time for a lone server to restart.
    private const int MaxRetries = 12;

    // A service that never replied is most likely a wrong address, which should be reported promptly.
    private const int MaxRetriesUnreached = 1;

    private volatile int _attempt;
    private volatile bool _reachedServer;

    /// <summary>The attempt to which a stream opened now belongs.</summary>
    public int Attempt => _attempt;

    /// <summary>How long a new stream waits before it connects. Jitter keeps clients from returning in step.</summary>
    public TimeSpan Delay => Retries is > 0 and int retries
        ? TimeSpan.FromMilliseconds(Math.Min(50 << retries, 2000) * (0.8 + (0.4 * Random.Shared.NextDouble())))
        : TimeSpan.Zero;

    // The first attempt at each address is no retry.
    private int Retries => _attempt - replicas + 1;

    public void NoteProgress()
    {
        _attempt = 0;
        _reachedServer = true;
    }

    /// <summary>Counts the failure of a stream opened in the given attempt, and says whether to try again.</summary>
    public bool NoteFailure(int attempt, bool reachedServer)
    {
        _reachedServer |= reachedServer;
        if (attempt == _attempt)
        {
            _attempt = attempt + 1;
        }

        return Retries <= (_reachedServer ? MaxRetries : MaxRetriesUnreached);
    }
}
