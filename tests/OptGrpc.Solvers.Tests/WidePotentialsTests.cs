using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Tests;

public class WidePotentialsTests
{
    [Fact]
    public void ReducedCost_OfAnySizeBesideItsTerms_HasTheExactSignAndSixDigits()
    {
        for (int seed = 0; seed < 5000; seed++)
        {
            var random = new Random(seed);
            double cost = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-20, 20));
            int places = Math.Max(0, 17 - (int)Math.Floor(Math.Log10(Math.Abs(cost)))) + random.Next(20);
            BigInteger Draw() => random.NextInt64(-9, 10) * BigInteger.Pow(7, random.Next(places + 40));
            var (tail, expected) = (Draw(), Draw());
            var potentials = new WidePotentials<BigInteger>(nodeCount: 2, places, default);
            potentials.Load([tail, DecimalScale.ToInteger<BigInteger>(cost, places) + tail - expected, Draw()]);

            double actual = potentials.ReducedCost(cost, tail: 0, head: 1) * Math.Pow(10, places);

            Assert.InRange(Math.Abs(actual - (double)expected), 0, 1e-6 * Math.Abs((double)expected));
        }
    }
}
