namespace OptGrpc.Client.Batching;

/// <summary>Bounds what has been sent but not yet handed to the caller, in bytes and in items.</summary>
internal sealed class Window(int streams)
{
    private const long LargeItemBytes = 256 << 20;

    private readonly long _maxBytes = (streams + 1L) * (2 << 20);
    private readonly long _maxItems = (streams + 1L) * 2048;

    // A few large items would fill the window and leave cores idle, so this many may go beyond it.
    private readonly int _minItems = Math.Max(Environment.ProcessorCount + 1, 2 * streams);

    private long _bytes;
    private long _items;

    public bool IsEmpty => Volatile.Read(ref _items) == 0;

    public bool IsFull
    {
        get
        {
            long bytes = Volatile.Read(ref _bytes);
            long items = Volatile.Read(ref _items);
            return items >= _maxItems || bytes >= (items < _minItems ? Math.Max(LargeItemBytes, _maxBytes) : _maxBytes);
        }
    }

    public void Add(Slice slice) => Change(slice.Count, slice.Length);

    public void Remove(Slice slice) => Change(-slice.Count, -slice.Length);

    private void Change(int items, int bytes)
    {
        Interlocked.Add(ref _bytes, bytes);
        Interlocked.Add(ref _items, items);
    }
}
