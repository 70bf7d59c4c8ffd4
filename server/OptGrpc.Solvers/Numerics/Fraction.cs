using System.Globalization;
using System.Numerics;

namespace OptGrpc.Solvers.Numerics;

/// <summary>A ratio of whole numbers with a positive denominator, not kept in lowest terms.</summary>
internal readonly struct Fraction(BigInteger numerator, BigInteger denominator) : IComparable<Fraction>
{
    private const int SignificandBits = 53;
    private const int LeastDoubleExponent = -1074;

    // Far above the rounding error in the logarithm of the longest BigInteger.
    private const double LogarithmTolerance = 1e-4;

    public BigInteger Numerator { get; } = denominator.Sign < 0 ? -numerator : numerator;

    public BigInteger Denominator { get; } = BigInteger.Abs(denominator);

    public static Fraction operator +(Fraction left, Fraction right) => new(
        (left.Numerator * right.Denominator) + (right.Numerator * left.Denominator),
        left.Denominator * right.Denominator);

    public static Fraction operator -(Fraction value) => new(-value.Numerator, value.Denominator);

    public static Fraction operator *(Fraction left, Fraction right) =>
        new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    public static Fraction operator -(Fraction left, Fraction right) => left + -right;

    public static Fraction operator /(Fraction left, Fraction right) =>
        new(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    /// <summary>The shortest decimal of a finite double.</summary>
    public static Fraction Of(double value) => ExactDecimal.Of(value).ToFraction();

    /// <summary>This times 10^<paramref name="places"/>, which may be negative.</summary>
    public Fraction ShiftPoint(int places) => places == 0 || Numerator.IsZero ? this
        : places > 0 ? new(Numerator * PowersOfTen.Integer(places), Denominator)
        : new(Numerator, Denominator * PowersOfTen.Integer(-places));

    public int CompareTo(Fraction other)
    {
        if (Numerator.Sign != other.Numerator.Sign || Numerator.IsZero)
        {
            return Numerator.Sign.CompareTo(other.Numerator.Sign);
        }

        // Logarithms settle most comparisons of long positive numbers without multiplying them.
        double lead = Numerator.Sign < 0 ? 0 : Logarithm() - other.Logarithm();
        return Math.Abs(lead) > LogarithmTolerance
            ? Math.Sign(lead)
            : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);
    }

    /// <summary>The nearest double, ties to even; an infinity when too large.</summary>
    public double ToDouble()
    {
        if (Numerator.IsZero)
        {
            return 0;
        }

        var magnitude = BigInteger.Abs(Numerator);
        long topBits = magnitude.GetBitLength();
        long bottomBits = Denominator.GetBitLength();
        if (topBits <= SignificandBits && bottomBits <= SignificandBits)
        {
            return (double)(long)Numerator / (long)Denominator;
        }

        // Divide so that the quotient is the significand, and round that once, subnormals included.
        int exponent = (int)Math.Max(topBits - bottomBits - SignificandBits, LeastDoubleExponent);
        var top = exponent < 0 ? magnitude << -exponent : magnitude;
        var bottom = exponent > 0 ? Denominator << exponent : Denominator;
        if (top >= bottom << SignificandBits)
        {
            bottom <<= 1;
            exponent++;
        }

        var (quotient, remainder) = BigInteger.DivRem(top, bottom);
        int pastHalf = (remainder << 1).CompareTo(bottom);
        long significand = (long)quotient + (pastHalf > 0 || (pastHalf == 0 && !quotient.IsEven) ? 1 : 0);
        return significand == 0 ? 0 : Numerator.Sign * Math.ScaleB(significand, exponent);
    }

    public Fraction Abs() => new(BigInteger.Abs(Numerator), Denominator);

    public BigInteger Floor() =>
        BigInteger.DivRem(Numerator, Denominator) is var (quotient, remainder) && remainder.Sign < 0
            ? quotient - 1
            : quotient;

    public BigInteger Ceiling() => -(-this).Floor();

    /// <summary>The least whole double whose shortest decimal is no less than this, or infinity.</summary>
    public double WholeDoubleAbove()
    {
        var whole = new Fraction(Ceiling(), 1);
        double nearest = whole.ToDouble();
        return double.IsFinite(nearest) && Of(nearest).CompareTo(whole) < 0 ? Math.BitIncrement(nearest) : nearest;
    }

    /// <summary>The whole number of hundredths nearest to this, halves away from zero.</summary>
    public BigInteger ToCents()
    {
        var (whole, rest) = BigInteger.DivRem(BigInteger.Abs(Numerator), Denominator);
        var cents = (whole * 100) + (((rest * 200) + Denominator) / (Denominator * 2));
        return Numerator.Sign < 0 ? -cents : cents;
    }

    public string ToCentsText() => new ExactDecimal(ToCents(), 2).ToFixedText();

    /// <summary>A decimal if this has one, or else the fraction in lowest terms.</summary>
    public override string ToString()
    {
        var common = BigInteger.GreatestCommonDivisor(Numerator, Denominator);
        var (top, bottom) = (Numerator / common, Denominator / common);
        int twos = (int)BigInteger.TrailingZeroCount(bottom);
        int fives = 0;
        var rest = bottom >> twos;
        for (; (rest % 5).IsZero; rest /= 5)
        {
            fives++;
        }

        int places = Math.Max(twos, fives);
        return rest.IsOne
            ? new ExactDecimal(top * (PowersOfTen.Integer(places) / bottom), places).ToString()
            : string.Create(CultureInfo.InvariantCulture, $"{top}/{bottom}");
    }

    private double Logarithm() => BigInteger.Log(Numerator) - BigInteger.Log(Denominator);
}
