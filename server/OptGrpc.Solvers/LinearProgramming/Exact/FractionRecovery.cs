using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>Guesses the short fraction that is congruent to a residue.</summary>
/// <remarks>
/// Each remainder in Euclid's algorithm on the modulus and the residue, over its cofactor, is such a fraction. A
/// short one shows itself by a huge next quotient (Monagan, 2004).
/// </remarks>
internal static class FractionRecovery
{
    // By chance, about one quotient in 2^40 is this long.
    private const int HugeQuotientBits = 40;

    // Few enough that adding a cofactor cannot overflow.
    private const int LeadingBits = 61;

    /// <returns>The fraction's denominator, or null if no fraction stands out.</returns>
    public static BigInteger? TryFindDenominator(BigInteger residue, BigInteger modulus, CancellationToken cancellation)
    {
        var (previous, remainder) = (modulus, BigInteger.Abs(residue));
        var (previousCofactor, cofactor) = (BigInteger.Zero, BigInteger.One);
        while (previous.GetBitLength() - remainder.GetBitLength() < HugeQuotientBits)
        {
            cancellation.ThrowIfCancellationRequested();
            if (remainder.IsZero)
            {
                return null;
            }

            int shift = (int)Math.Max(0, previous.GetBitLength() - LeadingBits);
            var (a, b, c, d) = LeadingSteps((long)(previous >> shift), (long)(remainder >> shift));
            if (b == 0)
            {
                (var quotient, var next) = BigInteger.DivRem(previous, remainder);
                (previous, remainder) = (remainder, next);
                (previousCofactor, cofactor) = (cofactor, previousCofactor - (quotient * cofactor));
            }
            else
            {
                (previous, remainder) = ((a * previous) + (b * remainder), (c * previous) + (d * remainder));
                (previousCofactor, cofactor) =
                    ((a * previousCofactor) + (b * cofactor), (c * previousCofactor) + (d * cofactor));
            }
        }

        // A last remainder that is huge is a power of the prime, and says only that the prime divides the residue.
        return remainder.IsZero && !residue.IsZero ? null : BigInteger.Abs(cofactor);
    }

    /// <summary>As many steps as the leading bits alone decide, as one matrix (Lehmer, 1938).</summary>
    private static (long A, long B, long C, long D) LeadingSteps(long larger, long smaller)
    {
        var (a, b, c, d) = (1L, 0L, 0L, 1L);
        while (smaller + c > 0 && smaller + d > 0
            && (larger + a) / (smaller + c) is var quotient && quotient == (larger + b) / (smaller + d))
        {
            (a, b, c, d) = (c, d, a - (quotient * c), b - (quotient * d));
            (larger, smaller) = (smaller, larger - (quotient * smaller));
        }

        return (a, b, c, d);
    }
}
