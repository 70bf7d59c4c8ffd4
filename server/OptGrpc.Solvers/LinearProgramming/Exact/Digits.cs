using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>Whole numbers as signed digits in a large base, the lowest first.</summary>
internal static class Digits
{
    /// <summary>Each digit has the number's sign. Zero has no digits.</summary>
    public static long[] Of(BigInteger number, long radix, CancellationToken cancellation)
    {
        var digits = new List<long>();
        while (!number.IsZero)
        {
            cancellation.ThrowIfCancellationRequested();
            (number, var digit) = BigInteger.DivRem(number, radix);
            digits.Add((long)digit);
        }

        return [.. digits];
    }

    /// <summary>A matrix as one or more layers: the k-th holds the k-th digit of every entry.</summary>
    public static SparseMatrix<long>[] Layers(
        SparseMatrix<BigInteger> matrix, long radix, CancellationToken cancellation)
    {
        var layers = new List<SparseMatrix<long>>();
        var rest = matrix;
        do
        {
            var (layer, higher) = (new SparseMatrix<long>(), new SparseMatrix<BigInteger>());
            layer.Clear(rest.EntryCount);
            for (int vector = 0; vector < rest.Count; vector++)
            {
                cancellation.ThrowIfCancellationRequested();
                var indexes = rest.Indexes(vector);
                var values = rest.Values(vector);
                for (int i = 0; i < indexes.Length; i++)
                {
                    var (quotient, digit) = values[i] < radix && values[i] > -radix
                        ? (BigInteger.Zero, values[i])
                        : BigInteger.DivRem(values[i], radix);
                    layer.Add(indexes[i], (long)digit);
                    if (!quotient.IsZero)
                    {
                        higher.Add(indexes[i], quotient);
                    }
                }

                layer.EndVector();
                higher.EndVector();
            }

            layers.Add(layer);
            rest = higher;
        }
        while (rest.EntryCount > 0);
        return [.. layers];
    }

    /// <summary>The number with the given digits, each of less magnitude than the base. Overwrites them.</summary>
    /// <remarks>Horner's rule in place, since BigInteger would allocate twice for each digit.</remarks>
    public static BigInteger ToInteger(Span<long> digits, long radix, CancellationToken cancellation)
    {
        digits = digits[..(digits.LastIndexOfAnyExcept(0) + 1)];
        if (digits.Length <= 1)
        {
            return digits.IsEmpty ? 0 : digits[0];
        }

        int sign = Math.Sign(digits[^1]);
        long borrow = 0;
        foreach (ref long digit in digits)
        {
            digit = (sign * digit) + borrow;
            borrow = digit >> 63;
            digit += radix & borrow;
        }

        // From each start on, the digits have become the 64-bit words of the number that they stand for.
        var words = MemoryMarshal.Cast<long, ulong>(digits);
        for (int start = words.Length - 2; start >= 0; start--)
        {
            cancellation.ThrowIfCancellationRequested();
            ulong carry = words[start];
            for (int i = start; i < words.Length - 1; i++)
            {
                ulong high = Math.BigMul(words[i + 1], (ulong)radix, out ulong low);
                words[i] = low + carry;
                carry = high + (words[i] < low ? 1UL : 0);
            }

            words[^1] = carry;
        }

        if (!BitConverter.IsLittleEndian)
        {
            BinaryPrimitives.ReverseEndianness(words, words);
        }

        var magnitude = new BigInteger(MemoryMarshal.AsBytes(words), isUnsigned: true);
        return sign < 0 ? -magnitude : magnitude;
    }
}
