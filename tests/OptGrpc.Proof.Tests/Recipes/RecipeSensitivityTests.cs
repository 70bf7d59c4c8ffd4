using OptGrpc.Proof.Tests.Oracles;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Recipes;

/// <summary>Prices and ranges are predictions: these tests change the input, solve again and compare.</summary>
public class RecipeSensitivityTests
{
    // Far above the rounding of doubles, and far below the gaps between these problems' corners.
    private const double Nudge = 1e-6;

    [Fact]
    public void ShadowPrice_HoldsToTheEndsOfItsRangeAndNoFurther() => ForEachOptimum((request, before) =>
    {
        foreach (var (index, shown) in before.Analysis.Nutrients.Index().Where(each => each.Item.Binding != default))
        {
            SolveRecipeResponse With(double limit)
            {
                var nudged = request.Clone();
                var nutrient = nudged.Nutrients[index];
                _ = shown.Binding == Binding.Max ? 0 : nutrient.Min = limit;
                _ = shown.Binding == Binding.Min ? 0 : nutrient.Max = limit;
                bool isMalformed = nutrient is { HasMin: true, HasMax: true } && nutrient.Min > nutrient.Max;
                return isMalformed ? new() : Solve.Proven(nudged);
            }

            foreach (var (inside, outside) in Ends(shown.LimitRange, before.Levels[index]))
            {
                AssertPredicted(before, shown.ShadowPrice * (inside - before.Levels[index]), With(inside));
                if (outside is not null && !before.Analysis.Degenerate)
                {
                    Assert.NotEqual(shown.ShadowPrice, With(outside.Value).Analysis?.Nutrients[index].ShadowPrice);
                }
            }
        }
    });

    [Fact]
    public void ReducedCost_PricesAnIngredientsLimitOverItsRange() => ForEachOptimum((request, before) =>
    {
        foreach (var (index, shown) in before.Analysis.Ingredients.Index().Where(each => each.Item.Binding != default))
        {
            foreach (var (inside, _) in Ends(shown.LimitRange, before.Quantities[index]))
            {
                var nudged = request.Clone();
                _ = shown.Binding == Binding.Max ? 0 : nudged.Ingredients[index].MinQuantity = inside;
                _ = shown.Binding == Binding.Min ? 0 : nudged.Ingredients[index].MaxQuantity = inside;

                AssertPredicted(before, shown.ReducedCost * (inside - before.Quantities[index]), Solve.Plain(nudged));
            }
        }
    });

    [Fact]
    public void Recipe_StaysBestToTheEndsOfEachCostRange_AndAnIngredientEntersBelowItsEntryCost() =>
        ForEachOptimum((request, before) =>
    {
        foreach (var (index, shown) in before.Analysis.Ingredients.Index())
        {
            SolveRecipeResponse With(double cost)
            {
                var nudged = request.Clone();
                nudged.Ingredients[index].Cost = cost;
                return Solve.Proven(nudged);
            }

            var (present, quantity) = (request.Ingredients[index].Cost, before.Quantities[index]);
            foreach (var (inside, outside) in Ends(shown.CostRange, present))
            {
                AssertPredicted(before, quantity * (inside - present), With(inside));
                if (outside is not null && !before.Analysis.Degenerate)
                {
                    Assert.NotEqual(before.Quantities, With(outside.Value).Quantities);
                }
            }

            if (shown.HasEntryCost && !before.Analysis.Degenerate)
            {
                Assert.Equal(quantity, With(shown.EntryCost + Nudge).Quantities[index]);
                var cheaper = With(shown.EntryCost - Nudge);
                Assert.True(cheaper.Outcome == Outcome.Unbounded || cheaper.Quantities[index] > quantity);
            }
        }
    });

    private static void AssertPredicted(SolveRecipeResponse before, double change, SolveRecipeResponse after) =>
        PlanAssert.Near(before.Cost.Value + change, after.Cost.Value, scale: 1 + Math.Abs(before.Cost.Value));

    /// <summary>A point just inside each end and one just outside. For an open end, a point far out.</summary>
    private static (double Inside, double? Outside)[] Ends(Interval range, double present) =>
    [
        range.HasLower ? (Math.Min(present, range.Lower + Nudge), range.Lower - Nudge) : (present - 1000, null),
        range.HasUpper ? (Math.Max(present, range.Upper - Nudge), range.Upper + Nudge) : (present + 1000, null),
    ];

    /// <summary>Half the problems have small whole numbers, and so are often degenerate.</summary>
    private static void ForEachOptimum(Action<SolveRecipeRequest, SolveRecipeResponse> property)
    {
        var degeneracies = new List<bool>();
        Seeds.ForEach(160, random =>
        {
            var whole = Numbers.Whole(random, 2);
            var request = random.Next(2) == 0
                ? RandomRecipes.Everyday(random, random.Next(1, 5), random.Next(3, 8))
                : RandomRecipes.Of(random, (3, 5, 1), whole, () => random.Next(1, 1000), whole);
            if (Solve.Proven(request) is { Outcome: Outcome.Optimal } before)
            {
                degeneracies.Add(before.Analysis.Degenerate);
                property(request, before);
            }
        });
        Assert.InRange(degeneracies.Count(each => each), 10, degeneracies.Count - 50);
    }
}
