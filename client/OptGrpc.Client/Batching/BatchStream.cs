using Grpc.Core;
using OptGrpc.Client.Connections;
using OptGrpc.Client.Contract;

namespace OptGrpc.Client.Batching;

/// <summary>One SolveBatch call: writes the slices it is given, and files each result with its packet.</summary>
internal sealed class BatchStream(
    Replica replica, ClientSettings settings, Action onResults, Action onProgress, Action onSignOfLife)
{
    // The least that a server can be set to accept, so a message this small need not wait to learn the limit.
    private const int AlwaysAcceptedBytes = 1024;

    // A proxy may hold the response headers back until the first result.
    private static readonly TimeSpan WaitForHeaders = TimeSpan.FromSeconds(1);

    // Time for the last results and the status to be read. A call that stays open then would never be answered.
    private static readonly TimeSpan WaitAfterFailedWrite = TimeSpan.FromSeconds(3);

    private readonly Backlog _backlog = new();
    private readonly Signal _hasWork = new();
    private readonly TaskCompletionSource<ServerHeaders> _server = new();
    private volatile SilenceWatch? _watch;
    private volatile bool _isFinished;

    public Replica Replica => replica;

    /// <summary>The number of messages that still await results.</summary>
    public int Load => _backlog.Count;

    /// <summary>Whether response headers have arrived.</summary>
    public bool ReachedServer => _server.Task.IsCompleted;

    /// <summary>Whether the server has lately shown that it is working on this stream.</summary>
    public bool IsResponsive => ReachedServer && _watch is { IsQuiet: false };

    private ServerHeaders Server => ReachedServer ? _server.Task.Result : ServerHeaders.None;

    public void Send(Slice slice)
    {
        _backlog.Add(slice);
        _hasWork.Set();
    }

    /// <summary>Half-closes the call once everything given so far has been written.</summary>
    public void Finish()
    {
        _isFinished = true;
        _hasWork.Set();
    }

    /// <summary>Takes exactly the items without a result, in order, once <see cref="RunAsync"/> has ended.</summary>
    public List<Slice> TakeUnanswered() => _backlog.TakeAll();

    /// <summary>Counts one tick of the silence limit, and ends the call if that has now passed.</summary>
    public void Tick()
    {
        Probing probing = ReachedServer && Server.IsFirstRelease ? Probing.FirstReleaseOnly : Probing.None;
        if (Load == 0)
        {
            _watch?.Reset();
        }
        else
        {
            _watch?.Tick(probing);
        }
    }

    public async Task RunAsync(DateTime? deadline, CancellationToken cancellationToken)
    {
        settings.Log.Opening(replica.Name);
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        SilenceWatch watch = _watch = new SilenceWatch(replica, onSignOfLife, abandon.Token);
        using AsyncDuplexStreamingCall<Slice, byte[]> call =
            BatchMethod.Start(replica, settings, deadline, abandon.Token);
        Task reading = ReadAsync(call, watch);
        // Never awaited: a write that is waiting for flow control when the call ends may wait for ever.
        Task writeFailed = WriteUntilFailureAsync(call.RequestStream, abandon.Token);
        Task first = await Task.WhenAny(reading, writeFailed, watch.LimitPassed).ConfigureAwait(false);
        if (first == writeFailed)
        {
            await reading.WaitAsync(WaitAfterFailedWrite, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // Ends the probes too. The reader must have stopped before its items can go to another stream.
        await abandon.CancelAsync().ConfigureAwait(false);
        if (first == watch.LimitPassed)
        {
            await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw replica.FellSilent();
        }

        await reading.ConfigureAwait(false);
    }

    private async Task ReadAsync(AsyncDuplexStreamingCall<Slice, byte[]> call, SilenceWatch watch)
    {
        var server = ServerHeaders.Of(await call.ResponseHeadersAsync.ConfigureAwait(false));
        _server.SetResult(server);
        settings.Log.Connected(replica.Name, server.Contract ?? "1.0 or none", server.MaxMessageBytes);
        var responses = new ResponseReader();
        while (await call.ResponseStream.MoveNext(CancellationToken.None).ConfigureAwait(false))
        {
            watch.NoteSignOfLife();
            int results = 0;
            foreach ((ArraySegment<byte> result, bool isProgress) in responses.Results(call.ResponseStream.Current))
            {
                if (!isProgress)
                {
                    File(result, server);
                    results++;
                }
                else if (_backlog.PeekAwaited() is var (packet, index))
                {
                    packet.NoteProgress(index, result);
                    onProgress();
                }
            }

            if (results > 0)
            {
                onResults();
            }
        }
    }

    /// <summary>Ends only if a write fails, and leaves it to the reader to learn why.</summary>
    private async Task WriteUntilFailureAsync(IClientStreamWriter<Slice> requests, CancellationToken callEnded)
    {
        try
        {
            await WriteAsync(requests, callEnded).ConfigureAwait(false);
            await Task.Delay(Timeout.Infinite, callEnded).ConfigureAwait(false);
        }
        catch (Exception)
        {
            // The items stay in the backlog, and are sent again.
        }
    }

    private async Task WriteAsync(IClientStreamWriter<Slice> requests, CancellationToken callEnded)
    {
        Task? headers = null;
        for (bool isLast = false; !isLast;)
        {
            await _hasWork.WaitAsync(callEnded).ConfigureAwait(false);
            isLast = _isFinished;
            while (_backlog.PeekUnsent() is { } next)
            {
                if (next.Length > AlwaysAcceptedBytes)
                {
                    headers ??= _server.Task.WaitAsync(WaitForHeaders, settings.Clock, callEnded);
                    await headers.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }

                Slice? message = _backlog.TakeUnsent(Server, out bool failedAny);
                if (failedAny)
                {
                    onResults();
                }

                if (message is not null)
                {
                    await requests.WriteAsync(message, CancellationToken.None).ConfigureAwait(false);
                }
            }
        }

        await requests.CompleteAsync().ConfigureAwait(false);
    }

    private void File(ArraySegment<byte> result, ServerHeaders server)
    {
        (Packet packet, int index) = _backlog.TakeAnswered() ?? throw new RpcException(
            new Status(StatusCode.DataLoss, $"{replica.Name} sent more results than it was sent items"));
        if (server.IsFirstRelease && FirstRelease.Check(replica.Name, packet.Item(index)) is { } tooOld)
        {
            packet.Fail(index, tooOld);
        }
        else
        {
            packet.Answer(index, result);
        }
    }
}
