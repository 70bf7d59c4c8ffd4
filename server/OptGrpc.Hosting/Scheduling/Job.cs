using System.Diagnostics;
using OptGrpc.Hosting.Telemetry;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>What a thread takes on at a time: one large problem, or a run of small ones.</summary>
internal sealed class Job
{
    /// <summary>The most work, in nanoseconds, that counts as short; runs of small problems stay within it.</summary>
    public const long ShortWork = 2_000_000;

    private const long MaxParsedBytes = 1 << 20;
    private const int MaxUnbudgetedResultBytes = 256 << 10;
    private const int MaxProblems = 128;

    private readonly ActivityContext _parentSpan = Activity.Current?.Context ?? default;
    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _finished;

    public List<Problem> Problems { get; } = [];

    /// <summary>The estimated time of solving them all, in nanoseconds.</summary>
    public long Work { get; private set; }

    public long ParsedBytes { get; private set; }

    /// <summary>The reservation of a large problem, which is made before it is parsed.</summary>
    public IDisposable? Memory { get; init; }

    /// <summary>Ends when a thread first takes it up.</summary>
    public Task Started => _started.Task;

    public bool IsShort => Work <= ShortWork;

    public bool IsFinished => _finished == Problems.Count;

    public bool HasRoomFor(Problem problem) => Problems.Count == 0
        || (Problems.Count < MaxProblems
            && problem.Size.Work <= ShortWork - Work
            && problem.ParsedBytes <= MaxParsedBytes - ParsedBytes);

    /// <summary>
    /// Ends the reservation, unless the result is large. That is then handed on, to last until the result is sent:
    /// callers that do not read must not be able to pile up results outside the budget.
    /// </summary>
    public IDisposable? ReleaseOrHandOverMemory()
    {
        if (Memory is not null && Problems[0].Result?.CalculateSize() > MaxUnbudgetedResultBytes)
        {
            return Memory;
        }

        Memory?.Dispose();
        return null;
    }

    public Job Add(Problem problem)
    {
        Problems.Add(problem);
        Work += problem.Result is null ? problem.Size.Work : 0;
        ParsedBytes += problem.ParsedBytes;
        return this;
    }

    /// <summary>Solves what it can in the given time. The problem it has to give up is left to start afresh.</summary>
    public void SolveFor(
        TimeSpan time, OptGrpcOptions options, SolverTelemetry telemetry, CancellationToken cancellationToken)
    {
        _started.TrySetResult();
        using Activity? span = telemetry.StartSpan(_parentSpan, Problems.Count - _finished);
        using CancellationTokenSource timer = StartTimer(time, options, cancellationToken);
        while (!IsFinished && TrySolve(Problems[_finished], telemetry, timer.Token))
        {
            _finished++;
        }

        cancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>Solves all that remain, failing any that goes over the server's time limit.</summary>
    public void SolveAll(OptGrpcOptions options, SolverTelemetry telemetry, CancellationToken cancellationToken)
    {
        _started.TrySetResult();
        using Activity? span = telemetry.StartSpan(_parentSpan, Problems.Count - _finished);
        for (; !IsFinished; _finished++)
        {
            Problem problem = Problems[_finished];
            long started = telemetry.StartTimer();
            using CancellationTokenSource timer = StartTimer(options.SolveTimeLimit, options, cancellationToken);
            if (!TrySolve(problem, telemetry, timer.Token))
            {
                cancellationToken.ThrowIfCancellationRequested();
                problem.Refuse(telemetry.Refused(Refusal.OutOfTime(options)));
                telemetry.Solved(problem.Kind, problem.Result!, started);
            }
        }
    }

    private static CancellationTokenSource StartTimer(
        TimeSpan time, OptGrpcOptions options, CancellationToken cancellationToken)
    {
        var timer = TimedCancellation.Link(options.Clock, cancellationToken);
        timer.CancelAfter(time);
        return timer;
    }

    private static bool TrySolve(Problem problem, SolverTelemetry telemetry, CancellationToken cancellationToken)
    {
        if (problem.Result is not null || cancellationToken.IsCancellationRequested)
        {
            return problem.Result is not null;
        }

        long started = telemetry.StartTimer();
        try
        {
            problem.Solve(cancellationToken);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            return false;
        }
        catch (Exception failure)
        {
            // Even a bug in a solver fails only this problem.
            telemetry.Failed(problem.Kind, failure);
            problem.Fail(failure is OutOfMemoryException ? Errors.OutOfMemory() : Errors.SolverFailed());
        }

        telemetry.Solved(problem.Kind, problem.Result!, started);
        return true;
    }
}
