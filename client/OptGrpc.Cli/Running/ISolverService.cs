using OptGrpc.Client;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>Where the command's cases are solved: on servers, or inside this process.</summary>
internal interface ISolverService : IDisposable
{
    /// <summary>Whether it is done with an item on taking the next. If not, it is on giving the result.</summary>
    bool CopiesItems { get; }

    IAsyncEnumerable<BatchResult> SolveBatchAsync(IAsyncEnumerable<BatchItem> items, CancellationToken stop);

    Task<IReadOnlyList<ServerHealth>> CheckHealthAsync(CancellationToken stop);
}
