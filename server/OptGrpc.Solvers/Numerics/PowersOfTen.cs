using System.Numerics;

namespace OptGrpc.Solvers.Numerics;

internal static class PowersOfTen
{
    /// <summary>The greatest power of ten that a double holds exactly.</summary>
    public const int LastExactDouble = 22;

    public static ReadOnlySpan<double> Doubles =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    public static BigInteger Integer(int exponent) =>
        exponent < Table<BigInteger>.Powers.Length ? Of<BigInteger>(exponent) : BigInteger.Pow(10, exponent);

    /// <summary>For an exponent within the span of doubles. A type that is too narrow gets the low bits.</summary>
    public static T Of<T>(int exponent)
        where T : IBinaryInteger<T> => Table<T>.Powers[exponent];

    private static class Table<T>
        where T : IBinaryInteger<T>
    {
        public static readonly T[] Powers = Build();

        private static T[] Build()
        {
            var powers = new T[680];
            powers[0] = T.One;
            for (int exponent = 1; exponent < powers.Length; exponent++)
            {
                powers[exponent] = powers[exponent - 1] * T.CreateTruncating(10);
            }

            return powers;
        }
    }
}
