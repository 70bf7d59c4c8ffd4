using System.Numerics;
using System.Runtime.InteropServices;

namespace OptGrpc.Solvers.Numerics;

/// <summary>Tells the numbers that a spreadsheet has rounded: those with a fraction and 12 or more digits.</summary>
internal static class RoundedNumbers
{
    private const long SmallestOfTwelveDigits = 100_000_000_000;

    // Nearly all typed numbers have at most four places, and under this they have at most 11 digits.
    private const double TypedScale = 1e4, TypedLimit = 1e7;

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
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var areTyped = Vector<long>.AllBitsSet;
        foreach (var vector in vectors)
        {
            var isShort = Vector.Equals(Vector.Round(vector * TypedScale) / TypedScale, vector)
                & Vector.LessThan(Vector.Abs(vector), new(TypedLimit));
            areTyped &= isShort | Vector.Equals(Vector.Floor(vector), vector);
        }

        int firstInDoubt = areTyped == Vector<long>.AllBitsSet ? vectors.Length * Vector<double>.Count : 0;
        foreach (double value in values[firstInDoubt..])
        {
            if (IsRounded(value))
            {
                return true;
            }
        }

        return false;
    }
}
