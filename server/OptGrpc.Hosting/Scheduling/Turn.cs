using System.Diagnostics;
using OptGrpc.Hosting.Telemetry;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>One stretch of a job on a thread. Once its time slice has passed, it begins no further problem.</summary>
/// <param name="job">The job, which may have had earlier turns.</param>
/// <param name="seat">Its place in a queue, or null on the caller's thread.</param>
/// <param name="options">The limits.</param>
/// <param name="stop">Stops the solver. It is linked to the call.</param>
internal sealed class Turn(Job job, Seat? seat, OptGrpcOptions options, CancellationTokenSource stop)
{
    private static readonly TimeSpan CallerThreadSlice = TimeSpan.FromMilliseconds(20);

    private long _problemBegan = options.Clock.GetTimestamp();

    /// <summary>Whether there is anything for <see cref="Enforce"/> to do.</summary>
    public bool IsLimited => !IsInLastQueue || options.SolveTimeLimit != Timeout.InfiniteTimeSpan;

    private bool IsInLastQueue => seat is { Queue.Next: null };

    private TimeSpan Slice => seat?.Queue.Slice ?? CallerThreadSlice;

    private TimeSpan ProblemTime => options.Clock.GetElapsedTime(Volatile.Read(ref _problemBegan));

    private bool IsOutOfTime =>
        options.SolveTimeLimit != Timeout.InfiniteTimeSpan && ProblemTime >= options.SolveTimeLimit;

    private bool HasOverrun => !IsInLastQueue && ProblemTime >= Slice;

    /// <returns>Whether a problem overran the slice and was stopped, to start again in the next queue.</returns>
    public bool Run(SolverTelemetry telemetry, CancellationToken call)
    {
        using Activity? span = job.BeginTurn(telemetry);
        long began = _problemBegan;
        TimeSpan slice = Slice;
        long timer = telemetry.StartTimer();
        while (job.TrySolveNext(telemetry, timer, stop.Token))
        {
            Volatile.Write(ref _problemBegan, options.Clock.GetTimestamp());
            if (job.IsFinished || options.Clock.GetElapsedTime(began, _problemBegan) >= slice)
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
    }
}
