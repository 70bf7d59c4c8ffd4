using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

internal static class Comparisons
{
    /// <summary>One bit for each element of a comparison that holds, the first lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint ToBits(Vector<long> comparison) =>
        Vector<long>.Count == Vector128<long>.Count ? comparison.AsVector128().ExtractMostSignificantBits()
        : Vector<long>.Count == Vector256<long>.Count ? comparison.AsVector256().ExtractMostSignificantBits()
        : (uint)comparison.AsVector512().ExtractMostSignificantBits();
}
