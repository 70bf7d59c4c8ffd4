using Google.Protobuf;
using Grpc.Core;
using OptGrpc.Client.Contract;
using OptGrpc.V1;

namespace OptGrpc.Client.Connections;

/// <summary>Makes unary calls: takes the addresses in turn, and repeats a call that may succeed elsewhere.</summary>
internal sealed class UnaryCaller(Replica[] replicas, ClientSettings settings)
{
    // One address can hide several replicas. With one of two stopping, each try has an even chance, and a refusal
    // costs the server next to nothing.
    private const int RetriesWhileDraining = 30;

    // Enough for a balancer to learn that a replica has gone, and few enough to report a wrong address promptly.
    private const int RetriesAfterBrokenConnection = 2;

    private const int MaxPauseMilliseconds = 50;

    private uint _calls;

    /// <param name="item">The request as a batch item, the form in which its fields are checked.</param>
    /// <param name="start">Starts the call.</param>
    /// <param name="deadline">When all tries must be over.</param>
    /// <param name="cancellationToken">Ends the call.</param>
    public async Task<TResponse> CallAsync<TResponse>(
        BatchItem item,
        Func<SolverService.SolverServiceClient, CallOptions, AsyncUnaryCall<TResponse>> start,
        DateTime? deadline,
        CancellationToken cancellationToken)
    {
        Replica[] order = Order();
        for (int tries = 1, drainRefusals = 0; ; tries++)
        {
            Replica replica = order[(tries - 1) % order.Length];
            try
            {
                var options = new CallOptions(replica.CreateHeaders(), deadline, cancellationToken);
                using AsyncUnaryCall<TResponse> call = await RunUnlessSilentAsync(
                    () => start(new(replica.Invoker), options), replica).ConfigureAwait(false);
                return await CheckedAnswerAsync(call, replica, item).ConfigureAwait(false);
            }
            catch (RpcException failure)
            {
                cancellationToken.ThrowIfCancellationRequested();
                bool mayRetry = CallFailure.IsDraining(failure)
                    ? ++drainRefusals < order.Length + RetriesWhileDraining
                    : CallFailure.IsTransient(failure) && tries - drainRefusals < order.Length + Retries(failure);
                if (!mayRetry)
                {
                    throw CallFailure.Explain(failure, replica.Name);
                }

                string reason = CallFailure.Reason(failure);
                settings.Log.Retrying(replica.Name, reason);
            }

            // Without jitter, callers can fall into step with a round-robin balancer and always meet the same replica.
            int pause = tries < order.Length ? 0 : Random.Shared.Next(Math.Min(5 * tries, MaxPauseMilliseconds));
            await Task.Delay(pause, cancellationToken).ConfigureAwait(false);
        }
    }

    // A busy server is not asked twice, which would add to its load.
    private static int Retries(RpcException failure) =>
        CallFailure.CameFromServer(failure) ? 0 : CallFailure.IsSilence(failure) ? 1 : RetriesAfterBrokenConnection;

    private static void ThrowIfTooOld(Replica replica, BatchItem item, Metadata headers, Metadata trailers)
    {
        // A call that fails at once has one set of headers, which gRPC presents as trailers.
        if (headers.Get(ServerHeaders.ContractHeader) is null && trailers.Get(ServerHeaders.ContractHeader) is null
            && FirstRelease.Check(replica.Name, item.ToByteArray()) is { } tooOld)
        {
            throw new RpcException(tooOld);
        }
    }

    private Replica[] Order()
    {
        if (replicas.Length == 1)
        {
            return replicas;
        }

        int first = (int)(Interlocked.Increment(ref _calls) % replicas.Length);
        return [.. replicas[first..].Concat(replicas[..first]).OrderBy(replica => replica.WasSilentLately)];
    }

    private static async Task<TResponse> CheckedAnswerAsync<TResponse>(
        AsyncUnaryCall<TResponse> call, Replica replica, BatchItem item)
    {
        TResponse response;
        try
        {
            response = await call.ResponseAsync.ConfigureAwait(false);
        }
        catch (RpcException failure) when (failure.StatusCode is StatusCode.InvalidArgument or StatusCode.Unimplemented)
        {
            // An old server finds fault with what is left of a request, or does not know its method.
            ThrowIfTooOld(replica, item, await call.ResponseHeadersAsync.ConfigureAwait(false), failure.Trailers);
            throw;
        }

        ThrowIfTooOld(replica, item, await call.ResponseHeadersAsync.ConfigureAwait(false), Metadata.Empty);
        return response;
    }

    /// <summary>Starts a call, and gives it back once it has ended.</summary>
    private async Task<AsyncUnaryCall<TResponse>> RunUnlessSilentAsync<TResponse>(
        Func<AsyncUnaryCall<TResponse>> start, Replica replica)
    {
        using var ended = new CancellationTokenSource();
        var watch = new SilenceWatch(replica, onSignOfLife: null, ended.Token);
        using ITimer ticks = settings.Clock.CreateTimer(
            _ => watch.Tick(Probing.AnyServer), null, settings.Tick, settings.Tick);
        AsyncUnaryCall<TResponse> call = start();
        await Task.WhenAny(call.ResponseAsync, watch.LimitPassed).ConfigureAwait(false);
        await ended.CancelAsync().ConfigureAwait(false);
        if (!call.ResponseAsync.IsCompleted)
        {
            call.Dispose();
            throw replica.FellSilent();
        }

        return call;
    }
}
