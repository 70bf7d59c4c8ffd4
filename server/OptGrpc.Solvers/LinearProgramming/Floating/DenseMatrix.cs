using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Lines of equal length, rows or columns, each padded with zeros to whole blocks of vectors.</summary>
/// <remarks>Products go block by block, so that four vectors stay in registers while the lines pass.</remarks>
internal sealed class DenseMatrix
{
    private double[] _cells = [];
    private (int Start, double Weight)[] _terms = [];
    private int _lineCount;
    private int _stride;

    public Span<Vector<double>> AllVectors =>
        MemoryMarshal.Cast<double, Vector<double>>(_cells.AsSpan(0, _lineCount * _stride));

    private int VectorsPerLine => _stride / Vector<double>.Count;

    public ref double this[int line, int index] => ref _cells[(line * _stride) + index];

    /// <summary>Takes a new shape, and is all zeros.</summary>
    public void Reset(int lineCount, int length)
    {
        (_lineCount, _stride) = (lineCount, DenseVector.Pad(length));
        Buffers.Reserve(ref _cells, checked(lineCount * _stride)).Clear();
        Buffers.Reserve(ref _terms, lineCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector<double>> Line(int line) =>
        MemoryMarshal.Cast<double, Vector<double>>(_cells.AsSpan(line * _stride, _stride));

    /// <summary>Writes the sum of the lines, each times its weight, over the start of a vector.</summary>
    public void Combine(ReadOnlySpan<double> weights, DenseVector result)
    {
        var terms = NonZeroTerms(weights);
        var cells = AllVectors;
        var sums = result.Vectors;
        for (int block = 0; block < VectorsPerLine; block += DenseVector.VectorsPerBlock)
        {
            Vector<double> first = default, second = default, third = default, fourth = default;
            foreach (var (start, weight) in terms)
            {
                var part = cells.Slice(start + block, DenseVector.VectorsPerBlock);
                var factor = new Vector<double>(weight);
                first = Vector.MultiplyAddEstimate(part[0], factor, first);
                second = Vector.MultiplyAddEstimate(part[1], factor, second);
                third = Vector.MultiplyAddEstimate(part[2], factor, third);
                fourth = Vector.MultiplyAddEstimate(part[3], factor, fourth);
            }

            (sums[block], sums[block + 1], sums[block + 2], sums[block + 3]) = (first, second, third, fourth);
        }
    }

    /// <summary>Takes from each line its weight times a vector.</summary>
    public void SubtractProducts(ReadOnlySpan<double> weights, DenseVector vector)
    {
        var terms = NonZeroTerms(weights);
        var cells = AllVectors;
        var source = vector.Vectors;
        for (int block = 0; block < VectorsPerLine; block += DenseVector.VectorsPerBlock)
        {
            var (first, second, third, fourth) =
                (source[block], source[block + 1], source[block + 2], source[block + 3]);
            foreach (var (start, weight) in terms)
            {
                var part = cells.Slice(start + block, DenseVector.VectorsPerBlock);
                var factor = new Vector<double>(-weight);
                part[0] = Vector.MultiplyAddEstimate(first, factor, part[0]);
                part[1] = Vector.MultiplyAddEstimate(second, factor, part[1]);
                part[2] = Vector.MultiplyAddEstimate(third, factor, part[2]);
                part[3] = Vector.MultiplyAddEstimate(fourth, factor, part[3]);
            }
        }
    }

    /// <summary>Lists the lines whose weight is not 0, with no branch that depends on the weights.</summary>
    private Span<(int Start, double Weight)> NonZeroTerms(ReadOnlySpan<double> weights)
    {
        var terms = _terms.AsSpan(0, weights.Length);
        int count = 0, vectorsPerLine = VectorsPerLine;
        for (int line = 0; line < weights.Length; line++)
        {
            terms[count] = (line * vectorsPerLine, weights[line]);
            count += BitConverter.DoubleToInt64Bits(weights[line]) << 1 != 0 ? 1 : 0;
        }

        return terms[..count];
    }
}
