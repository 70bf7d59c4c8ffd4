using OptGrpc.Proof.Tests.Oracles;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests;

/// <summary>Awkward problems, each proved by the checker. OPTGRPC_SOAK_CASES sets how many of each kind.</summary>
public class SoakTests
{
    private static readonly int Cases = Seeds.SoakCases;

    [Fact]
    public void Transport_AwkwardProblems_AreProvenAndAgreeAtEveryDetail() => ForEachSeed((random, largest) =>
    {
        var request = RandomProblems.AwkwardTransport(random, 2 * largest);

        var proven = Solve.Proven(request);
        var plain = Solve.Plain(request);

        Assert.Equal(proven.Minimum?.Total, plain.Minimum?.Total);
        Assert.Equal(proven.Maximum?.Shipments, plain.Maximum?.Shipments);
    });

    [Fact]
    public void Transport_DistancesAlongALine_AreProvenThoughOnlyTheirLastDigitsBreakTheTies() =>
        Seeds.ForEach(20, random =>
    {
        var request = RandomProblems.Transport(random, 40, 50, Numbers.Whole(random, 30), () => 0);
        double[] places = [.. Enumerable.Range(0, 90).Select(_ => random.NextDouble())];
        foreach (var (index, source) in request.Sources.Index())
        {
            for (int lane = 0; lane < source.UnitValues.Count; lane++)
            {
                int destination = source.Destinations.Count == 0 ? lane : source.Destinations[lane];
                source.UnitValues[lane] = 100 * Math.Abs(places[index] - places[40 + destination]);
            }
        }

        PlanAssert.Holds(request, Solve.Proven(request).Minimum);
    });

    [Fact]
    public void Grading_AwkwardProblems_AreProven() => ForEachSeed((random, largest) =>
    {
        var request = RandomProblems.AwkwardGrading(random, 2 * largest);

        Assert.Equal(Solve.Proven(request).Average, Solve.Plain(request).Average);
    });

    [Fact]
    public void Blend_AwkwardProblems_AreProvenAndTheQuickPathAgrees() => ForEachSeed((random, largest) =>
    {
        var request = RandomProblems.AwkwardBlend(random, largest);

        var proven = Solve.Proven(request);
        var plain = Solve.Plain(request);

        Assert.Equal((proven.Outcome, proven.Profit?.Rounded), (plain.Outcome, plain.Profit?.Rounded));
        if (plain.ProfitBounds is { HasLower: true, HasUpper: true } bounds)
        {
            // The exact path's bounds are the tightest there are, so any true ones enclose them.
            Assert.InRange(proven.ProfitBounds.Lower, bounds.Lower, bounds.Upper);
            Assert.InRange(proven.ProfitBounds.Upper, bounds.Lower, bounds.Upper);
            Assert.InRange(plain.Profit!.Value, bounds.Lower, bounds.Upper);
        }

        // Checking in doubles needs numbers whose products neither overflow nor underflow.
        var numbers = request.Blends.SelectMany(
            blend => blend.Percentages.Append(blend.Profit).Append(blend.MinQuantity).Append(blend.MaxQuantity));
        if (plain.Outcome == Outcome.Optimal
            && numbers.Concat(request.Ingredients.Select(each => each.Stock))
            .All(number => Math.Abs(number) is 0 or (> 1e-60 and < 1e60)))
        {
            PlanAssert.Holds(request, plain);
        }
    });

    private static void ForEachSeed(Action<Random, int> property) =>
        Seeds.ForEach(Cases, random => property(random, random.Next(25) == 0 ? 20 : random.Next(2) == 0 ? 7 : 3));
}
