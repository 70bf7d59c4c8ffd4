using OptGrpc.Client.Contract;

namespace OptGrpc.Client.Batching;

/// <summary>The items that one stream has been given and has not answered, sent and unsent, in order.</summary>
internal sealed class Backlog
{
    private readonly Lock _lock = new();
    private readonly LinkedList<Slice> _unsent = new();
    private readonly Queue<Slice> _sent = new();
    private int _answeredFromHead;

    /// <summary>The number of messages that still await results.</summary>
    public int Count => _unsent.Count + _sent.Count;

    public void Add(Slice slice)
    {
        lock (_lock)
        {
            _unsent.AddLast(slice);
        }
    }

    public Slice? PeekUnsent()
    {
        lock (_lock)
        {
            return _unsent.First?.Value;
        }
    }

    /// <summary>Takes the next message that the server will accept, and fails any item too large to be one.</summary>
    /// <remarks>A server ends a stream over a message that it refuses, which can cost the whole connection.</remarks>
    public Slice? TakeUnsent(ServerHeaders server, out bool failedAny)
    {
        failedAny = false;
        lock (_lock)
        {
            while (_unsent.First is { Value: Slice slice })
            {
                _unsent.RemoveFirst();
                Slice first = slice.Split(server.SafeMessageBytes).First();
                if (first.To < slice.To)
                {
                    _unsent.AddFirst(slice with { From = first.To });
                }

                if (first.Length <= server.MaxMessageBytes)
                {
                    _sent.Enqueue(first);
                    return first;
                }

                first.Packet.Fail(first.From, server.TooLarge(first.Length));
                failedAny = true;
            }

            return null;
        }
    }

    /// <summary>Takes the item that the next result belongs to; null if no result is owed.</summary>
    public (Packet Packet, int Index)? TakeAnswered()
    {
        lock (_lock)
        {
            if (!_sent.TryPeek(out Slice? head))
            {
                return null;
            }

            int index = head.From + _answeredFromHead;
            if (++_answeredFromHead == head.Count)
            {
                _answeredFromHead = 0;
                _sent.Dequeue();
            }

            return (head.Packet, index);
        }
    }

    /// <summary>The same item as <see cref="TakeAnswered"/> gives, left in place.</summary>
    public (Packet Packet, int Index)? PeekAwaited()
    {
        lock (_lock)
        {
            return _sent.TryPeek(out Slice? head) ? (head.Packet, head.From + _answeredFromHead) : null;
        }
    }

    /// <summary>Takes exactly the items without a result.</summary>
    public List<Slice> TakeAll()
    {
        lock (_lock)
        {
            List<Slice> all = [.. _sent, .. _unsent];
            if (_answeredFromHead > 0)
            {
                all[0] = all[0] with { From = all[0].From + _answeredFromHead };
            }

            _sent.Clear();
            _unsent.Clear();
            _answeredFromHead = 0;
            return all;
        }
    }
}
