using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OptGrpc.Solvers.Numerics;

/// <summary>How costs become narrow integers: exactly if they fit, or else roughly, for a first pass.</summary>
/// <param name="Factor">What values are multiplied by before rounding.</param>
/// <param name="Largest">The magnitude at which the products are cut off.</param>
/// <param name="IsExact">Whether nothing is rounded or cut off.</param>
internal readonly record struct CostRounding(double Factor, long Largest, bool IsExact)
{
    /// <summary>A round on reduced costs that does not shrink the worst this many times is the last.</summary>
    public const double LeastProgress = 100;

    // Values this many times the typical one are cut off, so that one 1e30 does not round all the others to 0.
    private const double OutlierRatio = 1e7;

    // Adding this to a double under 2^51 rounds it, and leaves the whole number in the low bits of the sum.
    private const double RoundingOffset = 3L << 51;

    /// <summary>Null unless every scaled value is short and at most <paramref name="room"/> in magnitude.</summary>
    public static CostRounding? Exact(in DecimalScale scale, long room) =>
        scale.IsShort && (long)Math.Round(scale.Largest * scale.ShortFactor) is var largest && largest <= room
            ? new(scale.ShortFactor, largest, IsExact: true)
            : null;

    /// <summary>Keeps as many digits of the sample's median as there is room for.</summary>
    public static CostRounding Rough(in DecimalScale scale, long room, CostSample? sample)
    {
        room = Math.Min(room, (long)ExactDecimal.ShortLimit);
        double cutOff = Math.Min(scale.Largest, sample?.Median * OutlierRatio ?? double.MaxValue);
        return new(Math.Min(room / cutOff, double.MaxValue), room, IsExact: false);
    }

    /// <summary>For reduced costs, of which the worst has the given size. Only those near 0 can matter.</summary>
    public static CostRounding ForReducedCosts(in DecimalScale scale, long room, double worst, long longestPath)
    {
        // A cut-off arc must be dearer than a whole path of the worst ones. A power of ten keeps exact ties exact.
        room = Math.Min(room, (long)ExactDecimal.ShortLimit);
        double places = Math.Floor(Math.Log10(room / (4.0 * longestPath)) - Math.Log10(worst));
        return new(Math.Pow(10, Math.Min(places, Math.Min(scale.Places, 308))), room, IsExact: false);
    }

    public void Apply<TCost>(ReadOnlySpan<double> values, Span<TCost> costs)
        where TCost : struct, IBinaryInteger<TCost>
    {
        if (values.Length < Vector<TCost>.Count)
        {
            for (int i = 0; i < values.Length; i++)
            {
                costs[i] = TCost.CreateTruncating((long)Math.Round(Math.Clamp(values[i] * Factor, -Largest, Largest)));
            }

            return;
        }

        var (factor, largest) = (new Vector<double>(Factor), new Vector<double>(Largest));
        int lastStart = values.Length - Vector<TCost>.Count;
        for (int next = 0; next < values.Length; next += Vector<TCost>.Count)
        {
            // The last vector overlaps the one before it.
            int start = Math.Min(next, lastStart);
            var low = Round(values[start..], factor, largest);
            var rounded = typeof(TCost) == typeof(long)
                ? low.As<long, TCost>()
                : Vector.Narrow(low, Round(values[(start + Vector<double>.Count)..], factor, largest)).As<int, TCost>();
            MemoryMarshal.Cast<TCost, Vector<TCost>>(costs[start..])[0] = rounded;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Round(ReadOnlySpan<double> values, Vector<double> factor, Vector<double> largest)
    {
        var offset = new Vector<double>(RoundingOffset);
        var scaled = Vector.MaxNative(Vector.MinNative(new Vector<double>(values) * factor, largest), -largest);
        return Vector.AsVectorInt64(scaled + offset) - Vector.AsVectorInt64(offset);
    }
}
