namespace OptGrpc.Client.Batching;

/// <summary>Back-off, and when to give up. Streams that fail together count as one attempt.</summary>
/// <remarks>Any new result starts the count again, so a long batch outlives any number of restarts.</remarks>
internal sealed class RetryPolicy(int replicas, TimeProvider clock)
{
    // Ends a batch whose server comes back each time, and fails again before any result.
    private const int MaxRetries = 12;

    // Time for a lone server to restart.
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromSeconds(15);

    private readonly long _started = clock.GetTimestamp();
    private TimeSpan _failingSince;
    private volatile bool _isFailing;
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

    public void NoteProgress() => _attempt = 0;

    public void NoteSignOfLife() => (_isFailing, _reachedServer) = (false, true);

    /// <summary>Counts the failure of a stream, and says whether to try again.</summary>
    /// <param name="attempt">The attempt in which the stream was opened.</param>
    /// <param name="reachedServer">Whether anything replied to it.</param>
    /// <param name="silence">How long it had been failing before that could be known.</param>
    public bool NoteFailure(int attempt, bool reachedServer, TimeSpan silence)
    {
        TimeSpan now = clock.GetElapsedTime(_started);
        if (!_isFailing)
        {
            (_failingSince, _isFailing) = (now - silence, true);
        }

        if (reachedServer)
        {
            _reachedServer = true;
        }

        if (attempt == _attempt)
        {
            _attempt = attempt + 1;
        }

        // However long it takes, each address is tried, and one of them twice. A service that has never replied is
        // most likely a wrong address, and gets no more than that.
        return Retries <= 1 || (_reachedServer && Retries <= MaxRetries && now - _failingSince < GiveUpAfter);
    }
}
