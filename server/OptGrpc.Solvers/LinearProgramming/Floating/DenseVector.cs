using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>A reusable array of doubles, padded with zeros to whole blocks of hardware vectors.</summary>
internal sealed class DenseVector
{
    public const int VectorsPerBlock = 4;

    private double[] _items = [];
    private int _paddedLength;

    public int Length { get; private set; }

    public Span<double> Span => _items.AsSpan(0, Length);

    public Span<Vector<double>> Vectors
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<double, Vector<double>>(_items.AsSpan(0, _paddedLength));
    }

    public ref double this[int index] => ref _items[index];

    public static int Pad(int length) =>
        (length + (VectorsPerBlock * Vector<double>.Count) - 1) & -(VectorsPerBlock * Vector<double>.Count);

    /// <summary>Takes a new length, and is all zeros.</summary>
    public Span<double> Reset(int length)
    {
        (Length, _paddedLength) = (length, Pad(length));
        Buffers.Reserve(ref _items, _paddedLength).Clear();
        return Span;
    }

    public void CopyFrom(DenseVector source)
    {
        (Length, _paddedLength) = (source.Length, source._paddedLength);
        source._items.AsSpan(0, _paddedLength).CopyTo(Buffers.Reserve(ref _items, _paddedLength));
    }

    public void AddMultiple(double factor, DenseVector source) =>
        Numerics.Vectors.AddMultiple(Vectors, factor, source.Vectors);

    /// <summary>NaN if any element is.</summary>
    public double LargestMagnitude()
    {
        double largest = 0;
        foreach (double element in Span)
        {
            largest = Math.Max(largest, Math.Abs(element));
        }

        return largest;
    }

    public double Dot(DenseVector other) => Numerics.Vectors.Dot(Vectors, other.Vectors);
}
