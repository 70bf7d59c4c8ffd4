using OptGrpc.Cli.Running;
using OptGrpc.Client;
using OptGrpc.Hosting;
using OptGrpc.V1;

namespace OptGrpc.Cli.Embedded;

/// <summary>The solver service inside this process, for a command that was given no server.</summary>
/// <remarks>It opens no port and no file, and reads no settings file and no environment variable.</remarks>
internal sealed class EmbeddedService : ISolverService
{
    private readonly InProcessSolver _solver;

    public EmbeddedService()
    {
        var limits = new OptGrpcOptions();
        limits.FitToMachine();
        limits.OmitSettingNames();
        _solver = new InProcessSolver(limits);
    }

    public bool CopiesItems => false;

    public IAsyncEnumerable<BatchResult> SolveBatchAsync(
        IAsyncEnumerable<BatchItem> items, Action<BatchResult>? onProgress, CancellationToken stop) =>
        _solver.SolveBatchWithProgressAsync(items, onProgress, stop);

    public Task<IReadOnlyList<ServerHealth>> CheckHealthAsync(CancellationToken stop) =>
        Task.FromResult<IReadOnlyList<ServerHealth>>([new("embedded", IsServing: true, "SERVING")]);

    public void Dispose() => _solver.Dispose();
}
