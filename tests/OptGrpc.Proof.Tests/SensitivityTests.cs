using OptGrpc.Proof.Tests.Oracles;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests;

/// <summary>Prices and ranges are predictions: these tests change the input, solve again and compare.</summary>
public class SensitivityTests
{
    // Far above the rounding of doubles, and far below the gaps between these problems' corners.
    private const double Nudge = 1e-5;

    [Fact]
    public void Transport_Prices_PredictTheTotalAfterANudge() => Seeds.ForEach(150, random =>
    {
        // Quantities with many digits never tie, so no plan is degenerate and each price is the only valid one.
        double Quantity() => random.Next(1_000, 100_000_000) / 1000.0;
        var request = RandomProblems.Transport(
            random,
            random.Next(1, 7),
            random.Next(1, 7),
            Quantity,
            Numbers.SometimesNegative(random, Numbers.Cents(random)));
        request.Destinations.ToList().ForEach(destination => destination.Demand = Quantity());
        var before = Solve.Proven(request);

        for (int node = 0; node < request.Sources.Count + request.Destinations.Count; node++)
        {
            var nudged = request.Clone();
            int destination = node - request.Sources.Count;
            _ = destination < 0
                ? nudged.Sources[node].Supply += 0.0005
                : nudged.Destinations[destination].Demand += 0.0005;
            var after = Solve.Plain(nudged);

            foreach (var (plan, changed) in new[] { (before.Minimum, after.Minimum), (before.Maximum, after.Maximum) })
            {
                double price = destination < 0
                    ? plan.Analysis.SourcePrices[node]
                    : plan.Analysis.DestinationPrices[destination];
                Assert.Equal(price, (changed.Total.Value - plan.Total.Value) / 0.0005, 1e-4);
            }
        }
    });

    [Fact]
    public void Transport_BalancedProblem_PricesOfASourceAndADestinationAddUp() => Seeds.ForEach(40, random =>
    {
        int[] Split() =>
            [.. Enumerable.Range(0, 3).Select(_ => random.Next(1, 1_000_000)).Append(0).Append(1_000_000).Order()];
        var (supplies, demands) = (Split(), Split());
        var request = new SolveTransportRequest { Objective = Objective.Minimum };
        for (int i = 0; i < 4; i++)
        {
            request.Sources.Add(
                new Source
                {
                    Supply = supplies[i + 1] - supplies[i],
                    UnitValues = { Enumerable.Range(0, 4).Select(_ => random.Next(1000) / 100.0) },
                });
            request.Destinations.Add(new Destination { Demand = demands[i + 1] - demands[i] });
        }

        var before = Solve.Proven(request).Minimum;
        var (source, destination) = (random.Next(4), random.Next(4));
        request.Sources[source].Supply++;
        request.Destinations[destination].Demand++;

        double predicted = before.Analysis.SourcePrices[source] + before.Analysis.DestinationPrices[destination];
        Assert.Equal(predicted, Solve.Plain(request).Minimum.Total.Value - before.Total.Value, 1e-6);
        Assert.Equal(0, before.Analysis.DestinationPrices.Max());
    });

    [Fact]
    public void Grading_GainPerPoint_PredictsTheAverageWithOneMorePoint() => Seeds.ForEach(100, random =>
    {
        var request = RandomProblems.Grading(random, 5, random.Next(2, 7), Numbers.Whole(random, 100));
        var before = Solve.Proven(request);

        var exams = before.Analysis?.Exams ?? [];
        foreach (var (exam, analysis) in exams.Index().Where(each => before.Weights[each.Index] < 100))
        {
            var nudged = request.Clone();
            nudged.Exams[exam].MinWeight = nudged.Exams[exam].MaxWeight = before.Weights[exam] + 1;
            var after = Solve.Plain(nudged);

            Assert.Equal(analysis.HasGainPerPoint, after.Outcome == Outcome.Optimal);
            Assert.Equal(analysis.GainPerPoint, (after.Average ?? before.Average).Value - before.Average.Value, 1e-9);
        }
    });

    [Fact]
    public void Blend_ShadowPrice_HoldsToTheEndsOfItsRangeAndNoFurther() => ForEachBlend((request, before) =>
    {
        foreach (var (index, ingredient) in before.Analysis.Ingredients.Index())
        {
            double stock = request.Ingredients[index].Stock;
            SolveBlendResponse With(double changed)
            {
                var nudged = request.Clone();
                nudged.Ingredients[index].Stock = changed;
                return Solve.Proven(nudged);
            }

            foreach (var (inside, outside) in Ends(ingredient.StockRange, stock))
            {
                PlanAssert.Near(
                    before.Profit.Value + (ingredient.ShadowPrice * (inside - stock)),
                    With(inside).Profit.Value,
                    scale: 1000);
                if (outside >= 0)
                {
                    Assert.NotEqual(
                        ingredient.ShadowPrice, With(outside.Value).Analysis?.Ingredients[index].ShadowPrice);
                }
            }
        }
    });

    [Fact]
    public void Blend_Plan_StaysBestToTheEndsOfEachProfitRangeAndNoFurther() => ForEachBlend((request, before) =>
    {
        foreach (var (index, blend) in before.Analysis.Blends.Index())
        {
            IEnumerable<double> QuantitiesWith(double profit)
            {
                var nudged = request.Clone();
                nudged.Blends[index].Profit = profit;
                return Solve.Proven(nudged).Quantities;
            }

            foreach (var (inside, outside) in Ends(blend.ProfitRange, request.Blends[index].Profit))
            {
                Assert.Equal(before.Quantities, QuantitiesWith(inside));
                if (outside is not null)
                {
                    Assert.NotEqual(before.Quantities, QuantitiesWith(outside.Value));
                }
            }
        }
    });

    [Fact]
    public void Blend_ReducedCost_PredictsTheProfitWhenALimitMoves() => ForEachBlend((request, before) =>
    {
        foreach (var (index, blend) in before.Analysis.Blends.Index().Where(each => each.Item.ReducedCost != 0))
        {
            var nudged = request.Clone();
            var limits = nudged.Blends[index];
            limits.MinQuantity = limits.MaxQuantity = before.Quantities[index] + Nudge;

            Assert.Equal(blend.ReducedCost, (Solve.Proven(nudged).Profit.Value - before.Profit.Value) / Nudge, 1e-4);
        }
    });

    [Fact]
    public void Blend_DegeneratePlan_HasRangesThatNeverReachTooFar() => Seeds.ForEach(60, random =>
    {
        var request = RandomProblems.Blend(
            random, 4, 5, Numbers.Whole(random, 2), () => 50 * random.Next(3), Numbers.Whole(random, 2));
        var before = Solve.Proven(request);

        foreach (var (index, ingredient) in (before.Analysis?.Ingredients ?? []).Index())
        {
            foreach (var (inside, _) in Ends(ingredient.StockRange, request.Ingredients[index].Stock))
            {
                var nudged = request.Clone();
                nudged.Ingredients[index].Stock = inside;
                double predicted = before.Profit.Value
                    + (ingredient.ShadowPrice * (inside - request.Ingredients[index].Stock));
                PlanAssert.Near(predicted, Solve.Plain(nudged).Profit.Value);
            }
        }
    });

    /// <summary>
    /// A point just inside each end and one just outside. For an open end, a point far out and no other.
    /// </summary>
    private static (double Inside, double? Outside)[] Ends(Interval range, double present) =>
    [
        range.HasLower ? (Math.Min(present, range.Lower + Nudge), range.Lower - Nudge) : (present - 1000, null),
        range.HasUpper ? (Math.Max(present, range.Upper - Nudge), range.Upper + Nudge) : (present + 1000, null),
    ];

    /// <summary>Problems whose numbers have enough digits that no plan is degenerate.</summary>
    private static void ForEachBlend(Action<SolveBlendRequest, SolveBlendResponse> property)
    {
        int optimal = 0;
        Seeds.ForEach(60, random =>
        {
            double Draw(int least, int most) => random.Next(least * 1000, most * 1000) / 1000.0;
            var request = RandomProblems.Blend(
                random,
                random.Next(1, 6),
                random.Next(1, 6),
                () => Draw(1, 500),
                () => Draw(5, 60),
                () => Draw(-1, 10));
            if (Solve.Proven(request) is { Outcome: Outcome.Optimal } before)
            {
                optimal++;
                property(request, before);
            }
        });
        Assert.InRange(optimal, 30, 60);
    }
}
