using Grpc.Core;
using OptGrpc.Client.Connections;

namespace OptGrpc.Client.Batching;

/// <summary>Spreads slices over streams, and sends again whatever a stream leaves unanswered.</summary>
internal sealed class Dispatcher : IDisposable
{
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly StreamSlot[] _slots;
    private readonly ClientSettings _settings;
    private readonly RetryPolicy _retries;
    private readonly StreamWatcher _watcher;
    private readonly DateTime? _deadline;
    private readonly Signal _changed;
    private readonly CancellationToken _stop;
    private int _maxMessageBytes = int.MaxValue;
    private Exception? _failure;

    public Dispatcher(
        Replica[] replicas, ClientSettings settings, DateTime? deadline, Signal changed, CancellationToken stop)
    {
        // Starting anywhere keeps a crowd of short batches from all choosing the first address.
        int first = Random.Shared.Next(replicas.Length);
        _slots = [.. Enumerable.Range(first, replicas.Length * settings.StreamsPerReplica)
            .Select(i => new StreamSlot(replicas[i % replicas.Length]))];
        _settings = settings;
        _retries = new RetryPolicy(replicas.Length, settings.Clock);
        _deadline = deadline;
        _changed = changed;
        _stop = stop;
        _watcher = new StreamWatcher(settings, Fail);
    }

    /// <summary>Why the batch cannot be finished, once that is so.</summary>
    public Exception? Failure => Volatile.Read(ref _failure);

    /// <summary>Ends the batch. Every background task reports here, or the caller would wait for ever.</summary>
    public void Fail(Exception failure)
    {
        Interlocked.CompareExchange(ref _failure, failure, null);
        _changed.Set();
    }

    public void Send(Slice slice)
    {
        lock (_lock)
        {
            if (Failure is not null || _stop.IsCancellationRequested)
            {
                return;
            }

            foreach (Slice part in slice.Split(_maxMessageBytes))
            {
                StreamSlot slot = _slots.MinBy(slot => slot.Rank)!;
                // Behind a balancer, a new stream could land on the silent replica.
                if (slot.NeedsStream(mayMove: _slots.Length > 1 && !slot.Replica.WasSilentLately))
                {
                    var stream = new BatchStream(
                        slot.Replica, _settings, () => NoteResults(slot), _changed.Set, _retries.NoteSignOfLife);
                    slot.Start(stream, Task.Run(() => RunAsync(slot, stream)));
                }

                slot.Stream!.Send(part);
            }
        }
    }

    /// <summary>Half-closes the streams, so that servers record a finished batch and not a cancelled one.</summary>
    public async Task CloseAsync()
    {
        Task closed;
        lock (_lock)
        {
            closed = Task.WhenAll([.. _slots.Select(slot => slot.FinishAsync())]);
        }

        await closed.WaitAsync(CloseTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => _watcher.Dispose();

    private void NoteResults(StreamSlot slot)
    {
        slot.NoteSuccess();
        _retries.NoteProgress();
        _watcher.NoteResults();
        _changed.Set();
    }

    private async Task RunAsync(StreamSlot slot, BatchStream stream)
    {
        try
        {
            int attempt = _retries.Attempt;
            RpcException ending = await RunToEndAsync(stream).ConfigureAwait(false);
            lock (_lock)
            {
                slot.Forget(stream);
                Recover(slot, stream, attempt, ending);
            }

            _changed.Set();
        }
        catch (Exception failure)
        {
            Fail(failure);
        }
    }

    private async Task<RpcException> RunToEndAsync(BatchStream stream)
    {
        try
        {
            _watcher.Add(stream);
            await Task.Delay(_retries.Delay, _settings.Clock, _stop).ConfigureAwait(false);
            await stream.RunAsync(_deadline, _stop).ConfigureAwait(false);
            return new RpcException(
                new Status(StatusCode.Unavailable, $"{stream.Replica.Name} ended the stream without answering"));
        }
        catch (Exception failure) when (failure is IOException or HttpRequestException)
        {
            return new RpcException(new Status(StatusCode.Unavailable, failure.Message, failure));
        }
        catch (RpcException failure)
        {
            return failure;
        }
        finally
        {
            _watcher.Remove(stream);
        }
    }

    private void Recover(StreamSlot slot, BatchStream stream, int attempt, RpcException failure)
    {
        List<Slice> unanswered = stream.TakeUnanswered();
        if (_stop.IsCancellationRequested || (unanswered.Count == 0 && failure.StatusCode != StatusCode.DataLoss))
        {
            // Nothing is lost when an idle stream ends; the next slice opens another.
            return;
        }

        // A 1.0 server states no limits, but answers all that came before a message it refuses.
        if (CallFailure.IsMessageTooLarge(failure) && unanswered[0].Count > 1)
        {
            _maxMessageBytes = Math.Min(_maxMessageBytes, unanswered[0].Length / 2);
        }
        else if (CallFailure.IsMessageTooLarge(failure))
        {
            unanswered[0].Packet.Fail(unanswered[0].From, failure.Status);
            unanswered.RemoveAt(0);
        }
        else if (MayRetry(stream, attempt, failure))
        {
            slot.NoteFailure(CallFailure.IsSilence(failure));
        }
        else
        {
            throw CallFailure.Explain(failure, slot.Replica.Name);
        }

        (string reason, int items) = (CallFailure.Reason(failure), unanswered.Sum(slice => slice.Count));
        _settings.Log.Resending(slot.Replica.Name, reason, items);
        unanswered.ForEach(Send);
    }

    private bool MayRetry(BatchStream stream, int attempt, RpcException failure)
    {
        if (CallFailure.IsSilence(failure))
        {
            return _retries.NoteFailure(attempt, stream.ReachedServer, _settings.SilenceLimit);
        }

        // While another stream is at work, perhaps on a long solve, a dead address uses up no attempts.
        bool wasReached = stream.ReachedServer || failure.Status.DebugException is null;
        return CallFailure.IsTransient(failure)
            && (_slots.Any(other => other.IsAtWork) || _retries.NoteFailure(attempt, wasReached, TimeSpan.Zero));
    }
}
