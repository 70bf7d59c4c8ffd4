using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Numerics;

/// <summary>For short searches, where a mispredicted branch costs more than all the arithmetic.</summary>
internal static class Branchless
{
    /// <summary>Takes the value and its place if it is less than the least so far.</summary>
    /// <remarks>The difference may wrap around, but adding it back wraps the other way.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void KeepLeast<T>(ref T least, ref int leastAt, T value, int place)
        where T : IBinaryInteger<T>
    {
        int mask = -(value < least ? 1 : 0);
        least += (value - least) & T.CreateTruncating(mask);
        leastAt += (place - leastAt) & mask;
    }

    /// <summary>For numbers whose difference does not overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long first, long second) => first + ((second - first) & ((second - first) >> 63));
}
