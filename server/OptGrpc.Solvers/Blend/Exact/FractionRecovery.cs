using System.Numerics;

namespace OptGrpc.Solvers.Blend.Exact;

/// <summary>Finds short fractions that are congruent to given residues (Wang, 1981).</summary>
internal static class FractionRecovery
{
    /// <returns>Null when there are none with terms under about the square root of the modulus.</returns>
    public static ScaledVector? TryRecover(BigInteger[] residues, BigInteger modulus, CancellationToken cancellation)
    {
        // The few bits left over make it unlikely that a modulus which is still too small seems to be enough.
        var limit = BigInteger.One << (int)((modulus.GetBitLength() / 2) - 4);
        var half = modulus >> 1;
        var numerators = new BigInteger[residues.Length];
        var denominator = BigInteger.One;
        for (int i = 0; i < residues.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();

            // The unknowns share most of their denominator, so after the first few this product is already short.
            var residue = residues[i] * denominator % modulus;
            numerators[i] = BigInteger.Abs(residue) > half ? residue - (residue.Sign * modulus) : residue;
            if (BigInteger.Abs(numerators[i]) > limit)
            {
                (numerators[i], var factor) = ShortFraction(residue, modulus, limit, cancellation);
                denominator *= factor;
                if (denominator > limit)
                {
                    return null;
                }

                for (int earlier = 0; earlier < i; earlier++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    numerators[earlier] *= factor;
                }
            }
        }

        return new(numerators, denominator);
    }

    /// <summary>Euclid's algorithm, stopped half way.</summary>
    private static (BigInteger Numerator, BigInteger Denominator) ShortFraction(
        BigInteger residue, BigInteger modulus, BigInteger limit, CancellationToken cancellation)
    {
        var (previous, numerator) = (modulus, BigInteger.Abs(residue));
        var (previousDenominator, denominator) = (BigInteger.Zero, BigInteger.One);
        while (numerator > limit)
        {
            cancellation.ThrowIfCancellationRequested();
            var (quotient, remainder) = BigInteger.DivRem(previous, numerator);
            (previous, numerator) = (numerator, remainder);
            (previousDenominator, denominator) = (denominator, previousDenominator - (quotient * denominator));
        }

        return (numerator * (residue.Sign * denominator.Sign), BigInteger.Abs(denominator));
    }
}
