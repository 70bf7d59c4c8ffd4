using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.LinearProgramming.Factoring;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>Arithmetic modulo an odd prime under 2^61, on residues from 0 to one less than the prime.</summary>
/// <remarks>
/// A product is also divided by 2^64, which takes no division (Montgomery, 1985). A matrix's entries are
/// <see cref="Encode"/>d as their multiples by 2^64, so that their products with plain residues are plain.
/// </remarks>
internal readonly struct PrimeField : IField<long>
{
    private static readonly long[] LargestPrimes = new long[62];

    // The prime's inverse modulo 2^64, and 2^128 modulo the prime.
    private readonly long _inverse;
    private readonly long _twiceEncodedOne;

    private PrimeField(long prime)
    {
        // Each step of Newton's method doubles the right bits, and an odd number is its own inverse to three.
        (Prime, _inverse) = (prime, prime);
        for (int bits = 3; bits < 64; bits *= 2)
        {
            _inverse *= 2 - (prime * _inverse);
        }

        _twiceEncodedOne = (long)((UInt128.MaxValue % (ulong)prime) + 1);
    }

    public long Prime { get; }

    /// <summary>The fields of the primes under 2^<paramref name="bits"/>, largest first.</summary>
    public static IEnumerable<PrimeField> Under(int bits)
    {
        if (LargestPrimes[bits] == 0)
        {
            LargestPrimes[bits] = PrimeBefore((1L << bits) + 1);
        }

        for (long prime = LargestPrimes[bits]; ; prime = PrimeBefore(prime))
        {
            yield return new(prime);
        }
    }

    /// <summary>For a value of less magnitude than the prime.</summary>
    public long Encode(long value) => Multiply(Wrap(value), _twiceEncodedOne);

    /// <summary>The plain residue of a value of less magnitude than the prime times 2^63.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Residue(Int128 value) => Multiply(Reduce((long)(value >> 64), (long)value), _twiceEncodedOne);

    /// <summary>The congruent number that is nearest to 0.</summary>
    public long Centre(long residue) => residue - (Prime & (((Prime >> 1) - residue) >> 63));

    /// <summary>The quotient of a multiple of the prime, from its low 64 bits. The quotient must fit a long.</summary>
    public long DivideExactly(long lowBits) => lowBits * _inverse;

    public double Magnitude(long value) => value == 0 ? 0 : 1;

    /// <summary>Of an encoded value, by Euclid's algorithm.</summary>
    public long Invert(long value)
    {
        Debug.Assert(value != 0);
        var (previous, remainder, previousFactor, factor) = (Prime, Reduce(0, value), 0L, 1L);
        while (remainder > 1)
        {
            var (quotient, next) = Math.DivRem(previous, remainder);
            (previous, remainder) = (remainder, next);
            (previousFactor, factor) = (factor, previousFactor - (quotient * factor));
        }

        return Encode(factor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Multiply(long left, long right) =>
        Reduce((long)Math.BigMul((ulong)left, (ulong)right, out ulong low), (long)low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Subtract(long left, long right) => Wrap(left - right);

    public void SubtractMultiple(Span<long> target, long factor, ReadOnlySpan<long> source)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Subtract(target[i], Multiply(factor, source[i]));
        }
    }

    /// <summary>For so few terms that their count times the prime is under 2^63. It reduces only once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Dot(ReadOnlySpan<long> values, ReadOnlySpan<int> indexes, ReadOnlySpan<long> other)
    {
        ulong high = 0, low = 0;
        for (int i = 0; i < values.Length; i++)
        {
            high += Math.BigMul((ulong)values[i], (ulong)other[indexes[i]], out ulong productLow);
            low += productLow;
            high += low < productLow ? 1UL : 0;
        }

        return Reduce((long)high, (long)low);
    }

    private static long PrimeBefore(long odd)
    {
        do
        {
            odd -= 2;
        }
        while (!IsPrime(odd));
        return odd;
    }

    /// <summary>The Miller-Rabin test. With these bases it is never wrong under 2^61 (Jiang and Deng, 2014).</summary>
    private static bool IsPrime(long odd)
    {
        int twos = BitOperations.TrailingZeroCount(odd - 1);
        foreach (int witness in (ReadOnlySpan<int>)[2, 3, 5, 7, 11, 13, 17, 19, 23])
        {
            var power = BigInteger.ModPow(witness, (odd - 1) >> twos, odd);
            bool passes = power.IsOne;
            for (int squarings = 0; squarings < twos && !passes; squarings++, power = power * power % odd)
            {
                passes = power == odd - 1;
            }

            if (!passes)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A 128-bit number divided by 2^64, modulo the prime.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Reduce(long high, long low) =>
        Wrap(Wrap(high) - (long)Math.BigMul((ulong)(low * _inverse), (ulong)Prime, out _));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Wrap(long value) => value + (Prime & (value >> 63));
}
