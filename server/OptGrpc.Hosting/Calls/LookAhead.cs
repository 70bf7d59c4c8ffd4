using System.Threading.Channels;
using OptGrpc.Hosting.Lifetime;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Wire;

namespace OptGrpc.Hosting.Calls;

/// <summary>A job's results to come, and its progress if the caller asked for that.</summary>
internal readonly record struct StartedJob(Task<EncodedResults> Results, JobProgress? Progress);

/// <summary>The jobs of a stream whose results are unsent, in order. Its bound is the back-pressure.</summary>
internal sealed class LookAhead : IDisposable
{
    // A stopping server lets a batch in progress finish, but does not wait long for one that may never go on.
    private static readonly TimeSpan IdleTimeoutWhileStopping = TimeSpan.FromSeconds(1);

    private readonly Channel<StartedJob> _jobs;
    private readonly CancellationTokenSource _inputClosed;
    private readonly CancellationTokenRegistration _onStopping;
    private readonly Lock _lock = new();
    private TimeSpan _idleTimeout;

    // Counts the message being taken in, and each job not yet sent. The stream is idle when there are none.
    private int _activities;

    public LookAhead(OptGrpcOptions options, Drain drain, CancellationToken call)
    {
        // Enough to keep every thread busy while the oldest job, which may be the slowest, holds up the rest.
        _jobs = Channel.CreateBounded<StartedJob>(
            new BoundedChannelOptions((2 * options.SolverThreads) + 2) { SingleReader = true, SingleWriter = true });
        _idleTimeout = options.IdleTimeout;
        _inputClosed = TimedCancellation.Link(options.Clock, call, drain.InputEnded);
        _inputClosed.CancelAfter(_idleTimeout);
        _onStopping = drain.Begun.Register(ShortenIdleTimeout);
    }

    public ChannelReader<StartedJob> Reader => _jobs.Reader;

    public ChannelWriter<StartedJob> Writer => _jobs.Writer;

    /// <summary>Cancelled when no more input is wanted: the stream sat idle, or the server is stopping.</summary>
    public CancellationToken InputClosed => _inputClosed.Token;

    public void BeginActivity()
    {
        lock (_lock)
        {
            if (_activities++ == 0)
            {
                _inputClosed.CancelAfter(Timeout.InfiniteTimeSpan);
            }
        }
    }

    public void EndActivities(int count)
    {
        lock (_lock)
        {
            _activities -= count;
            if (_activities == 0)
            {
                _inputClosed.CancelAfter(_idleTimeout);
            }
        }
    }

    /// <summary>Waits for the jobs of a broken stream to stop, and drops their results.</summary>
    public async Task DiscardAsync()
    {
        await foreach ((Task<EncodedResults> job, _) in Reader.ReadAllAsync())
        {
            await ((Task)job).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (job.IsCompletedSuccessfully)
            {
                job.Result.Dispose();
            }
        }
    }

    public void Dispose()
    {
        _onStopping.Dispose();
        _inputClosed.Dispose();
    }

    private void ShortenIdleTimeout()
    {
        lock (_lock)
        {
            _idleTimeout = IdleTimeoutWhileStopping;
            EndActivities(0);
        }
    }
}
