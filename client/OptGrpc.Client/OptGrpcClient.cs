using System.Runtime.CompilerServices;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OptGrpc.Client.Batching;
using OptGrpc.Client.Connections;
using OptGrpc.V1;

namespace OptGrpc.Client;

/// <summary>Calls one or more replicas of the solver service. Thread-safe: make one and keep it.</summary>
/// <remarks>A failed call throws an <see cref="RpcException"/> whose status detail is one line for people.</remarks>
public sealed class OptGrpcClient : IDisposable
{
    private readonly Replica[] _replicas;
    private readonly ClientSettings _settings;
    private readonly UnaryCaller _unary;

    /// <summary>Prepares a channel to each address. Nothing connects until the first call.</summary>
    /// <exception cref="ArgumentException">An address, the key or a number is malformed.</exception>
    public OptGrpcClient(OptGrpcClientOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        _settings = ClientSettings.Of(options);
        _replicas = ReplicaFactory.Create(options, _settings);
        _unary = new UnaryCaller(_replicas, _settings);
    }

    /// <summary>Uses a channel that the caller owns.</summary>
    public OptGrpcClient(CallInvoker invoker)
        : this(invoker, loggerFactory: null)
    {
    }

    /// <summary>Uses a channel that the caller owns. <c>AddGrpcClient&lt;OptGrpcClient&gt;</c> calls this.</summary>
    [ActivatorUtilitiesConstructor]
    public OptGrpcClient(CallInvoker invoker, ILoggerFactory? loggerFactory)
        : this(new OptGrpcClientOptions { LoggerFactory = loggerFactory }, invoker)
    {
    }

    internal OptGrpcClient(OptGrpcClientOptions options, CallInvoker invoker)
    {
        ArgumentNullException.ThrowIfNull(invoker);
        _settings = ClientSettings.Of(options);
        _replicas = [new Replica("the solver service", invoker, apiKey: null, _settings)];
        _unary = new UnaryCaller(_replicas, _settings);
    }

    /// <summary>Solves one transport problem, trying again if a replica is stopping or out of reach.</summary>
    public Task<SolveTransportResponse> SolveTransportAsync(
        SolveTransportRequest request, DateTime? deadline = null, CancellationToken cancellationToken = default) =>
        _unary.CallAsync(
            new() { Transport = request },
            (solver, call) => solver.SolveTransportAsync(request, call),
            deadline,
            cancellationToken);

    /// <summary>Solves one grading problem, trying again if a replica is stopping or out of reach.</summary>
    public Task<SolveGradingResponse> SolveGradingAsync(
        SolveGradingRequest request, DateTime? deadline = null, CancellationToken cancellationToken = default) =>
        _unary.CallAsync(
            new() { Grading = request },
            (solver, call) => solver.SolveGradingAsync(request, call),
            deadline,
            cancellationToken);

    /// <summary>Solves one blend problem, trying again if a replica is stopping or out of reach.</summary>
    public Task<SolveBlendResponse> SolveBlendAsync(
        SolveBlendRequest request, DateTime? deadline = null, CancellationToken cancellationToken = default) =>
        _unary.CallAsync(
            new() { Blend = request },
            (solver, call) => solver.SolveBlendAsync(request, call),
            deadline,
            cancellationToken);

    /// <summary>Solves one network problem, trying again if a replica is stopping or out of reach.</summary>
    public Task<SolveNetworkResponse> SolveNetworkAsync(
        SolveNetworkRequest request, DateTime? deadline = null, CancellationToken cancellationToken = default) =>
        _unary.CallAsync(
            new() { Network = request },
            (solver, call) => solver.SolveNetworkAsync(request, call),
            deadline,
            cancellationToken);

    /// <summary>Solves one recipe problem, trying again if a replica is stopping or out of reach.</summary>
    public Task<SolveRecipeResponse> SolveRecipeAsync(
        SolveRecipeRequest request, DateTime? deadline = null, CancellationToken cancellationToken = default) =>
        _unary.CallAsync(
            new() { Recipe = request },
            (solver, call) => solver.SolveRecipeAsync(request, call),
            deadline,
            cancellationToken);

    /// <summary>Solves one linear model, trying again if a replica is stopping or out of reach.</summary>
    public Task<SolveLinearResponse> SolveLinearAsync(
        SolveLinearRequest request, DateTime? deadline = null, CancellationToken cancellationToken = default) =>
        _unary.CallAsync(
            new() { Linear = request },
            (solver, call) => solver.SolveLinearAsync(request, call),
            deadline,
            cancellationToken);

    /// <summary>Gives exactly one result per item, in order, while the items are still being produced.</summary>
    /// <remarks>
    /// Items are read on another thread, a bounded distance ahead of the results taken, and each is copied as it is
    /// read. An item that the server refuses gets an error result. Items on a broken stream are sent again. If
    /// <paramref name="items"/> throws, the results of the earlier items come first, then that exception.
    /// </remarks>
    /// <exception cref="RpcException">The service refused the batch, or stayed out of reach.</exception>
    public IAsyncEnumerable<BatchResult> SolveBatchAsync(
        IAsyncEnumerable<BatchItem> items, CancellationToken cancellationToken = default) =>
        SolveBatchAsync(items, deadline: null, cancellationToken);

    /// <summary>Solves a batch as the other overload does, all of it by a deadline in UTC.</summary>
    /// <exception cref="RpcException">The deadline passed, or the service refused or stayed out of reach.</exception>
    public IAsyncEnumerable<BatchResult> SolveBatchAsync(
        IAsyncEnumerable<BatchItem> items, DateTime? deadline, CancellationToken cancellationToken = default) =>
        SolveBatchWithProgressAsync(items, onProgress: null, deadline, cancellationToken);

    /// <summary>Solves a batch as <c>SolveBatchAsync</c> does, and reports how its searches go on.</summary>
    /// <param name="items">The batch.</param>
    /// <param name="onProgress">
    /// Takes the best answer so far to the item whose result comes next, a few times a second at most. It is called
    /// only while that result is awaited.
    /// </param>
    /// <param name="deadline">In UTC, or null for none.</param>
    /// <param name="cancellationToken">Ends the batch.</param>
    /// <exception cref="RpcException">The deadline passed, or the service refused or stayed out of reach.</exception>
    public async IAsyncEnumerable<BatchResult> SolveBatchWithProgressAsync(
        IAsyncEnumerable<BatchItem> items,
        Action<BatchResult>? onProgress,
        DateTime? deadline = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(items);
        ClientSettings settings = _settings with { AsksForProgress = onProgress is not null };
        using var run = new BatchRun(items, _replicas, settings, deadline, cancellationToken);
        while (await run.NextAnsweredAsync(onProgress).ConfigureAwait(false) is { } answered)
        {
            for (int i = answered.From; i < answered.To; i++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                yield return answered.Packet.Result(i);
            }
        }
    }

    /// <summary>Asks every address whether it is serving. One that cannot be reached is reported, not thrown.</summary>
    public async Task<IReadOnlyList<ServerHealth>> CheckHealthAsync(CancellationToken cancellationToken = default) =>
        await Task.WhenAll(_replicas.Select(replica => replica.CheckHealthAsync(cancellationToken)))
            .ConfigureAwait(false);

    /// <summary>Closes the channels that this client opened.</summary>
    public void Dispose()
    {
        foreach (Replica replica in _replicas)
        {
            replica.Channel?.Dispose();
        }
    }
}
