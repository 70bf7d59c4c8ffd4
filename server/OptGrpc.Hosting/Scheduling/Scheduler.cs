using OptGrpc.Hosting.Telemetry;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>Decides where a job runs, and holds the budgets that bound all accepted work.</summary>
/// <remarks>
/// A tiny job runs on the caller's thread. The rest go to the short queue or the long one, each with its own threads.
/// Time is only estimated: a tiny problem may need exact arithmetic, and any thread may be paused. So a job that
/// exceeds its time slice is stopped and starts again, from the caller's thread in the short queue, and from there in
/// the overrun queue. Solves are repeatable, so the answer is the same. Thus a small problem is never refused, or kept
/// waiting, because of large ones.
/// Budgets are always taken in the order messages, problems, queue; hence waiting for them cannot deadlock.
/// </remarks>
internal sealed class Scheduler : IDisposable
{
    // In nanoseconds. Below this, handing over to another thread and back would cost more than the solve.
    private const long TinyWork = 30_000;

    private static readonly TimeSpan TinySlice = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan ShortSlice = TimeSpan.FromMilliseconds(100);

    private readonly OptGrpcOptions _options;
    private readonly SolverTelemetry _telemetry;
    private readonly Budget _smallProblems;
    private readonly SolveQueue _short;
    private readonly SolveQueue _long;
    private readonly SolveQueue _overrun;

    public Scheduler(OptGrpcOptions options, SolverTelemetry telemetry)
    {
        _options = options;
        _telemetry = telemetry;
        Messages = new Budget(options.MessageBudget, Refusal.MemoryFull(options));
        LargeProblems = new Budget(options.LargeProblemBudget, Refusal.MemoryFull(options));
        _smallProblems = new Budget(options.SmallProblemBudget, Refusal.MemoryFull(options));
        Streams = new Budget(options.MaxStreams, Refusal.TooManyStreams(options));
        _short = new SolveQueue("short", options);
        _long = new SolveQueue("long", options);
        _overrun = new SolveQueue("overrun", options);

        telemetry.Observe(
            "optgrpc.queue.depth",
            "{job}",
            "Jobs waiting for a thread.",
            () => [_short.Depth, _long.Depth, _overrun.Depth]);
        telemetry.Observe("optgrpc.streams", "{stream}", "Open batch streams.", () => [new(Streams.InUse)]);
        telemetry.Observe(
            "optgrpc.memory.reserved",
            "By",
            "The part of the memory budget in use.",
            () => [new(Messages.InUse + LargeProblems.InUse + _smallProblems.InUse)]);
    }

    public Budget Streams { get; }

    /// <summary>Memory for messages that have not been parsed yet.</summary>
    public Budget Messages { get; }

    /// <summary>Memory for large problems, parsed and being solved.</summary>
    public Budget LargeProblems { get; }

    /// <summary>Gives every problem of the job its result.</summary>
    public async ValueTask RunAsync(Job job, Admission admission, CancellationToken cancellationToken)
    {
        if (job.Work <= TinyWork && job.Memory is null)
        {
            SolveFor(job, TinySlice, cancellationToken);
        }

        if (!job.IsFinished)
        {
            await RunQueuedAsync(job, admission, cancellationToken);
        }
    }

    /// <summary>Runs a job in the long queue whatever its size, for a caller with no small calls to protect.</summary>
    public Task RunInOrderAsync(Job job, Admission admission, CancellationToken cancellationToken) =>
        _long.RunAsync(() => job.SolveAll(_options, _telemetry, cancellationToken), admission, cancellationToken);

    public void Dispose()
    {
        IDisposable[] parts = [_short, _long, _overrun, Streams, Messages, LargeProblems, _smallProblems];
        foreach (IDisposable part in parts)
        {
            part.Dispose();
        }
    }

    private async Task RunQueuedAsync(Job job, Admission admission, CancellationToken cancellationToken)
    {
        using IDisposable? small = job.Memory is null
            ? await admission.ReserveAsync(_smallProblems, job.ParsedBytes, cancellationToken)
            : null;
        if (job.IsShort)
        {
            await _short.RunAsync(() => SolveFor(job, ShortSlice, cancellationToken), admission, cancellationToken);
        }

        if (!job.IsFinished)
        {
            await (job.IsShort ? _overrun : _long).RunAsync(
                () => job.SolveAll(_options, _telemetry, cancellationToken), admission, cancellationToken);
        }
    }

    private void SolveFor(Job job, TimeSpan slice, CancellationToken cancellationToken)
    {
        TimeSpan limit = _options.SolveTimeLimit;
        job.SolveFor(limit > TimeSpan.Zero && limit < slice ? limit : slice, _options, _telemetry, cancellationToken);
    }
}
