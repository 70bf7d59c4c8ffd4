using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Sparse vectors stored end to end: the columns of a matrix, or its rows. Its arrays only grow.</summary>
internal sealed class SparseMatrix<T>
    where T : struct, INumberBase<T>
{
    private int[] _starts = new int[16];
    private int[] _indexes = [];
    private T[] _values = [];

    /// <summary>How many vectors are complete.</summary>
    public int Count { get; private set; }

    public int EntryCount { get; private set; }

    /// <summary>The index of every entry, vector after vector.</summary>
    public Span<int> AllIndexes => _indexes.AsSpan(0, EntryCount);

    public Span<T> AllValues => _values.AsSpan(0, EntryCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Indexes(int vector) => _indexes.AsSpan(_starts[vector], _starts[vector + 1] - _starts[vector]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Values(int vector) => _values.AsSpan(_starts[vector], _starts[vector + 1] - _starts[vector]);

    public void Clear(int expectedEntries = 0)
    {
        (Count, EntryCount) = (0, 0);
        Buffers.Reserve(ref _indexes, expectedEntries);
        Buffers.Reserve(ref _values, expectedEntries);
    }

    /// <summary>Adds an entry to the vector that <see cref="EndVector"/> will complete.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, T value)
    {
        int place = EntryCount++;
        if (place == _indexes.Length)
        {
            Grow();
        }

        _indexes[place] = index;
        _values[place] = value;
    }

    /// <summary>Adds the values that are not 0, at the listed indexes or, with no list, from index 0 on.</summary>
    public void AddNonZeros(ReadOnlySpan<T> values, ReadOnlySpan<int> indexes)
    {
        while (values.Length > _indexes.Length - EntryCount)
        {
            Grow();
        }

        // Writing every value, and moving on only past those to keep, needs no branch.
        var keptIndexes = _indexes.AsSpan(EntryCount);
        var keptValues = _values.AsSpan(EntryCount);
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            (keptIndexes[count], keptValues[count]) = (indexes.IsEmpty ? i : indexes[i], values[i]);
            count += T.IsZero(values[i]) ? 0 : 1;
        }

        EntryCount += count;
    }

    /// <summary>Adds the entries of another matrix's vector under new indexes. A negative one leaves it out.</summary>
    public void AddRenumbered(SparseMatrix<T> source, int vector, ReadOnlySpan<int> newIndexes)
    {
        var indexes = source.Indexes(vector);
        var values = source.Values(vector);
        for (int i = 0; i < indexes.Length; i++)
        {
            if (newIndexes[indexes[i]] >= 0)
            {
                Add(newIndexes[indexes[i]], values[i]);
            }
        }
    }

    public void EndVector()
    {
        if (++Count == _starts.Length)
        {
            Array.Resize(ref _starts, 2 * Count);
        }

        _starts[Count] = EntryCount;
    }

    /// <summary>The most entries in any one vector, or at any one of the given number of indexes.</summary>
    public int LongestLine(int length)
    {
        var counts = new int[length];
        int longest = 0;
        for (int vector = 0; vector < Count; vector++)
        {
            longest = Math.Max(longest, Indexes(vector).Length);
        }

        foreach (int index in AllIndexes)
        {
            longest = Math.Max(longest, ++counts[index]);
        }

        return longest;
    }

    public void CopyFrom(SparseMatrix<T> source)
    {
        Clear(source.EntryCount);
        (Count, EntryCount) = (source.Count, source.EntryCount);
        source._starts.AsSpan(0, Count + 1).CopyTo(Buffers.Reserve(ref _starts, Count + 1));
        source.AllIndexes.CopyTo(AllIndexes);
        source.AllValues.CopyTo(AllValues);
    }

    /// <summary>Becomes the transpose of a matrix whose vectors have the given length. Indexes ascend.</summary>
    public SparseMatrix<T> Transpose(SparseMatrix<T> source, int length)
    {
        Clear(source.EntryCount);
        (Count, EntryCount) = (length, source.EntryCount);
        var starts = Buffers.Reserve(ref _starts, length + 2, 0);
        foreach (int index in source.AllIndexes)
        {
            starts[index + 2]++;
        }

        for (int vector = 2; vector < starts.Length; vector++)
        {
            starts[vector] += starts[vector - 1];
        }

        // Each start is one place late, and counts up to the next vector's start as its own vector fills.
        for (int vector = 0; vector < source.Count; vector++)
        {
            var indexes = source.Indexes(vector);
            var values = source.Values(vector);
            for (int i = 0; i < indexes.Length; i++)
            {
                int place = starts[indexes[i] + 1]++;
                _indexes[place] = vector;
                _values[place] = values[i];
            }
        }

        return this;
    }

    private void Grow()
    {
        int capacity = (int)Math.Min((2L * _indexes.Length) + 16, Array.MaxLength);
        Array.Resize(ref _indexes, capacity);
        Array.Resize(ref _values, capacity);
    }
}
