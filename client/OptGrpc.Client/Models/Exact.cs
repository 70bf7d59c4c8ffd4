using System.Collections.Concurrent;
using System.Globalization;
using System.Numerics;

namespace OptGrpc.Client.Models;

/// <summary>
/// The number <paramref name="Units"/> times 10^-<paramref name="Scale"/>. The client's only arithmetic.
/// </summary>
internal readonly record struct Exact(BigInteger Units, int Scale) : IAdditionOperators<Exact, Exact, Exact>
{
    public static readonly Exact One = new(1, 0);

    private const int MostCachedPower = 1200;
    private static readonly ConcurrentDictionary<int, BigInteger> Powers = [];

    public int Sign => Units.Sign;

    public static implicit operator Exact(long whole) => new(whole, 0);

    public static Exact operator +(Exact left, Exact right) =>
        left.Scale == right.Scale ? new(left.Units + right.Units, left.Scale)
        : left.Scale > right.Scale ? new(left.Units + (right.Units * Ten(left.Scale - right.Scale)), left.Scale)
        : right + left;

    public static Exact operator -(Exact number) => new(-number.Units, number.Scale);

    public static Exact operator -(Exact left, Exact right) => left + -right;

    public static Exact operator *(Exact left, Exact right) => new(left.Units * right.Units, left.Scale + right.Scale);

    public static bool operator <=(Exact left, Exact right) => (left - right).Sign <= 0;

    public static bool operator >=(Exact left, Exact right) => (left - right).Sign >= 0;

    /// <summary>The shortest decimal of a double, which is what the contract says it stands for.</summary>
    public static Exact Of(double value)
    {
        (long units, int scale) = ShortestDecimal(value);
        return new(units, scale);
    }

    /// <summary>The same as <see cref="Of"/>, in parts that need no memory of their own.</summary>
    public static (long Units, int Scale) ShortestDecimal(double value)
    {
        // Most inputs are whole cents. With at most 15 digits, a decimal that reads back is the shortest one.
        double cents = Math.Round(value * 100);
        if (Math.Abs(cents) < 1e15 && cents / 100 == value)
        {
            return ((long)cents, 2);
        }

        if (!double.IsFinite(value))
        {
            throw new FormatException("a number is not finite");
        }

        // The round-trip format fails to round-trip for two doubles, both powers of two.
        var invariant = CultureInfo.InvariantCulture;
        bool fails = double.IsPow2(Math.Abs(value)) && double.Parse(value.ToString("R", invariant), invariant) != value;
        Span<char> text = stackalloc char[32];
        Math.Abs(value).TryFormat(text, out int length, fails ? "G17" : "R", invariant);
        int end = text[..length].IndexOf('E') is >= 0 and int mark ? mark : length;
        long units = 0;
        foreach (char digit in text[..end])
        {
            units = digit == '.' ? units : (10 * units) + (digit - '0');
        }

        int places = text[..end].IndexOf('.') is >= 0 and int point ? end - point - 1 : 0;
        int exponent = end < length ? int.Parse(text[(end + 1)..length], invariant) : 0;
        return (value < 0 ? -units : units, places - exponent);
    }

    /// <summary>Reads a decimal without an exponent.</summary>
    public static Exact Parse(string text)
    {
        int point = text.IndexOf('.', StringComparison.Ordinal);
        string digits = point < 0 ? text : text.Remove(point, 1);
        return BigInteger.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var units)
            && (point < 0 || !text.AsSpan(point + 1).ContainsAnyExceptInRange('0', '9'))
            ? new(units, point < 0 ? 0 : text.Length - point - 1)
            : throw new FormatException("a number in the certificate is unreadable");
    }

    /// <summary>
    /// Whether no double is nearer than <paramref name="value"/> to a ratio with a positive denominator.
    /// </summary>
    public static bool IsNearest(double value, Exact numerator, Exact denominator)
    {
        if (double.IsNaN(value) || (double.IsFinite(value) && (Of(value) * denominator).Is(numerator)))
        {
            return !double.IsNaN(value);
        }

        Exact Midpoint(double neighbour) => (Binary(value) + Binary(neighbour)) * denominator;
        return (double.IsNegativeInfinity(value) || Midpoint(Math.BitDecrement(value)) <= numerator * 2)
            && (double.IsPositiveInfinity(value) || Midpoint(Math.BitIncrement(value)) >= numerator * 2);
    }

    /// <summary>A ratio with a positive denominator to two places, halves away from zero.</summary>
    public static string CentsText(Exact numerator, Exact denominator)
    {
        int shift = denominator.Scale + 3 - numerator.Scale;
        var thousandths =
            BigInteger.Abs(numerator.Units) * Ten(Math.Max(shift, 0)) / (denominator.Units * Ten(Math.Max(-shift, 0)));
        var cents = (thousandths + 5) / 10;
        string digits = cents.ToString("D3", CultureInfo.InvariantCulture);
        return (numerator.Sign < 0 && !cents.IsZero ? "-" : "") + digits.Insert(digits.Length - 2, ".");
    }

    public static Exact Sum(IEnumerable<Exact> terms) => terms.Aggregate(default(Exact), (sum, term) => sum + term);

    /// <summary>The greatest whole number that is not above a ratio with a positive denominator.</summary>
    public static Exact Floor(Exact numerator, Exact denominator)
    {
        int scale = Math.Max(numerator.Scale, denominator.Scale);
        var (quotient, remainder) = BigInteger.DivRem(numerator.UnitsAt(scale), denominator.UnitsAt(scale));
        return new(remainder.Sign < 0 ? quotient - 1 : quotient, 0);
    }

    public static Exact Ceiling(Exact numerator, Exact denominator) => -Floor(-numerator, denominator);

    /// <summary>A double is its significand times 2^exponent. An infinity counts as 2^1024, as in rounding.</summary>
    public static (BigInteger Significand, int Exponent) BinaryParts(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        int biased = (int)((bits >> 52) & 0x7FF);
        long significand = (bits < 0 ? -1 : 1) * ((bits & ((1L << 52) - 1)) | (biased == 0 ? 0 : 1L << 52));
        return (significand, Math.Max(biased, 1) - 1075);
    }

    public Exact Abs() => Sign < 0 ? -this : this;

    /// <summary>Its units at a scale that is no less than its own.</summary>
    public BigInteger UnitsAt(int scale) => scale == Scale ? Units : Units * Ten(scale - Scale);

    /// <summary>The least double whose shortest decimal is a whole number, and is not below this.</summary>
    public double ToWholeDoubleAbove()
    {
        Exact whole = Ceiling(this, One);
        double nearest = double.Parse(whole.Units.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return Of(nearest) >= whole ? nearest : Math.BitIncrement(nearest);
    }

    public bool Is(Exact other) => (this - other).Sign == 0;

    public bool IsShownAs(double value) => IsNearest(value, this, One);

    public bool IsMultipleOf(Exact other)
    {
        int scale = Math.Max(Scale, other.Scale);
        return (UnitsAt(scale) % other.UnitsAt(scale)).IsZero;
    }

    /// <summary>As its double is written where that loses nothing, and otherwise with every digit.</summary>
    public override string ToString()
    {
        string full = string.Create(CultureInfo.InvariantCulture, $"{Units}E{-Scale}");
        double nearest = double.Parse(full, CultureInfo.InvariantCulture);
        return double.IsFinite(nearest) && Is(Of(nearest)) ? nearest.ToString("R", CultureInfo.InvariantCulture) : full;
    }

    /// <summary>A double's own binary value.</summary>
    private static Exact Binary(double value)
    {
        (BigInteger significand, int exponent) = BinaryParts(value);
        return exponent >= 0
            ? new(significand << exponent, 0)
            : new(significand * (Ten(-exponent) >> -exponent), -exponent);
    }

    private static BigInteger Ten(int exponent) =>
        exponent > MostCachedPower
            ? BigInteger.Pow(10, exponent)
            : Powers.GetOrAdd(exponent, static n => BigInteger.Pow(10, n));
}
