using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OptGrpc.Solvers.Numerics;

/// <summary>What <see cref="Vector{T}"/> lacks.</summary>
internal static class Vectors
{
    /// <summary>The least element of a vector of 32-bit or 64-bit numbers, none of them NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Least<T>(Vector<T> vector)
    {
        Vector128<T> least;
        if (Vector<byte>.Count == Vector128<byte>.Count)
        {
            least = vector.AsVector128();
        }
        else
        {
            var half = Vector<byte>.Count == Vector256<byte>.Count
                ? vector.AsVector256()
                : Vector256.MinNative(vector.AsVector512().GetLower(), vector.AsVector512().GetUpper());
            least = Vector128.MinNative(half.GetLower(), half.GetUpper());
        }

        var swapped = Vector128.Shuffle(least.AsInt32(), Vector128.Create(2, 3, 0, 1));
        least = Vector128.MinNative(least, swapped.As<int, T>());
        if (Vector128<T>.Count == 4)
        {
            swapped = Vector128.Shuffle(least.AsInt32(), Vector128.Create(1, 0, 3, 2));
            least = Vector128.MinNative(least, swapped.As<int, T>());
        }

        return least.ToScalar();
    }

    /// <summary>Bit i is set when element i is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong SignBits(Vector<long> vector) =>
        Vector<byte>.Count == Vector128<byte>.Count ? vector.AsVector128().ExtractMostSignificantBits()
        : Vector<byte>.Count == Vector256<byte>.Count ? vector.AsVector256().ExtractMostSignificantBits()
        : vector.AsVector512().ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<Vector<double>> left, ReadOnlySpan<Vector<double>> right)
    {
        // Two sums, because one would wait for its own last addition.
        right = right[..left.Length];
        var (even, odd) = (Vector<double>.Zero, Vector<double>.Zero);
        int i = 0;
        for (; i < left.Length - 1; i += 2)
        {
            even = Vector.MultiplyAddEstimate(left[i], right[i], even);
            odd = Vector.MultiplyAddEstimate(left[i + 1], right[i + 1], odd);
        }

        return Vector.Sum(i < left.Length ? Vector.MultiplyAddEstimate(left[i], right[i], even + odd) : even + odd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(Span<Vector<double>> target, double factor, ReadOnlySpan<Vector<double>> source)
    {
        source = source[..target.Length];
        var factors = new Vector<double>(factor);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Vector.MultiplyAddEstimate(source[i], factors, target[i]);
        }
    }

    public static void Scale(Span<Vector<double>> target, double factor)
    {
        foreach (ref var vector in target)
        {
            vector *= factor;
        }
    }
}
