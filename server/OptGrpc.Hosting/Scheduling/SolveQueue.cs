using System.Diagnostics.Metrics;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>A bounded queue of jobs, with threads of its own.</summary>
internal sealed class SolveQueue(string name, TimeSpan slice, SolveQueue? next, OptGrpcOptions options) : IDisposable
{
    // The metric's tag was released under this name.
    private const string QueueTag = "lane";

    /// <summary>How long a job's turn lasts.</summary>
    public TimeSpan Slice => slice;

    /// <summary>Takes a problem that overruns the slice. In the last queue a problem runs to its end.</summary>
    public SolveQueue? Next => next;

    public WorkerPool Workers { get; } = new($"OptGrpc {name}", options.SolverThreads);

    public Budget Places { get; } = new(options.SolverThreads + options.MaxQueuedSolves, Refusal.QueueFull(options));

    public Measurement<long> Depth => new(Workers.QueueDepth, new KeyValuePair<string, object?>(QueueTag, name));

    /// <param name="runTurn">Solves, and says whether a problem overran.</param>
    /// <param name="admission">What to do if the queue is full.</param>
    /// <param name="cancellationToken">Withdraws the job while it waits.</param>
    /// <returns>The queue in which a problem that overran must start again.</returns>
    public async Task<SolveQueue?> RunAsync(
        Func<Seat, bool> runTurn, Admission admission, CancellationToken cancellationToken)
    {
        using var seat = new Seat(this, await admission.ReserveAsync(Places, 1, cancellationToken));
        bool hasOverrun = false;
        await Workers.RunAsync(
            worker =>
            {
                seat.Worker = worker;
                hasOverrun = runTurn(seat);
            },
            cancellationToken);
        return hasOverrun ? seat.Queue.Next : null;
    }

    public void Dispose()
    {
        Workers.Dispose();
        Places.Dispose();
    }
}
