using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Numerics;

internal static class PowersOfTen
{
    /// <summary>The greatest power of ten that a double holds exactly.</summary>
    public const int LastExactDouble = 22;

    // Enough to span all doubles. Each is boxed so that threads may race to fill it in.
    private static readonly StrongBox<BigInteger>?[] Integers = new StrongBox<BigInteger>?[1024];

    public static ReadOnlySpan<double> Doubles =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    public static BigInteger Integer(int exponent) =>
        exponent < Integers.Length
            ? (Integers[exponent] ??= new(BigInteger.Pow(10, exponent))).Value
            : BigInteger.Pow(10, exponent);
}
