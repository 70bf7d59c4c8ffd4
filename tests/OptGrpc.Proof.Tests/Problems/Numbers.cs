using System.Globalization;

namespace OptGrpc.Proof.Tests.Problems;

/// <summary>Seeded sources of non-negative numbers, each of a kind that has troubled some solver.</summary>
internal static class Numbers
{
    public static Func<double> Whole(Random random, int most) => () => random.Next(most + 1);

    public static Func<double> Cents(Random random) => () => random.Next(1001) / 100.0;

    public static Func<double> Awkward(Random random) => random.Next(14) switch
    {
        0 => Whole(random, 1),
        1 => Whole(random, 3),
        2 => Whole(random, 100),
        3 => Cents(random),
        4 => () => random.Next(400) / 200.0,
        5 => () => random.NextDouble() * 1000,
        6 => () => random.Next(1, 4) / (double)random.Next(1, 80),
        7 => () => random.Next(4) == 0 ? 1e30 : random.Next(100_000) / 10_000.0,
        8 => () => random.NextInt64(100_000_000_000_000) / 100.0,
        9 => () => Scientific(random.Next(1000), random.Next(-12, 10)),
        10 => () => 1 + (random.Next(4) * Math.ScaleB(1, -52)),

        // Straddles the limit of each integer width in turn.
        11 => Whole(random, 1 << random.Next(22, 31)),
        12 => Scaled(random, Math.Pow(10, random.Next(10, 40))),
        _ => random.Next(4) == 0 ? () => Extreme(random) : Cents(random),
    };

    public static Func<double> SometimesNegative(Random random, Func<double> draw) =>
        random.Next(3) == 0 ? () => random.Next(3) == 0 ? -draw() : draw() : draw;

    public static Func<double> SometimesZero(Random random, Func<double> draw) =>
        random.Next(3) == 0 ? () => random.Next(5) == 0 ? 0 : draw() : draw;

    private static Func<double> Scaled(Random random, double most) => () => Math.Floor(random.NextDouble() * most);

    private static double Extreme(Random random) => random.Next(6) switch
    {
        0 => double.MaxValue,
        1 => double.Epsilon,
        2 => -0.0,
        _ => Scientific(random.Next(1000), random.Next(-325, 305)),
    };

    private static double Scientific(int digits, int exponent) =>
        double.Parse(FormattableString.Invariant($"{digits}e{exponent}"), CultureInfo.InvariantCulture);
}
