using System.Buffers;

namespace OptGrpc.Solvers;

/// <summary>An array that may be large, borrowed from the shared pool for one solve. It starts out uncleared.</summary>
internal struct Pooled<T>(int length)
{
    private T[]? _items = ArrayPool<T>.Shared.Rent(length);

    /// <summary>At least as long as was asked for.</summary>
    public readonly Span<T> Span => _items;

    public readonly Memory<T> Memory => _items;

    public void Return()
    {
        if (_items is not null)
        {
            ArrayPool<T>.Shared.Return(_items);
            _items = null;
        }
    }
}
