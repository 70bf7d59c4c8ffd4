using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OptGrpc.Solvers;

/// <summary>A table borrowed from the shared pool for one solve, each row a whole number of vectors.</summary>
internal struct AlignedTable<T>
    where T : struct
{
    private Pooled<T> _cells;
    private readonly int _start;

    public AlignedTable(int rowCount, int columnCount)
    {
        Stride = PadToVectors(columnCount);
        long length = (long)rowCount * Stride;
        if (length > Array.MaxLength - Vector<T>.Count)
        {
            throw new InsufficientMemoryException($"A table of {rowCount} by {columnCount} is too large.");
        }

        _cells = new((int)length + Vector<T>.Count);

        // A vector that straddles two cache lines costs double. If the collector moves the array, only speed is lost.
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<T>(), ref MemoryMarshal.GetReference(_cells.Span));
        _start = (int)(-address & (Vector<byte>.Count - 1)) / Unsafe.SizeOf<T>();
    }

    /// <summary>The length of a row, padding included.</summary>
    public int Stride { get; }

    public readonly Span<T> this[int row] => _cells.Span.Slice(_start + (row * Stride), Stride);

    public static int PadToVectors(int count) => (count + Vector<T>.Count - 1) / Vector<T>.Count * Vector<T>.Count;

    public readonly Span<Vector<T>> Vectors(int row) => MemoryMarshal.Cast<T, Vector<T>>(this[row]);

    public void Return() => _cells.Return();
}
