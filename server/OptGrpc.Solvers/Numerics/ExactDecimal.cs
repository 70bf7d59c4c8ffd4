using System.Globalization;
using System.Numerics;

namespace OptGrpc.Solvers.Numerics;

/// <summary>
/// The number <paramref name="digits"/> / 10^<paramref name="places"/>, with arithmetic that never rounds.
/// </summary>
internal readonly struct ExactDecimal(BigInteger digits, int places) : IComparable<ExactDecimal>
{
    /// <summary>Below this, whole numbers have at most 15 digits, and no two such decimals share a double.</summary>
    public const double ShortLimit = 1e15;

    public BigInteger Digits { get; } = digits;

    /// <summary>Zero or more.</summary>
    public int Places { get; } = places;

    public int Sign => Digits.Sign;

    /// <summary>The shortest decimal that reads back as the finite <paramref name="value"/>.</summary>
    public static ExactDecimal Of(double value)
    {
        var (digits, places) = ShortestDecimal.Of(value);
        for (; places > 0 && digits % 10 == 0; places--)
        {
            digits /= 10;
        }

        return places >= 0 ? new(digits, places) : new(digits * PowersOfTen.Integer(-places), 0);
    }

    public static ExactDecimal Sum(IEnumerable<double> values) =>
        values.Aggregate(default(ExactDecimal), (sum, value) => sum + Of(value));

    public static ExactDecimal Of<T>(T digits, int places)
        where T : IBinaryInteger<T> => new(BigInteger.CreateTruncating(digits), places);

    /// <summary>The double nearest to <paramref name="digits"/> / 10^<paramref name="places"/>.</summary>
    public static double ToDouble<T>(T digits, int places)
        where T : IBinaryInteger<T> =>
        places <= PowersOfTen.LastExactDouble && T.Abs(digits) < T.CreateTruncating(1L << 53)
            ? long.CreateTruncating(digits) / PowersOfTen.Doubles[places]
            : Of(digits, places).ToDouble();

    public static ExactDecimal operator +(ExactDecimal left, ExactDecimal right)
    {
        int places = Math.Max(left.Places, right.Places);
        return new(left.ScaledTo(places) + right.ScaledTo(places), places);
    }

    public static ExactDecimal operator -(ExactDecimal value) => new(-value.Digits, value.Places);

    public static ExactDecimal operator -(ExactDecimal left, ExactDecimal right) => left + -right;

    public static ExactDecimal operator *(ExactDecimal left, ExactDecimal right) =>
        new(left.Digits * right.Digits, left.Places + right.Places);

    public static bool operator <(ExactDecimal left, ExactDecimal right) => left.CompareTo(right) < 0;

    public static bool operator >(ExactDecimal left, ExactDecimal right) => left.CompareTo(right) > 0;

    public int CompareTo(ExactDecimal other) => (this - other).Sign;

    /// <summary>This number times 10^<paramref name="places"/>, which must be no fewer than its own.</summary>
    public BigInteger ScaledTo(int places) => places == Places ? Digits : Digits * PowersOfTen.Integer(places - Places);

    public ExactDecimal Hundredth() => new(Digits, Places + 2);

    public Fraction ToFraction() => new(Digits, PowersOfTen.Integer(Places));

    public double ToDouble() => ToFraction().ToDouble();

    /// <summary>All the digits, with no exponent and no trailing zeros.</summary>
    public override string ToString() => Format(trimZeros: true);

    /// <summary>All the digits, with exactly <see cref="Places"/> after the point.</summary>
    public string ToFixedText() => Format(trimZeros: false);

    private string Format(bool trimZeros)
    {
        int width = Math.Max((int)(Digits.GetBitLength() / 3) + 2, Places + 1);
        Span<char> digits = width <= 128 ? stackalloc char[width] : new char[width];
        var magnitude = BigInteger.Abs(Digits);
        int length;
        _ = magnitude <= long.MaxValue
            ? ((long)magnitude).TryFormat(digits, out length, default, CultureInfo.InvariantCulture)
            : magnitude.TryFormat(digits, out length, default, CultureInfo.InvariantCulture);

        int padding = Math.Max(0, Places + 1 - length);
        digits[..length].CopyTo(digits[padding..]);
        digits[..padding].Fill('0');
        int point = length + padding - Places;
        ReadOnlySpan<char> decimals = digits.Slice(point, Places);
        decimals = trimZeros ? decimals.TrimEnd('0') : decimals;
        return string.Concat(Sign < 0 ? "-" : "", digits[..point], decimals.IsEmpty ? "" : ".", decimals);
    }
}
