using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>
/// Arithmetic on a recipe where the caller keeps it: by vectors when it is dense, one by one when listed.
/// </summary>
internal static class BlendArithmetic
{
    /// <summary>The sum of each percentage times its ingredient's price.</summary>
    public static double Price(in BlendRecipe blend, ReadOnlySpan<double> prices)
    {
        var vectors = Split(blend, out var percentages, out var listed);
        double sum = Vectors.Dot(vectors, MemoryMarshal.Cast<double, Vector<double>>(prices));
        for (int i = vectors.Length * Vector<double>.Count; i < percentages.Length; i++)
        {
            sum += percentages[i] * prices[listed.IsEmpty ? i : listed[i]];
        }

        return sum * blend.PercentPerEntry;
    }

    /// <summary>Adds each percentage times a quantity to its ingredient's sum.</summary>
    public static void AddTo(Span<double> sums, in BlendRecipe blend, double quantity)
    {
        var vectors = Split(blend, out var percentages, out var listed);
        quantity *= blend.PercentPerEntry;
        Vectors.AddMultiple(MemoryMarshal.Cast<double, Vector<double>>(sums)[..vectors.Length], quantity, vectors);
        for (int i = vectors.Length * Vector<double>.Count; i < percentages.Length; i++)
        {
            sums[listed.IsEmpty ? i : listed[i]] += percentages[i] * quantity;
        }
    }

    /// <summary>
    /// The greatest product of a percentage and its ingredient's weight, and the range of the percentages.
    /// </summary>
    /// <returns>For <c>Least</c>, the least percentage above 0, or 1 if that is less.</returns>
    public static (double GreatestWeighted, double Least, double Greatest) Measure(
        in BlendRecipe blend, ReadOnlySpan<double> weights)
    {
        var vectors = Split(blend, out var percentages, out var listed);
        var weightVectors = MemoryMarshal.Cast<double, Vector<double>>(weights)[..vectors.Length];
        var (weighteds, leasts, greatests) = (Vector<double>.Zero, Vector<double>.One, Vector<double>.Zero);
        for (int i = 0; i < vectors.Length; i++)
        {
            weighteds = Vector.MaxNative(weighteds, vectors[i] * weightVectors[i]);
            var isPositive = Vector.GreaterThan(vectors[i], Vector<double>.Zero);
            leasts = Vector.MinNative(leasts, Vector.ConditionalSelect(isPositive, vectors[i], Vector<double>.One));
            greatests = Vector.MaxNative(greatests, vectors[i]);
        }

        var (weighted, least, greatest) =
            (-Vectors.Least(-weighteds), Vectors.Least(leasts), -Vectors.Least(-greatests));
        for (int i = vectors.Length * Vector<double>.Count; i < percentages.Length; i++)
        {
            weighted = double.MaxNative(weighted, percentages[i] * weights[listed.IsEmpty ? i : listed[i]]);
            least = double.MinNative(least, percentages[i] + (percentages[i] > 0 ? 0 : 1));
            greatest = double.MaxNative(greatest, percentages[i]);
        }

        return (Math.Abs(weighted) * blend.PercentPerEntry, least, greatest);
    }

    /// <returns>The leading percentages that vectors can take.</returns>
    private static ReadOnlySpan<Vector<double>> Split(
        in BlendRecipe blend, out ReadOnlySpan<double> percentages, out ReadOnlySpan<int> listed)
    {
        percentages = blend.Entries;
        listed = blend.Ingredients.Span;
        return listed.IsEmpty ? MemoryMarshal.Cast<double, Vector<double>>(percentages) : default;
    }
}
