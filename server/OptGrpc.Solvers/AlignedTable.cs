using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OptGrpc.Solvers;

/// <summary>A table borrowed from the shared pool for one solve, each row a whole number of vectors.</summary>
internal struct AlignedTable<T>
    where T : struct
{
    private T[]? _cells;
    private readonly int _start;

    public AlignedTable(int rowCount, int columnCount)
    {
        Stride = PadToVectors(columnCount);
        long length = (long)rowCount * Stride;
        if (length > Array.MaxLength - Vector<T>.Count)
        {
            throw new InsufficientMemoryException($"A table of {rowCount} by {columnCount} is too large.");
        }

        _cells = ArrayPool<T>.Shared.Rent((int)length + Vector<T>.Count);

        // A vector that straddles two cache lines costs double. The collector may move the array, which costs only speed.
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<T>(), ref MemoryMarshal.GetArrayDataReference(_cells));
        _start = (int)(-address & (Vector<byte>.Count - 1)) / Unsafe.SizeOf<T>();
    }

    /// <summary>The length of a row, padding included.</summary>
    public int Stride { get; }

    public readonly Span<T> this[int row] => _cells.AsSpan(_start + (row * Stride), Stride);

    public static int PadToVectors(int count) => (count + Vector<T>.Count - 1) / Vector<T>.Count * Vector<T>.Count;

    public readonly Span<Vector<T>> Vectors(int row) => MemoryMarshal.Cast<T, Vector<T>>(this[row]);

    public void Return()
    {
        if (_cells is not null)
        {
            ArrayPool<T>.Shared.Return(_cells);
            _cells = null;
        }
    }
}
