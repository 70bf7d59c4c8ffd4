using System.Globalization;
using System.Numerics;

namespace OptGrpc.Solvers.Numerics;

/// <summary>
/// The shortest decimal that reads back as a double: <paramref name="Digits"/> / 10^<paramref name="Places"/>.
/// </summary>
/// <param name="Digits">At most 17 of them; may end in zeros.</param>
/// <param name="Places">May be negative.</param>
internal readonly record struct ShortestDecimal(long Digits, int Places)
{
    private const int FractionBits = 52;
    private const long SeventeenDigitLimit = 100_000_000_000_000_000;

    // Those that fit 63 bits, which covers doubles from about 1e-10 to 1e15.
    private static readonly ulong[] PowersOfFive =
        [.. Enumerable.Range(0, 28).Select(n => (ulong)BigInteger.Pow(5, n))];

    public static ShortestDecimal Of(double value)
    {
        var (digits, places) = value == 0 ? default : OfEverydaySize(Math.Abs(value)) ?? OfText(Math.Abs(value));
        return new(value < 0 ? -digits : digits, places);
    }

    /// <summary>Scales the double exactly to 17 digits, and tries the nearest decimals of 15, 16 and 17.</summary>
    /// <remarks>
    /// A decimal reads back when it is within half the gap between doubles. One of fewer than 15 digits is also the
    /// nearest of 15. Ties, and powers of two, whose gaps below and above differ, are left to the text.
    /// </remarks>
    private static ShortestDecimal? OfEverydaySize(double magnitude)
    {
        ulong fraction = BitConverter.DoubleToUInt64Bits(magnitude) & ((1UL << FractionBits) - 1);
        int exponent = (int)(BitConverter.DoubleToUInt64Bits(magnitude) >> FractionBits) - 1023;

        // 1233 / 4096 is just under log10(2). The estimate can give one digit too many, and then the loop runs twice.
        for (int places = 16 - ((exponent * 1233) >> 12); fraction != 0 && (uint)places < PowersOfFive.Length; places--)
        {
            // The scaled double is the product / 2^shift, and the gap between doubles is the power of five / 2^shift.
            int shift = FractionBits - exponent - places;
            if (shift is < 1 or > 55)
            {
                break;
            }

            ulong gap = PowersOfFive[places];
            ulong high = Math.BigMul(fraction | (1UL << FractionBits), gap, out ulong low);
            long whole = (long)((high << (64 - shift)) | (low >> shift));
            long rest = (long)(low & ((1UL << shift) - 1));
            if (whole < SeventeenDigitLimit)
            {
                return Nearest(whole, whole % 100, 100) ?? Nearest(whole, whole % 10, 10) ?? Nearest(whole, 0, 1);
            }

            ShortestDecimal? Nearest(long truncated, long dropped, long unit)
            {
                long below = (dropped << shift) + rest, above = (unit << shift) - below;
                return 2 * (ulong)Math.Min(below, above) > gap ? null
                    : below == above ? OfText(magnitude)
                    : new(truncated - dropped + (above < below ? unit : 0), places);
            }
        }

        return null;
    }

    private static ShortestDecimal OfText(double magnitude)
    {
        Span<char> buffer = stackalloc char[32];
        magnitude.TryFormat(buffer, out int length, default, CultureInfo.InvariantCulture);

        // For two powers of two, 2^-25 and 2^-958, .NET prints 16 digits that belong to the double below.
        if (double.IsPow2(magnitude) && double.Parse(buffer[..length], CultureInfo.InvariantCulture) != magnitude)
        {
            magnitude.TryFormat(buffer, out length, "E16", CultureInfo.InvariantCulture);
        }

        ReadOnlySpan<char> text = buffer[..length];
        int places = 0;
        if (text.IndexOf('E') is >= 0 and int exponentAt)
        {
            places = -int.Parse(text[(exponentAt + 1)..], CultureInfo.InvariantCulture);
            text = text[..exponentAt];
        }

        long digits = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '.')
            {
                places += text.Length - i - 1;
            }
            else
            {
                digits = (digits * 10) + (text[i] - '0');
            }
        }

        return new(digits, places);
    }
}
