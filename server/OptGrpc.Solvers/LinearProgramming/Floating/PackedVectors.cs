using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>
/// Vectors kept for fast products: each as a list of entries or, where that is quicker, as one run with its zeros.
/// </summary>
/// <remarks>Each has a key, such as its pivot's position. Its arrays only grow.</remarks>
internal sealed class PackedVectors
{
    // Vector instructions get through about this many cells of a run in the time of one listed entry.
    private const int CellsPerEntry = 4;
    private const int MinEntriesInRun = 8;
    private const int Listed = -1;

    private Header[] _headers = [];
    private double[] _values = [];
    private int[] _indexes = [];
    private int _valueCount;
    private int _indexCount;

    public int Count { get; private set; }

    /// <summary>The time of one product with every vector, in listed entries.</summary>
    public long Work => Count + _indexCount + ((_valueCount - _indexCount) / CellsPerEntry);

    public int Key(int vector) => _headers[vector].Key;

    public void Clear() => (Count, _valueCount, _indexCount) = (0, 0, 0);

    /// <summary>Takes a matrix's vectors, each keyed by its number.</summary>
    public void Load(SparseMatrix<double> matrix, bool skipsEmpty)
    {
        Clear();
        for (int vector = 0; vector < matrix.Count; vector++)
        {
            if (!skipsEmpty || !matrix.Indexes(vector).IsEmpty)
            {
                Add(vector, matrix.Indexes(vector), matrix.Values(vector));
            }
        }
    }

    /// <summary>Adds a vector that has at most the given number of entries that are not 0.</summary>
    public void Add(int key, DenseVector vector, int count)
    {
        if (count >= vector.Length / CellsPerEntry)
        {
            vector.Span.CopyTo(Append(new(key, _valueCount, vector.Length, 0, 0)));
            return;
        }

        var values = Append(new(key, _valueCount, count, _indexCount, Listed));
        var indexes = Extend(ref _indexes, ref _indexCount, count);
        values.Clear();
        indexes.Clear();
        var vectors = vector.Vectors;
        for (int i = 0, kept = 0; i < vectors.Length; i++)
        {
            ulong bits = Vectors.SignBits(Vector.GreaterThan(Vector.Abs(vectors[i]), Vector<double>.Zero));
            for (; bits != 0; bits &= bits - 1, kept++)
            {
                indexes[kept] = (i * Vector<double>.Count) + BitOperations.TrailingZeroCount(bits);
                values[kept] = vector[indexes[kept]];
            }
        }
    }

    private void Add(int key, ReadOnlySpan<int> indexes, ReadOnlySpan<double> values)
    {
        var (first, last) = (int.MaxValue, 0);
        foreach (int index in indexes.Length < MinEntriesInRun ? [] : indexes)
        {
            (first, last) = (Math.Min(first, index), Math.Max(last, index));
        }

        if (first > last || (last - first) / CellsPerEntry >= indexes.Length)
        {
            values.CopyTo(Append(new(key, _valueCount, values.Length, _indexCount, Listed)));
            indexes.CopyTo(Extend(ref _indexes, ref _indexCount, indexes.Length));
            return;
        }

        var run = Append(new(key, _valueCount, last - first + 1, 0, first));
        run.Clear();
        for (int i = 0; i < indexes.Length; i++)
        {
            run[indexes[i] - first] = values[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int vector, ReadOnlySpan<double> other)
    {
        ref readonly var header = ref _headers[vector];
        var values = _values.AsSpan(header.ValueStart, header.Length);
        if (header.RunStart != Listed)
        {
            return RealField.Dot(values, other.Slice(header.RunStart, values.Length));
        }

        var indexes = _indexes.AsSpan(header.IndexStart, values.Length);
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += values[i] * other[indexes[i]];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddMultipleTo(Span<double> target, double factor, int vector)
    {
        ref readonly var header = ref _headers[vector];
        var values = _values.AsSpan(header.ValueStart, header.Length);
        if (header.RunStart != Listed)
        {
            RealField.AddMultiple(target.Slice(header.RunStart, values.Length), factor, values);
            return;
        }

        var indexes = _indexes.AsSpan(header.IndexStart, values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            target[indexes[i]] += factor * values[i];
        }
    }

    private static Span<T> Extend<T>(ref T[] items, ref int count, int length)
    {
        if (length > items.Length - count)
        {
            Array.Resize(ref items, checked(count + length + (count / 2) + 16));
        }

        count += length;
        return items.AsSpan(count - length, length);
    }

    private Span<double> Append(Header header)
    {
        int count = Count++;
        Extend(ref _headers, ref count, 1)[0] = header;
        return Extend(ref _values, ref _valueCount, header.Length);
    }

    private readonly record struct Header(int Key, int ValueStart, int Length, int IndexStart, int RunStart);
}
