using System.Numerics;
using OptGrpc.Client.Models;

namespace OptGrpc.Client.Certificates;

/// <summary>Limits on a sum of whole multiples of variables. Null is no limit.</summary>
internal sealed record WholeRow<T>(int[] Variables, T[] Coefficients, T? Min, T? Max)
    where T : struct;

/// <summary>A row of a search's proof, scaled to whole numbers once so that no step needs a fraction.</summary>
internal sealed class ProofRow
{
    private const int PreferredBits = 62;
    private const int MaxBits = 110;

    /// <param name="terms">The coefficients, none of them 0, each times <paramref name="denominator"/>.</param>
    /// <param name="limits">The limits, times the same.</param>
    /// <param name="denominator">Above 0.</param>
    /// <param name="isStrict">Whether the level may not equal a limit.</param>
    /// <param name="isRounded">Whether all its variables are integers, and its limits are to be rounded.</param>
    public ProofRow(
        (int Variable, Exact Coefficient)[] terms, Limits limits, Exact denominator, bool isStrict, bool isRounded)
    {
        int places = terms.Select(term => term.Coefficient.Scale)
            .Concat([limits.Min?.Scale ?? 0, limits.Max?.Scale ?? 0, denominator.Scale]).Max();
        BigInteger[] coefficients = [.. terms.Select(term => term.Coefficient.UnitsAt(places))];
        var (min, max) = (limits.Min?.UnitsAt(places), limits.Max?.UnitsAt(places));
        BigInteger step = coefficients.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        if (isRounded && !step.IsZero)
        {
            int margin = isStrict ? 1 : 0;
            (min, max) = (RoundUp(min + margin, step) * step, RoundDown(max - margin, step) * step);
            isStrict = false;
        }

        BigInteger common = new[] { step, min ?? 0, max ?? 0 }
            .Aggregate(denominator.UnitsAt(places), BigInteger.GreatestCommonDivisor);
        (IsStrict, Scale) = (isStrict, denominator.UnitsAt(places) / common);
        Whole = new(
            [.. terms.Select(term => term.Variable)],
            [.. coefficients.Select(coefficient => coefficient / common)],
            min / common,
            max / common);
        Narrow(BigInteger.Max(step / common, 1));
    }

    public bool IsStrict { get; }

    /// <summary>The row times <see cref="Scale"/>.</summary>
    public WholeRow<BigInteger> Whole { get; }

    public BigInteger Scale { get; }

    /// <summary>A multiple of the row, with its limits relaxed if they were too long. Null if none fits.</summary>
    public WholeRow<Int128>? Short { get; private set; }

    /// <summary>About what <see cref="Short"/> must be multiplied by to give the row.</summary>
    public double ShortUnit { get; private set; }

    /// <summary>The sum of the magnitudes of all numbers in <see cref="Short"/>, at least 1. NaN without one.</summary>
    public double ShortSize { get; private set; } = double.NaN;

    private static BigInteger? RoundDown(BigInteger? number, BigInteger divisor) =>
        number is { } given ? Exact.Floor(new(given, 0), new(divisor, 0)).Units : null;

    private static BigInteger? RoundUp(BigInteger? number, BigInteger divisor) => -RoundDown(-number, divisor);

    /// <param name="step">Divides every coefficient.</param>
    private void Narrow(BigInteger step)
    {
        BigInteger size = Whole.Coefficients.Concat([Whole.Min ?? 0, Whole.Max ?? 0])
            .Aggregate(BigInteger.One, (sum, number) => sum + BigInteger.Abs(number));
        bool fits = size.GetBitLength() <= PreferredBits;
        BigInteger divisor = fits ? 1 : step;
        long bits = (size / divisor).GetBitLength();
        if (bits <= MaxBits)
        {
            int shift = fits ? 0 : (int)Math.Max(PreferredBits - bits, 0);
            Short = new(
                Whole.Variables,
                [.. Whole.Coefficients.Select(coefficient => (Int128)((coefficient / divisor) << shift))],
                (Int128?)RoundDown(Whole.Min << shift, divisor),
                (Int128?)RoundUp(Whole.Max << shift, divisor));
            ShortUnit = Math.ScaleB((double)divisor / (double)Scale, -shift);
            ShortSize = (double)(((size << shift) / divisor) + 2);
        }
    }
}
