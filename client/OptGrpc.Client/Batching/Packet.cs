using System.Buffers;
using System.Collections.Concurrent;
using Google.Protobuf;
using Grpc.Core;
using OptGrpc.Client.Contract;
using OptGrpc.V1;

namespace OptGrpc.Client.Batching;

/// <summary>Consecutive items in their wire form, kept until answered, and then their results in theirs.</summary>
/// <remarks>
/// Any run of the encoded items is a valid <see cref="SolveBatchRequest"/>, so part of a packet can be sent again
/// without encoding anything twice. Bytes are also easy to count, and cheap for the garbage collector.
/// </remarks>
internal sealed class Packet
{
    // Large enough that the cost per message vanishes, small enough that several streams share a modest batch.
    private const int UsualBytes = 512 << 10;
    private const int MaxItems = 1024;

    // Large buffers that are not reused pile up until a full collection. The pool would keep larger ones too long.
    private const int MaxRentedBytes = 64 << 20;

    private readonly List<(int End, string Id)> _items = [];
    private readonly int _capacity;
    private byte[] _bytes;
    private bool _isRented;
    private ReadOnlyMemory<byte>[] _results = [];
    private bool[] _isAnswered = [];
    private int _unanswered;
    private ConcurrentDictionary<int, ReadOnlyMemory<byte>>? _progress;

    /// <summary>Makes room for at least one item of the given encoded size.</summary>
    public Packet(int size)
    {
        _capacity = Math.Max(size, UsualBytes);
        _isRented = size <= MaxRentedBytes;
        _bytes = _isRented ? ArrayPool<byte>.Shared.Rent(_capacity) : GC.AllocateUninitializedArray<byte>(size);
    }

    public int Count => _items.Count;

    public int Length => Offset(Count);

    public bool HasRoomFor(int size) => Count < MaxItems && size <= _capacity - Length;

    // The library's own WriteLengthPrefixedTo would calculate the item's size a second time.
    public void Add(BatchItem item, int itemSize)
    {
        Span<byte> room =
            new WireWriter(_bytes.AsSpan(Length)).TakeDelimited(SolveBatchRequest.ItemsFieldNumber, itemSize);
        if (!TransportEncoder.TryWrite(item, room))
        {
            item.WriteTo(room);
        }

        _items.Add((Length + WireWriter.DelimitedSize(itemSize), item.Id));
    }

    /// <summary>Ends the adding of items. A packet sent early moves to a buffer of its own size.</summary>
    public void Seal()
    {
        _results = new ReadOnlyMemory<byte>[Count];
        _isAnswered = new bool[Count];
        _unanswered = Count;
        if (Length < UsualBytes / 8)
        {
            ReplaceBytes(_bytes[..Length]);
        }
    }

    public int Offset(int index) => index == 0 ? 0 : _items[index - 1].End;

    public ArraySegment<byte> Bytes(int from, int to) => new(_bytes, Offset(from), Offset(to) - Offset(from));

    /// <summary>One unanswered item, without its tag and length.</summary>
    public ArraySegment<byte> Item(int index) => EncodedFields.Of(Bytes(index, index + 1)).First().Value;

    public bool IsAnswered(int index) => Volatile.Read(ref _isAnswered[index]);

    public BatchResult Result(int index) => BatchResult.Parser.ParseFrom(_results[index].Span);

    public void Answer(int index, ReadOnlyMemory<byte> result)
    {
        _results[index] = result;
        Volatile.Write(ref _isAnswered[index], true);
        if (Interlocked.Decrement(ref _unanswered) == 0)
        {
            ReplaceBytes([]);
        }
    }

    /// <summary>Keeps the best answer so far to an item, in place of any earlier one.</summary>
    public void NoteProgress(int index, ReadOnlyMemory<byte> result) =>
        LazyInitializer.EnsureInitialized(ref _progress, () => new())[index] = result;

    /// <summary>Null if there has been no progress on the item since it was last taken.</summary>
    public BatchResult? TakeProgress(int index) =>
        Volatile.Read(ref _progress) is { } all && all.TryRemove(index, out ReadOnlyMemory<byte> result)
            ? BatchResult.Parser.ParseFrom(result.Span)
            : null;

    /// <summary>Answers an item with an error that the client found itself.</summary>
    public void Fail(int index, Status status)
    {
        var error = new BatchError { Code = (int)status.StatusCode, Message = status.Detail };
        Answer(index, new BatchResult { Id = _items[index].Id, Error = error }.ToByteArray());
    }

    private void ReplaceBytes(byte[] bytes)
    {
        if (_isRented)
        {
            ArrayPool<byte>.Shared.Return(_bytes);
        }

        (_bytes, _isRented) = (bytes, false);
    }
}
