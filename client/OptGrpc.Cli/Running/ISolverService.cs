using OptGrpc.Client;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>Where the command's cases are solved: on servers, or inside this process.</summary>
internal interface ISolverService : IDisposable
{
    /// <summary>Whether it is done with an item on taking the next. If not, it is on giving the result.</summary>
    bool CopiesItems { get; }

    /// <param name="items">The batch.</param>
    /// <param name="onProgress">Takes the best answer so far to the item whose result is awaited.</param>
    /// <param name="stop">Ends the batch.</param>
    IAsyncEnumerable<BatchResult> SolveBatchAsync(
        IAsyncEnumerable<BatchItem> items, Action<BatchResult>? onProgress, CancellationToken stop);

    Task<IReadOnlyList<ServerHealth>> CheckHealthAsync(CancellationToken stop);
}

internal static class SolverService
{
    /// <summary>Solves one item in a batch of its own, and waits for it.</summary>
    public static BatchResult Solve(this ISolverService service, BatchItem item, CancellationToken stop) =>
        service.SolveAsync(item, onProgress: null, stop).AsTask().GetAwaiter().GetResult();

    public static ValueTask<BatchResult> SolveAsync(
        this ISolverService service, BatchItem item, Action<BatchResult>? onProgress, CancellationToken stop) =>
        service.SolveBatchAsync(new[] { item }.ToAsyncEnumerable(), onProgress, stop).SingleAsync(stop);
}
