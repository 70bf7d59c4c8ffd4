using Grpc.Core;
using OptGrpc.Client.Contract;
using OptGrpc.V1;

namespace OptGrpc.Client.Connections;

/// <summary>Tells a call that is waiting for a long solve from one that will never be answered.</summary>
/// <remarks>
/// A batch stream carries heartbeats. For a unary call, or a stream to a 1.0 server, a probe stands in: a second call
/// that a working server answers at once. Silence is counted in ticks of a timer, not by the time that has passed, so
/// that a client which was itself suspended does not take its server for silent.
/// </remarks>
internal sealed class SilenceWatch(Replica replica, Action? onSignOfLife, CancellationToken callEnded)
{
    /// <summary>The silence limit is this many ticks.</summary>
    public const int TicksToGiveUp = 8;

    /// <summary>How many ticks lie between heartbeats, or between probes.</summary>
    public const int TicksPerSign = 2;

    // Only keeps unanswered probes from piling up during a long call.
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromMinutes(1);

    private readonly TaskCompletionSource _limitPassed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _silentTicks;

    /// <summary>Ends when it is time to give the call up.</summary>
    public Task LimitPassed => _limitPassed.Task;

    /// <summary>Whether a sign of life is overdue.</summary>
    public bool IsQuiet => Volatile.Read(ref _silentTicks) > TicksPerSign + 1;

    public void NoteSignOfLife()
    {
        Reset();
        onSignOfLife?.Invoke();
    }

    /// <summary>Forgets the silence of a server that owes nothing.</summary>
    public void Reset() => Volatile.Write(ref _silentTicks, 0);

    /// <summary>Counts one tick of waiting.</summary>
    public void Tick(Probing probing)
    {
        int ticks = Interlocked.Increment(ref _silentTicks);
        if (ticks >= TicksToGiveUp)
        {
            _limitPassed.TrySetResult();
        }
        else if (probing != Probing.None && ticks % TicksPerSign == 0)
        {
            _ = Task.Run(() => ProbeAsync(probing), CancellationToken.None);
        }
    }

    private async Task ProbeAsync(Probing probing)
    {
        try
        {
            using AsyncDuplexStreamingCall<SolveBatchRequest, SolveBatchResponse> call =
                new SolverService.SolverServiceClient(replica.Invoker)
                    .SolveBatch(replica.CreateHeaders(), DateTime.UtcNow + ProbeTimeout, callEnded);
            Metadata headers = await call.ResponseHeadersAsync.ConfigureAwait(false);
            bool isFirstRelease = ServerHeaders.Of(headers).IsFirstRelease;
            if (isFirstRelease)
            {
                // Any gRPC server can send headers. An item without a problem is the cheapest that gets a result.
                // Writing fails if the server has refused the call, and reading then says so.
                await call.RequestStream.WriteAsync(new() { Items = { new BatchItem() } }, CancellationToken.None)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            await call.RequestStream.CompleteAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            bool hasResult = await call.ResponseStream.MoveNext(CancellationToken.None).ConfigureAwait(false);
            if (isFirstRelease ? hasResult : probing == Probing.AnyServer)
            {
                NoteSignOfLife();
            }
        }
        catch (Exception failure)
        {
            // Even a refusal is a reply, and a channel that cannot stream must not cut off a long unary solve.
            bool timedOut = failure is RpcException { StatusCode: StatusCode.DeadlineExceeded };
            if (!timedOut && !callEnded.IsCancellationRequested)
            {
                NoteSignOfLife();
            }
        }
    }
}

/// <summary>Which answers to a probe show that a call's server is alive.</summary>
internal enum Probing
{
    None,
    AnyServer,

    /// <summary>Behind a balancer, an answer from a later release comes from some other replica.</summary>
    FirstReleaseOnly,
}
