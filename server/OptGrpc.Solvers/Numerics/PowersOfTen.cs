using System.Numerics;

namespace OptGrpc.Solvers.Numerics;

internal static class PowersOfTen
{
    /// <summary>The greatest power of ten that a double holds exactly.</summary>
    public const int LastExactDouble = 22;

    private static readonly BigInteger[] Integers = [.. Enumerable.Range(0, 64).Select(n => BigInteger.Pow(10, n))];

    public static ReadOnlySpan<double> Doubles =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    public static BigInteger Integer(int exponent) =>
        exponent < Integers.Length ? Integers[exponent] : BigInteger.Pow(10, exponent);
}
