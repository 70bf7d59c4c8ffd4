using System.Diagnostics.Metrics;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>A bounded queue of jobs, with threads of its own.</summary>
internal sealed class SolveQueue(string name, OptGrpcOptions options) : IDisposable
{
    // The metric's tag was released under this name.
    private const string QueueTag = "lane";

    private readonly WorkerPool _workers = new($"OptGrpc {name}", options.SolverThreads);
    private readonly Budget _places = new(options.SolverThreads + options.MaxQueuedSolves, Refusal.QueueFull(options));

    public Measurement<long> Depth => new(_workers.QueueDepth, new KeyValuePair<string, object?>(QueueTag, name));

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
