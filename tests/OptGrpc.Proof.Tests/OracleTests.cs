using System.Globalization;
using OptGrpc.Proof.Tests.Oracles;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests;

/// <summary>Each solver against brute force on tiny problems, and against OR-Tools on larger ones.</summary>
public class OracleTests
{
    [Fact]
    public void Transport_TinyProblems_MatchBruteForce() => Seeds.ForEach(400, random =>
    {
        var value =
            Numbers.SometimesNegative(random, random.Next(2) == 0 ? Numbers.Cents(random) : Numbers.Whole(random, 2));
        var request =
            RandomProblems.Transport(random, random.Next(1, 4), random.Next(1, 4), Numbers.Whole(random, 4), value);

        AssertTransport(request, BruteForce.Transport(request));
    });

    [Theory]
    [InlineData(50, 50, 100, 30)]
    [InlineData(61, 37, 1, 30)]
    [InlineData(3, 2500, 20, 3)]
    [InlineData(2500, 3, 20, 3)]
    [InlineData(200, 200, 1000, 4)]
    public void Transport_LargerProblems_MatchOrTools(int sources, int destinations, int mostQuantity, int cases) =>
        Seeds.ForEach(cases, random =>
        {
            var value =
                Numbers.SometimesNegative(
                    random, random.Next(3) > 0 ? Numbers.Cents(random) : Numbers.Whole(random, 2));
            var request =
                RandomProblems.Transport(random, sources, destinations, Numbers.Whole(random, mostQuantity), value);
            var (shipped, least) = OrTools.Transport(request, sign: 1);

            AssertTransport(request, (shipped, least, OrTools.Transport(request, sign: -1).Total));
        });

    [Fact]
    public void Grading_ThreeExams_MatchBruteForceTiesIncluded() => Seeds.ForEach(150, random =>
    {
        var request =
            RandomProblems.Grading(random, random.Next(1, 4), 3, Numbers.Whole(random, random.Next(2) == 0 ? 1 : 100));

        Assert.Equal(BruteForce.Grading(request) ?? [], Solve.Plain(request).Weights);
    });

    [Fact]
    public void Grading_LargerProblems_MatchOrTools() => Seeds.ForEach(60, random =>
    {
        var request = RandomProblems.Grading(random, random.Next(1, 101), random.Next(1, 21), Numbers.Cents(random));

        var response = Solve.Plain(request);

        if (AssertSameOptimum(OrTools.Grading(request), response.Average))
        {
            PlanAssert.Holds(request, response);
        }
    });

    [Fact]
    public void Blend_TwoBlends_MatchBruteForce() => Seeds.ForEach(400, random =>
    {
        var request = RandomProblems.EverydayBlend(random, random.Next(1, 6), 2);
        if (Solve.Plain(request).Outcome != Outcome.Unbounded)
        {
            AssertBlend(request, BruteForce.Blend(request));
        }
    });

    [Theory]
    [InlineData(12, 9, 100)]
    [InlineData(50, 50, 30)]
    [InlineData(7, 400, 10)]
    [InlineData(300, 11, 10)]
    public void Blend_LargerProblems_MatchOrTools(int ingredients, int blends, int cases) =>
        Seeds.ForEach(cases, random =>
        {
            // Equal stocks, profits and shares make nearly every pivot degenerate.
            var request = random.Next(3) == 0
                ? RandomProblems.Blend(random, ingredients, blends, () => 10, () => 50 * random.Next(2), () => 1)
                : RandomProblems.EverydayBlend(random, ingredients, blends);

            AssertBlend(request, OrTools.Blend(request));
        });

    private static void AssertTransport(
        SolveTransportRequest request, (double Shipped, decimal Least, decimal Greatest) expected)
    {
        static decimal Amount(TransportPlan plan) => decimal.Parse(plan.Total.Exact, CultureInfo.InvariantCulture);

        var response = Solve.Proven(request);

        Assert.Equal(expected, (response.Shipped, Amount(response.Minimum), Amount(response.Maximum)));
        PlanAssert.Holds(request, response.Minimum);
        PlanAssert.Holds(request, response.Maximum);
    }

    private static void AssertBlend(SolveBlendRequest request, double? expected)
    {
        var response = Solve.Plain(request);

        if (AssertSameOptimum(expected, response.Profit))
        {
            PlanAssert.Holds(request, response);
            Assert.Equal(Solve.Proven(request).Profit.Rounded, response.Profit.Rounded);
        }
    }

    /// <returns>Whether there is an optimum.</returns>
    private static bool AssertSameOptimum(double? expected, Total? actual)
    {
        Assert.Equal(expected is null, actual is null);
        PlanAssert.Near(expected ?? 0, actual?.Value ?? 0);
        return actual is not null;
    }
}
