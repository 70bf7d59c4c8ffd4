using System.Runtime.CompilerServices;
using OptGrpc.Hosting.InProcess;
using OptGrpc.Hosting.Kinds;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Telemetry;
using OptGrpc.V1;

namespace OptGrpc.Hosting;

/// <summary>The service for a caller in its own process: the same answers, with no host or encoding.</summary>
/// <remarks>
/// Thread-safe. The limits on memory, threads and solving time apply. Those on messages, streams and idleness do not,
/// since there are none. It records no telemetry.
/// </remarks>
public sealed class InProcessSolver : IDisposable
{
    private readonly OptGrpcOptions _options;
    private readonly Scheduler _scheduler;

    /// <summary>Starts nothing: threads are made when there is work for them.</summary>
    /// <exception cref="ArgumentException">A limit is out of its range.</exception>
    public InProcessSolver(OptGrpcOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        _options = OptGrpcOptionsValidator.FindFault(options) is { } fault
            ? throw new ArgumentException(fault)
            : options;
        _scheduler = new Scheduler(options, SolverTelemetry.None);
    }

    /// <summary>Solves a tiny problem on this thread, so that the runtime loads and compiles that solver.</summary>
    /// <remarks>A short-lived program can call this on an idle core while it reads its input.</remarks>
    public static void WarmUp(BatchItem.ProblemOneofCase kind)
    {
        IProblemKind? solver = ProblemKinds.InField((int)kind);
        solver?.Solve(solver.SampleItem(), new(CancellationToken.None));
    }

    /// <summary>Gives exactly one result per item, in order, while the items are still being produced.</summary>
    /// <remarks>
    /// Items are read on another thread, a bounded distance ahead of the results taken. They are not copied, so an item
    /// must not change until its result has been given. If <paramref name="items"/> throws, the results of the earlier
    /// items come first, then that exception.
    /// </remarks>
    public IAsyncEnumerable<BatchResult> SolveBatchAsync(
        IAsyncEnumerable<BatchItem> items, CancellationToken cancellationToken = default) =>
        SolveBatchWithProgressAsync(items, onProgress: null, cancellationToken);

    /// <summary>Solves a batch as <see cref="SolveBatchAsync"/> does, and reports how its searches go on.</summary>
    /// <param name="items">The batch.</param>
    /// <param name="onProgress">
    /// Takes the best answer so far to the item whose result comes next, a few times a second at most. It is called
    /// only while that result is awaited.
    /// </param>
    /// <param name="cancellationToken">Ends the batch.</param>
    public async IAsyncEnumerable<BatchResult> SolveBatchWithProgressAsync(
        IAsyncEnumerable<BatchItem> items,
        Action<BatchResult>? onProgress,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(items);
        using var batch = new InProcessBatch(items, onProgress, _options, _scheduler, cancellationToken);
        while (await batch.NextSolvedAsync().ConfigureAwait(false) is { } job)
        {
            foreach (Problem problem in job.Problems)
            {
                cancellationToken.ThrowIfCancellationRequested();
                yield return problem.Result!;
            }

            batch.MakeRoom(job);
        }
    }

    /// <summary>Ends the solver threads once they are idle.</summary>
    public void Dispose() => _scheduler.Dispose();
}
