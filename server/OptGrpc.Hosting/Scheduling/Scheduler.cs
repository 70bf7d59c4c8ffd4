using OptGrpc.Hosting.Telemetry;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>Decides where a job runs, and holds the budgets that bound all accepted work.</summary>
/// <remarks>
/// A multilevel feedback queue. The estimate of a job's time only chooses where it begins: on the caller's thread, or
/// in the short, long or hard queue. A tiny problem may still need a long search, and any thread may be paused. So a
/// problem that overruns its time slice goes down a level:
/// <code>
/// caller's thread -> short -> overrun -> hard
///                             long ----> hard
/// </code>
/// It runs on if that queue has a thread to spare. Otherwise it is stopped and starts again there, with the same
/// answer, since solves are repeatable. Thus only a problem that is hard itself waits for a hard one to end.
/// Budgets are always taken in the order messages, problems, queue; hence waiting for them cannot deadlock.
/// </remarks>
internal sealed class Scheduler : IDisposable
{
    // In nanoseconds. Below this, handing over to another thread and back would cost more than the solve.
    private const long TinyWork = 30_000;

    // What is expected to take half of the long queue's slice would too often have to start again.
    private const long LongWork = 1_000_000_000;

    private readonly OptGrpcOptions _options;
    private readonly SolverTelemetry _telemetry;
    private readonly Budget _smallProblems;
    private readonly SolveQueue _short;
    private readonly SolveQueue _long;
    private readonly SolveQueue _overrun;
    private readonly SolveQueue _hard;
    private readonly Watchdog _watchdog = new();

    public Scheduler(OptGrpcOptions options, SolverTelemetry telemetry)
    {
        _options = options;
        _telemetry = telemetry;
        Messages = new Budget(options.MessageBudget, Refusal.MemoryFull(options));
        LargeProblems = new Budget(options.LargeProblemBudget, Refusal.MemoryFull(options));
        _smallProblems = new Budget(options.SmallProblemBudget, Refusal.MemoryFull(options));
        Streams = new Budget(options.MaxStreams, Refusal.TooManyStreams(options));
        _hard = new SolveQueue("hard", slice: TimeSpan.FromSeconds(1), next: null, options);
        _long = new SolveQueue("long", slice: TimeSpan.FromSeconds(2), next: _hard, options);
        _overrun = new SolveQueue("overrun", slice: TimeSpan.FromSeconds(1), next: _hard, options);
        _short = new SolveQueue("short", slice: TimeSpan.FromMilliseconds(100), next: _overrun, options);

        telemetry.Observe(
            "optgrpc.queue.depth",
            "{job}",
            "Jobs waiting for a thread.",
            () => [_short.Depth, _long.Depth, _overrun.Depth, _hard.Depth]);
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
            RunTurn(job, seat: null, cancellationToken);
        }

        if (!job.IsFinished)
        {
            await RunQueuedAsync(job, admission, cancellationToken);
        }
    }

    /// <summary>Runs a job in the last queue whatever its size, for a caller with no small calls to protect.</summary>
    public async Task RunInOrderAsync(Job job, Admission admission, CancellationToken cancellationToken)
    {
        while (!job.IsFinished)
        {
            await _hard.RunAsync(seat => RunTurn(job, seat, cancellationToken), admission, cancellationToken);
        }
    }

    public void Dispose()
    {
        IDisposable[] parts = [_short, _long, _overrun, _hard, Streams, Messages, LargeProblems, _smallProblems];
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
        SolveQueue queue = job.IsShort ? _short : job.Work <= LongWork ? _long : _hard;
        while (!job.IsFinished)
        {
            SolveQueue? lower =
                await queue.RunAsync(seat => RunTurn(job, seat, cancellationToken), admission, cancellationToken);
            // The small problems that share a job with a hard one have not shown themselves to be hard.
            queue = lower ?? (queue == _hard ? _overrun : queue);
        }
    }

    private bool RunTurn(Job job, Seat? seat, CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var stopSearch = new CancellationTokenSource();
        using var memory = new MemoryShare(LargeProblems, _options);
        var turn = new Turn(job, seat, _options, stop, stopSearch);
        LinkedListNode<Turn>? watched = turn.IsLimited ? _watchdog.Watch(turn) : null;
        try
        {
            return turn.Run(_telemetry, memory, cancellationToken);
        }
        finally
        {
            if (watched is not null)
            {
                _watchdog.Forget(watched);
            }
        }
    }
}
