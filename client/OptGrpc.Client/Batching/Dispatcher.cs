using Google.Protobuf;
using Grpc.Core;
using OptGrpc.Client.Connections;
using OptGrpc.V1;

namespace OptGrpc.Client.Batching;

/// <summary>Spreads slices over streams, and sends again whatever a stream leaves unanswered.</summary>
internal sealed class Dispatcher
{
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly StreamSlot[] _slots;
    private readonly RetryPolicy _retries;
    private readonly DateTime? _deadline;
    private readonly Signal _changed;
    private readonly CancellationToken _stop;
    private int _maxMessageBytes = int.MaxValue;
    private volatile Exception? _failure;

    public Dispatcher(
        Replica[] replicas, int streamsPerReplica, DateTime? deadline, Signal changed, CancellationToken stop)
    {
        // Starting anywhere keeps a crowd of short batches from all choosing the first address.
        int first = Random.Shared.Next(replicas.Length);
        _slots = [.. Enumerable.Range(first, replicas.Length * streamsPerReplica)
            .Select(i => new StreamSlot(replicas[i % replicas.Length]))];
        _retries = new RetryPolicy(replicas.Length);
        _deadline = deadline;
        _changed = changed;
        _stop = stop;
    }

    /// <summary>Why the batch cannot be finished, once that is so.</summary>
    public Exception? Failure => _failure;

    public void Send(Slice slice)
    {
        lock (_lock)
        {
            if (_failure is not null || _stop.IsCancellationRequested)
            {
                return;
            }

            foreach (Slice part in slice.Split(_maxMessageBytes))
            {
                StreamSlot slot = _slots.MinBy(slot => slot.Rank)!;
                if (slot.NeedsStream(mayMove: _slots.Length > 1))
                {
                    var stream = new BatchStream(slot.Replica, () => NoteResults(slot));
                    slot.Start(stream, Task.Run(() => RunAsync(slot, stream)));
                }

                slot.Stream!.Send(part);
            }
        }
    }

    /// <summary>Ends the streams politely, so that servers record a finished batch and not a cancelled one.</summary>
    public async Task CloseAsync()
    {
        Task closed;
        lock (_lock)
        {
            closed = Task.WhenAll([.. _slots.Select(slot => slot.FinishAsync())]);
        }

        await closed.WaitAsync(CloseTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void NoteResults(StreamSlot slot)
    {
        slot.NoteSuccess();
        _retries.NoteProgress();
        _changed.Set();
    }

    private async Task RunAsync(StreamSlot slot, BatchStream stream)
    {
        int attempt = _retries.Attempt;
        Exception ending;
        try
        {
            await Task.Delay(_retries.Delay, _stop).ConfigureAwait(false);
            await stream.RunAsync(_deadline, _stop).ConfigureAwait(false);
            ending = new RpcException(
                new Status(StatusCode.Unavailable, $"{slot.Replica.Address} ended the stream without answering"));
        }
        catch (Exception failure) when (failure is IOException or HttpRequestException)
        {
            ending = new RpcException(new Status(StatusCode.Unavailable, failure.Message, failure));
        }
        catch (Exception failure)
        {
            ending = failure;
        }

        lock (_lock)
        {
            slot.Forget(stream);
            Recover(slot, stream, attempt, ending);
        }

        _changed.Set();
    }

    private void Recover(StreamSlot slot, BatchStream stream, int attempt, Exception ending)
    {
        List<Slice> unanswered = stream.Unanswered();
        if (ending is not RpcException failure)
        {
            _failure ??= ending;
        }
        else if (unanswered.Count == 0 && failure.StatusCode != StatusCode.DataLoss)
        {
            // Nothing is lost when an idle stream ends; the next slice opens another.
        }
        else if (CallFailure.IsMessageTooLarge(failure) && unanswered[0].Count > 1)
        {
            // The server answers all that came before a message it refuses, so the first one left is to blame.
            _maxMessageBytes = Math.Min(_maxMessageBytes, unanswered[0].Length / 2);
        }
        else if (CallFailure.IsMessageTooLarge(failure))
        {
            Refuse(unanswered[0], failure.Status);
            unanswered.RemoveAt(0);
        }
        else if (CallFailure.IsTransient(failure)
            && (_slots.Any(other => other.IsAtWork) || _retries.NoteFailure(attempt, WasReached(stream, failure))))
        {
            // While another stream is at work, perhaps on a long solve, a dead address uses up no attempts.
            slot.NoteFailure();
        }
        else
        {
            _failure ??= CallFailure.Explain(failure, slot.Replica.Address);
        }

        unanswered.ForEach(Send);
    }

    // A status without a local cause came from the other end.
    private static bool WasReached(BatchStream stream, RpcException failure) =>
        stream.ReachedServer || failure.Status.DebugException is null;

    private static void Refuse(Slice item, Status status) =>
        item.Packet.Answer(item.From, new BatchResult
        {
            Id = item.Packet.Id(item.From),
            Error = new BatchError { Code = (int)status.StatusCode, Message = status.Detail },
        }.ToByteArray());
}
