using System.Threading.Channels;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Telemetry;
using OptGrpc.V1;

namespace OptGrpc.Hosting.InProcess;

/// <summary>One batch of <see cref="InProcessSolver"/>: packs items into jobs, and gives them back in order.</summary>
/// <remarks>
/// With nothing in flight an item starts at once. Otherwise it waits briefly for more items to share its job. A timer
/// ends the wait, because the source may block its thread.
/// </remarks>
internal sealed class InProcessBatch : IDisposable
{
    private static readonly TimeSpan MaxWait = TimeSpan.FromMilliseconds(4);

    private readonly Channel<(Task<Job> Solved, JobProgress? Progress)> _jobs =
        Channel.CreateUnbounded<(Task<Job>, JobProgress?)>(new() { SingleReader = true });
    private readonly Lock _lock = new();
    private readonly OptGrpcOptions _options;
    private readonly Scheduler _scheduler;
    private readonly JobWindow _window;
    private readonly Action<BatchResult>? _onProgress;
    private readonly CancellationTokenSource _stop;
    private readonly CancellationToken _stopped;
    private readonly Task _reading;
    private Job? _open;

    public InProcessBatch(
        IAsyncEnumerable<BatchItem> items,
        Action<BatchResult>? onProgress,
        OptGrpcOptions options,
        Scheduler scheduler,
        CancellationToken cancellation)
    {
        _onProgress = onProgress;
        _options = options;
        _scheduler = scheduler;
        _window = new JobWindow(options.SolverThreads);
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _stopped = _stop.Token;
        // Awaited only once it has ended: a source blocked on a terminal must not hold up a cancelled caller.
        _reading = Task.Run(() => ReadAsync(items), CancellationToken.None);
    }

    /// <summary>Waits for the oldest job; gives null at the end of the batch.</summary>
    public async ValueTask<Job?> NextSolvedAsync()
    {
        if (await _jobs.Reader.WaitToReadAsync(_stopped).ConfigureAwait(false) && _jobs.Reader.TryRead(out var job))
        {
            while (job.Progress is { } progress
                && await progress.NextAsync(job.Solved).ConfigureAwait(false) is { } best)
            {
                _onProgress!(best);
            }

            return await job.Solved.ConfigureAwait(false);
        }

        await _reading.ConfigureAwait(false);
        return null;
    }

    /// <summary>Lets the source go on, once the caller has taken all of a job's results.</summary>
    public void MakeRoom(Job job) => _window.Remove(job);

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private async Task ReadAsync(IAsyncEnumerable<BatchItem> items)
    {
        using var timer = new Timer(_ => StartOpenJob());
        try
        {
            await foreach (BatchItem item in items.WithCancellation(_stopped).ConfigureAwait(false))
            {
                _stopped.ThrowIfCancellationRequested();
                Add(Admit(item), timer);
                await _window.WaitForRoomAsync(_stopped).ConfigureAwait(false);
            }
        }
        finally
        {
            StartOpenJob();
            _jobs.Writer.Complete();
        }
    }

    // Sizing a request takes a pass over it, which is worth making only for one that may count against the limits.
    private Problem Admit(BatchItem item)
    {
        var problem = new Problem(item, parsedBytes: 0);
        if (problem.Size.Work > Job.ShortWork)
        {
            problem = new Problem(item, parsedBytes: (uint)item.CalculateSize());
        }

        return problem.TotalBytes <= _options.MaxSolveMemoryBytes
            ? problem
            : Problem.Unparsed(item.Id).Refuse(Refusal.ProblemTooLarge(_options, problem.TotalBytes));
    }

    private void Add(Problem problem, Timer timer)
    {
        lock (_lock)
        {
            if (_open?.HasRoomFor(problem) == false)
            {
                StartOpenJob();
            }

            _open = (_open ?? new Job()).Add(problem);
            if (_window.IsEmpty || !_open.HasRoomFor(problem))
            {
                StartOpenJob();
            }
            else if (_open.Problems.Count == 1)
            {
                timer.Change(MaxWait, Timeout.InfiniteTimeSpan);
            }
        }
    }

    private void StartOpenJob()
    {
        lock (_lock)
        {
            if (_open is { } job)
            {
                _open = null;
                _window.Add(job);
                JobProgress? progress = _onProgress is null ? null : new(job);
                _jobs.Writer.TryWrite((SolveAsync(job), progress));
            }
        }
    }

    private async Task<Job> SolveAsync(Job job)
    {
        var admission = new Admission(Waits: true, SolverTelemetry.None);
        // A job's problems are solved one after another, so it needs the memory of its largest.
        long bytes = job.Problems.Max(problem => problem.TotalBytes);
        using IDisposable memory =
            await admission.ReserveAsync(_scheduler.LargeProblems, bytes, _stopped).ConfigureAwait(false);
        await _scheduler.RunInOrderAsync(job, admission, _stopped).ConfigureAwait(false);
        return job;
    }
}
