using System.Diagnostics;
using OptGrpc.Hosting.Telemetry;
using OptGrpc.Solvers;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>One stretch of a job on a thread. Once its time slice has passed, it begins no further problem.</summary>
/// <param name="job">The job, which may have had earlier turns.</param>
/// <param name="seat">Its place in a queue, or null on the caller's thread.</param>
/// <param name="options">The limits.</param>
/// <param name="stop">Stops the solver. It is linked to the call.</param>
/// <param name="stopSearch">Makes a search answer with what it has.</param>
internal sealed class Turn(
    Job job, Seat? seat, OptGrpcOptions options, CancellationTokenSource stop, CancellationTokenSource stopSearch)
{
    // A search leaves the rest of the time limit for working out its answer.
    private const double SearchShareOfTime = 0.9;

    private static readonly TimeSpan CallerThreadSlice = TimeSpan.FromMilliseconds(20);

    private long _problemBegan = options.Clock.GetTimestamp();

    /// <summary>Whether there is anything for <see cref="Enforce"/> to do.</summary>
    public bool IsLimited => !IsInLastQueue || options.SolveTimeLimit != Timeout.InfiniteTimeSpan;

    private bool IsInLastQueue => seat is { Queue.Next: null };

    private TimeSpan Slice => seat?.Queue.Slice ?? CallerThreadSlice;

    private TimeSpan ProblemTime => options.Clock.GetElapsedTime(Volatile.Read(ref _problemBegan));

    private bool IsOutOfTime => HasUsed(share: 1);

    private bool HasOverrun => !IsInLastQueue && ProblemTime >= Slice;

    /// <returns>Whether a problem overran the slice and was stopped, to start again in the next queue.</returns>
    public bool Run(SolverTelemetry telemetry, MemoryShare memory, CancellationToken call)
    {
        using Activity? span = job.BeginTurn(telemetry);
        long began = _problemBegan;
        TimeSpan slice = Slice;
        long timer = telemetry.StartTimer();
        var host = new HostLimits { TryUseMemory = memory.TryUse, StopSearch = stopSearch.Token };
        while (job.TrySolveNext(telemetry, timer, memory, host, stop.Token))
        {
            Volatile.Write(ref _problemBegan, options.Clock.GetTimestamp());
            if (job.IsFinished || stopSearch.IsCancellationRequested
                || options.Clock.GetElapsedTime(began, _problemBegan) >= slice)
            {
                return false;
            }

            timer = telemetry.StartTimer();
        }

        call.ThrowIfCancellationRequested();
        if (IsOutOfTime)
        {
            job.RefuseNext(Refusal.OutOfTime(options), telemetry, timer);
            return false;
        }

        return HasOverrun;
    }

    /// <summary>Moves or stops a problem that has had its time. The watchdog calls this from its own thread.</summary>
    public void Enforce()
    {
        if (!stop.IsCancellationRequested && (IsOutOfTime || (HasOverrun && seat?.TryMoveOn() != true)))
        {
            stop.Cancel();
        }
        else if (HasUsed(SearchShareOfTime))
        {
            stopSearch.Cancel();
        }
    }

    private bool HasUsed(double share) =>
        options.SolveTimeLimit != Timeout.InfiniteTimeSpan && ProblemTime >= share * options.SolveTimeLimit;
}
