using OptGrpc.Client.Contract;
using OptGrpc.V1;

namespace OptGrpc.Client.Batching;

/// <summary>Gathers items into packets, and decides when a packet that is not full has waited long enough.</summary>
/// <remarks>
/// With nothing in flight an item is sent at once, which suits a caller that awaits each result. Otherwise it waits
/// briefly for more items to share the message. A timer ends the wait, because the source may block its thread.
/// </remarks>
internal sealed class Packer : IDisposable
{
    private static readonly TimeSpan MaxWait = TimeSpan.FromMilliseconds(4);

    private readonly Lock _lock = new();
    private readonly Action<Packet> _send;
    private readonly Timer _timer;
    private Packet? _open;

    public Packer(Action<Packet> send)
    {
        _send = send;
        _timer = new Timer(_ => Flush());
    }

    public void Add(BatchItem item, bool sendAtOnce)
    {
        int itemSize = item.CalculateSize();
        int size = WireWriter.DelimitedSize(itemSize);
        lock (_lock)
        {
            if (_open?.HasRoomFor(size) == false)
            {
                Flush();
            }

            _open ??= new Packet(size);
            _open.Add(item, itemSize);
            if (sendAtOnce || !_open.HasRoomFor(size))
            {
                Flush();
            }
            else if (_open.Count == 1)
            {
                _timer.Change(MaxWait, Timeout.InfiniteTimeSpan);
            }
        }
    }

    public void Flush()
    {
        lock (_lock)
        {
            if (_open is { Count: > 0 } packet)
            {
                _open = null;
                _send(packet);
            }
        }
    }

    public void Dispose() => _timer.Dispose();
}
