using System.Buffers;

namespace OptGrpc.Hosting.Wire;

/// <summary>The bytes of one request message, with their reservation in the memory budget.</summary>
internal sealed class Message : IDisposable
{
    // The shared pool would keep larger buffers, many of each size, long after their reservations had ended.
    private const int MaxPooledBytes = 1 << 20;

    private IDisposable? _reservation;
    private byte[] _buffer;

    public Message(int length, IDisposable? reservation)
    {
        _reservation = reservation;
        _buffer = length <= MaxPooledBytes
            ? ArrayPool<byte>.Shared.Rent(length)
            : GC.AllocateUninitializedArray<byte>(length);
        Bytes = new ArraySegment<byte>(_buffer, 0, length);
    }

    public ArraySegment<byte> Bytes { get; private set; }

    public void Dispose()
    {
        if (_buffer.Length is > 0 and <= MaxPooledBytes)
        {
            ArrayPool<byte>.Shared.Return(_buffer);
        }

        Bytes = _buffer = [];
        _reservation?.Dispose();
        _reservation = null;
    }
}
