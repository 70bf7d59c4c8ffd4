using System.Threading.Channels;
using OptGrpc.Hosting.Wire;

namespace OptGrpc.Hosting.Calls;

/// <summary>The jobs of a stream whose results are unsent, in order. Its bound is the back-pressure.</summary>
internal sealed class LookAhead : IDisposable
{
    private readonly Channel<Task<EncodedResults>> _jobs;
    private readonly CancellationTokenSource _inputClosed;
    private readonly TimeSpan _idleTimeout;
    private readonly Lock _lock = new();

    // Counts the message being taken in, and each job not yet sent. The stream is idle when there are none.
    private int _activities;

    public LookAhead(OptGrpcOptions options, CancellationToken call, CancellationToken stopping)
    {
        // Enough to keep every thread busy while the oldest job, which may be the slowest, holds up the rest.
        _jobs = Channel.CreateBounded<Task<EncodedResults>>(
            new BoundedChannelOptions((2 * options.SolverThreads) + 2) { SingleReader = true, SingleWriter = true });
        _idleTimeout = options.IdleTimeout;
        _inputClosed = TimedCancellation.Link(options.Clock, call, stopping);
        _inputClosed.CancelAfter(_idleTimeout);
    }

    public ChannelReader<Task<EncodedResults>> Reader => _jobs.Reader;

    public ChannelWriter<Task<EncodedResults>> Writer => _jobs.Writer;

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
        await foreach (Task<EncodedResults> job in Reader.ReadAllAsync())
        {
            await ((Task)job).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (job.IsCompletedSuccessfully)
            {
                job.Result.Dispose();
            }
        }
    }

    public void Dispose() => _inputClosed.Dispose();
}
