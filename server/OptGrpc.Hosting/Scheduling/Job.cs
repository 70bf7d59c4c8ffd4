using System.Diagnostics;
using OptGrpc.Hosting.Telemetry;
using OptGrpc.Solvers;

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

    /// <summary>A search begins a job, so that it holds back no earlier result and can report its progress.</summary>
    public bool HasRoomFor(Problem problem) => Problems.Count == 0
        || (Problems.Count < MaxProblems
            && !problem.Size.IsSearch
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

    /// <summary>Notes that a thread has taken it up, and gives the span of that turn.</summary>
    public Activity? BeginTurn(SolverTelemetry telemetry)
    {
        _started.TrySetResult();
        return telemetry.StartSpan(_parentSpan, Problems.Count - _finished);
    }

    /// <summary>Gives the next problem its result. If it is stopped, that problem is left to start afresh.</summary>
    public bool TrySolveNext(
        SolverTelemetry telemetry, long timer, MemoryShare memory, HostLimits host, CancellationToken stop)
    {
        Problem problem = Problems[_finished];
        if (problem.Result is null)
        {
            if (stop.IsCancellationRequested || !TrySolve(problem, telemetry, memory, host, stop))
            {
                return false;
            }

            telemetry.Solved(problem.Kind, problem.Result!, timer);
        }

        _finished++;
        return true;
    }

    public void RefuseNext(Refusal refusal, SolverTelemetry telemetry, long timer)
    {
        Problem problem = Problems[_finished++].Refuse(telemetry.Refused(refusal));
        telemetry.Solved(problem.Kind, problem.Result!, timer);
    }

    private static bool TrySolve(
        Problem problem, SolverTelemetry telemetry, MemoryShare memory, HostLimits host, CancellationToken stop)
    {
        try
        {
            memory.Begin(problem);
            problem.Solve(host, stop);
        }
        catch (InsufficientMemoryException) when (memory.Refusal is { } refusal)
        {
            problem.Refuse(telemetry.Refused(refusal));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return false;
        }
        catch (Exception failure)
        {
            // Even a bug in a solver fails only this problem.
            telemetry.Failed(problem.Kind, failure);
            problem.Fail(failure is OutOfMemoryException ? Errors.OutOfMemory() : Errors.SolverFailed());
        }

        return true;
    }
}
