using System.Numerics;

namespace OptGrpc.Solvers.Numerics;

/// <summary>Tells the numbers that a spreadsheet has rounded: those with a fraction and 12 or more digits.</summary>
internal static class RoundedNumbers
{
    private const long SmallestOfTwelveDigits = 100_000_000_000;

    // Nearly all typed numbers have at most 11 digits in one of two ways: under 1e3 with 8 places, or under 1e7 with 4.
    private const double SmallLimit = 1e3, SmallScale = 1e8, TypedLimit = 1e7, TypedScale = 1e4;

    public static bool IsRounded(double value)
    {
        if (value == Math.Floor(value)
            || (Math.Abs(value) < TypedLimit && Math.Round(value * TypedScale) / TypedScale == value))
        {
            return false;
        }

        long digits = Math.Abs(ShortestDecimal.Of(value).Digits);
        while (digits >= SmallestOfTwelveDigits && digits % 10 == 0)
        {
            digits /= 10;
        }

        return digits >= SmallestOfTwelveDigits;
    }

    public static bool Any(ReadOnlySpan<double> values)
    {
        int first = 0;
        for (; first <= values.Length - Vector<double>.Count; first += Vector<double>.Count)
        {
            if (!AreTyped(new(values[first..])) && AnyOneByOne(values.Slice(first, Vector<double>.Count)))
            {
                return true;
            }
        }

        return AnyOneByOne(values[first..]);
    }

    private static bool AreTyped(Vector<double> values)
    {
        var magnitudes = Vector.Abs(values);
        var scales = Vector.ConditionalSelect(
            Vector.LessThan(magnitudes, new(SmallLimit)), new Vector<double>(SmallScale), new(TypedScale));
        var isShort = Vector.Equals(Vector.Round(values * scales) / scales, values)
            & Vector.LessThan(magnitudes, new(TypedLimit));
        return (isShort | Vector.Equals(Vector.Floor(values), values)) == Vector<long>.AllBitsSet;
    }

    private static bool AnyOneByOne(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (IsRounded(value))
            {
                return true;
            }
        }

        return false;
    }
}
