using OptGrpc.Client;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>The servers that the command was given.</summary>
internal sealed class RemoteService(OptGrpcClientOptions options) : ISolverService
{
    private readonly OptGrpcClient _client = new(options);

    public bool CopiesItems => true;

    public IAsyncEnumerable<BatchResult> SolveBatchAsync(
        IAsyncEnumerable<BatchItem> items, Action<BatchResult>? onProgress, CancellationToken stop) =>
        _client.SolveBatchWithProgressAsync(items, onProgress, deadline: null, stop);

    public Task<IReadOnlyList<ServerHealth>> CheckHealthAsync(CancellationToken stop) => _client.CheckHealthAsync(stop);

    public void Dispose() => _client.Dispose();
}
