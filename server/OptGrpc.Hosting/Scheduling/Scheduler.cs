using System.Diagnostics.Metrics;
using OptGrpc.Hosting.Telemetry;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>Decides where a job runs, and holds the budgets that bound all accepted work.</summary>
/// <remarks>
/// A tiny job runs on the caller's thread, a short one in the short lane and the rest in the long lane, so a small
/// call never queues behind a large one. Size is only estimated (a tiny problem may need exact arithmetic), so a job
/// that overstays its place is stopped and moves to the next. Solves are repeatable, so the answer is the same.
/// Budgets are always taken in the order messages, problems, queue; hence waiting for them cannot deadlock.
/// </remarks>
internal sealed class Scheduler : IDisposable
{
    // In nanoseconds. Below this, two thread hops would cost more than the solve.
    private const long TinyWork = 30_000;

    private static readonly TimeSpan TinyStay = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan ShortStay = TimeSpan.FromMilliseconds(100);

    private readonly OptGrpcOptions _options;
    private readonly SolverTelemetry _telemetry;
    private readonly Budget _smallProblems;
    private readonly Lane _short;
    private readonly Lane _long;

    public Scheduler(OptGrpcOptions options, SolverTelemetry telemetry)
    {
        _options = options;
        _telemetry = telemetry;
        Messages = new Budget(options.MessageBudget, Refusal.MemoryFull(options));
        LargeProblems = new Budget(options.LargeProblemBudget, Refusal.MemoryFull(options));
        _smallProblems = new Budget(options.SmallProblemBudget, Refusal.MemoryFull(options));
        Streams = new Budget(options.MaxStreams, Refusal.TooManyStreams(options));
        _short = new Lane("short", options);
        _long = new Lane("long", options);

        telemetry.Observe(
            "optgrpc.queue.depth", "{job}", "Jobs waiting for a thread.", () => [_short.Depth, _long.Depth]);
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
            job.SolveFor(Stay(TinyStay), _telemetry, cancellationToken);
        }

        if (!job.IsFinished)
        {
            await RunInLanesAsync(job, admission, cancellationToken);
        }
    }

    public void Dispose()
    {
        foreach (IDisposable part in (IDisposable[])[_short, _long, Streams, Messages, LargeProblems, _smallProblems])
        {
            part.Dispose();
        }
    }

    private async Task RunInLanesAsync(Job job, Admission admission, CancellationToken cancellationToken)
    {
        using IDisposable? small = job.Memory is null
            ? await admission.ReserveAsync(_smallProblems, job.ParsedBytes, cancellationToken)
            : null;
        if (job.Work <= Job.ShortWork)
        {
            await _short.RunAsync(
                () => job.SolveFor(Stay(ShortStay), _telemetry, cancellationToken), admission, cancellationToken);
        }

        if (!job.IsFinished)
        {
            await _long.RunAsync(
                () => job.SolveAll(_options, _telemetry, cancellationToken), admission, cancellationToken);
        }
    }

    private TimeSpan Stay(TimeSpan usual) =>
        _options.SolveTimeLimit > TimeSpan.Zero && _options.SolveTimeLimit < usual ? _options.SolveTimeLimit : usual;

    private sealed class Lane(string name, OptGrpcOptions options) : IDisposable
    {
        private readonly WorkerPool _workers = new($"OptGrpc {name}", options.SolverThreads);
        private readonly Budget _places =
            new(options.SolverThreads + options.MaxQueuedSolves, Refusal.QueueFull(options));

        public Measurement<long> Depth => new(_workers.QueueDepth, new KeyValuePair<string, object?>("lane", name));

        public async Task RunAsync(Action solve, Admission admission, CancellationToken cancellationToken)
        {
            using IDisposable place = await admission.ReserveAsync(_places, 1, cancellationToken);
            await _workers.RunAsync(solve, cancellationToken);
        }

        public void Dispose()
        {
            _workers.Dispose();
            _places.Dispose();
        }
    }
}
