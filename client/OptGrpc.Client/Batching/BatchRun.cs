using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Grpc.Core;
using OptGrpc.Client.Connections;
using OptGrpc.V1;

namespace OptGrpc.Client.Batching;

/// <summary>One batch: items go through the packer and the dispatcher, and results come back in order.</summary>
/// <remarks>
/// Streams are always read, whether or not the caller is taking results. A slow caller fills the window, which stops
/// the input; it never leaves a server waiting to write.
/// </remarks>
internal sealed class BatchRun : IDisposable
{
    private readonly ConcurrentQueue<Packet> _undelivered = new();
    private readonly Signal _changed = new();
    private readonly Signal _roomMade = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly CancellationToken _callerToken;
    private readonly DateTime? _deadline;
    private readonly Window _window;
    private readonly Dispatcher _dispatcher;
    private volatile bool _inputEnded;
    private ExceptionDispatchInfo? _inputFailure;
    private int _deliveredFromHead;

    public BatchRun(
        IAsyncEnumerable<BatchItem> items,
        Replica[] replicas,
        ClientSettings settings,
        DateTime? deadline,
        CancellationToken cancellationToken)
    {
        if (deadline is { Kind: not DateTimeKind.Utc } && deadline != DateTime.MaxValue)
        {
            throw new ArgumentException("The deadline must be in UTC.", nameof(deadline));
        }

        _callerToken = cancellationToken;
        _deadline = deadline;
        _window = new Window(replicas.Length * settings.StreamsPerReplica);
        CancellationToken stop = _stop.Token;
        _dispatcher = new Dispatcher(replicas, settings, deadline, _changed, stop);
        // Never awaited: a source blocked on a terminal cannot be interrupted, and must not hold up the caller.
        _ = Task.Run(() => ReadInputAsync(items, stop), cancellationToken);
    }

    /// <summary>Waits until the next items in order are answered; gives null at the end of the batch.</summary>
    public async ValueTask<Slice?> NextAnsweredAsync(Action<BatchResult>? onProgress)
    {
        while (true)
        {
            _callerToken.ThrowIfCancellationRequested();
            // Read first: whatever came before the end or the failure is then certain to be seen below.
            bool inputEnded = _inputEnded;
            Exception? failure = _dispatcher.Failure;
            if (TakeAnswered() is { Count: > 0 } results)
            {
                return results;
            }

            if (inputEnded && _undelivered.IsEmpty)
            {
                await _dispatcher.CloseAsync().ConfigureAwait(false);
                _inputFailure?.Throw();
                return null;
            }

            if (failure is not null)
            {
                ExceptionDispatchInfo.Throw(failure);
            }

            if (_undelivered.TryPeek(out Packet? head) && head.TakeProgress(_deliveredFromHead) is { } best)
            {
                onProgress?.Invoke(best);
            }

            await WaitForChangeAsync().ConfigureAwait(false);
        }
    }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _dispatcher.Dispose();
    }

    private Slice? TakeAnswered()
    {
        if (!_undelivered.TryPeek(out Packet? head))
        {
            return null;
        }

        int from = _deliveredFromHead;
        int to = from;
        while (to < head.Count && head.IsAnswered(to))
        {
            to++;
        }

        _deliveredFromHead = to == head.Count && _undelivered.TryDequeue(out _) ? 0 : to;
        var answered = new Slice(head, from, to);
        _window.Remove(answered);
        if (!_window.IsFull)
        {
            _roomMade.Set();
        }

        return answered;
    }

    // Streams carry the deadline themselves, but none is open while the input is silent or a retry is pending.
    private async ValueTask WaitForChangeAsync()
    {
        if (_deadline is not { } deadline)
        {
            await _changed.WaitAsync(_callerToken).ConfigureAwait(false);
            return;
        }

        double left = (deadline - DateTime.UtcNow).TotalMilliseconds;
        if (left <= 0)
        {
            throw new RpcException(new Status(StatusCode.DeadlineExceeded, "the batch's deadline passed"));
        }

        using var timer = new Timer(_ => _changed.Set(), null, (int)Math.Min(left + 1, int.MaxValue), Timeout.Infinite);
        await _changed.WaitAsync(_callerToken).ConfigureAwait(false);
    }

    private async Task ReadInputAsync(IAsyncEnumerable<BatchItem> items, CancellationToken stop)
    {
        using var packer = new Packer(Send);
        try
        {
            await foreach (BatchItem item in items.WithCancellation(stop).ConfigureAwait(false))
            {
                stop.ThrowIfCancellationRequested();
                packer.Add(item, sendAtOnce: _window.IsEmpty);
                while (_window.IsFull)
                {
                    await _roomMade.WaitAsync(stop).ConfigureAwait(false);
                }
            }
        }
        catch (Exception failure)
        {
            _inputFailure = ExceptionDispatchInfo.Capture(failure);
        }

        packer.Flush();
        _inputEnded = true;
        _changed.Set();
    }

    private void Send(Packet packet)
    {
        try
        {
            packet.Seal();
            var whole = new Slice(packet, 0, packet.Count);
            _window.Add(whole);
            _undelivered.Enqueue(packet);
            _dispatcher.Send(whole);
        }
        catch (Exception failure)
        {
            // This may be a timer's thread. The items may not be in the queue, so the end of the batch must fail too.
            _inputFailure ??= ExceptionDispatchInfo.Capture(failure);
            _dispatcher.Fail(failure);
        }
    }
}
