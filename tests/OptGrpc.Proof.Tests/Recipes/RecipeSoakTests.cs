using OptGrpc.Client;

namespace OptGrpc.Proof.Tests.Recipes;

/// <summary>Awkward recipes, each proved by the checker. OPTGRPC_SOAK_CASES sets how many.</summary>
public class RecipeSoakTests
{
    private const double Tolerance = 1e-9;

    private static readonly int Cases = Seeds.SoakCases;

    [Fact]
    public void Recipe_AwkwardProblems_AreProvenAndTheQuickPathAgrees()
    {
        var outcomes = new List<Outcome>();
        Seeds.ForEach(Cases, random =>
        {
            var request = RandomRecipes.Awkward(random, random.Next(25) == 0 ? 20 : random.Next(2) == 0 ? 7 : 3);

            var proven = Solve.Proven(request);
            var plain = Solve.Plain(request);

            outcomes.Add(proven.Outcome);
            Assert.Equal((proven.Outcome, proven.Cost?.Rounded), (plain.Outcome, plain.Cost?.Rounded));
            if (plain.Outcome != Outcome.Optimal)
            {
                Assert.True(CertificateChecker.Check(request, plain).IsProven);
            }
            else if (plain.CostBounds is { HasLower: true, HasUpper: true } bounds)
            {
                // The exact path's bounds are the tightest there are, so any true ones enclose them.
                Assert.InRange(proven.CostBounds.Lower, bounds.Lower, bounds.Upper);
                Assert.InRange(proven.CostBounds.Upper, bounds.Lower, bounds.Upper);
                Assert.InRange(plain.Cost!.Value, bounds.Lower, bounds.Upper);
                if (!plain.Quantities.Equals(proven.Quantities))
                {
                    AssertHolds(request, plain);
                }
            }
        });
        Assert.All(
            [Outcome.Optimal, Outcome.Infeasible, Outcome.Unbounded],
            outcome => Assert.InRange(outcomes.Count(each => each == outcome), Cases / 100, Cases));
    }

    /// <summary>Checks a recipe as a caller would, in doubles and with no certificate.</summary>
    private static void AssertHolds(SolveRecipeRequest request, SolveRecipeResponse response)
    {
        foreach (var (index, (level, size)) in request.Levels(response.Quantities, request.Nutrients.Count).Index())
        {
            var limits = request.Nutrients[index];
            Assert.Equal(level, response.Levels[index], Tolerance * size);
            Assert.InRange(
                response.Levels[index],
                limits.HasMin ? limits.Min : double.MinValue,
                limits.HasMax ? limits.Max : double.MaxValue);
        }

        double sum = response.Quantities.Sum();
        Assert.Equal(request.HasBatch ? request.Batch : sum, sum, Tolerance * sum);
        foreach (var (ingredient, quantity, share) in request.Ingredients.Zip(response.Quantities, response.Shares))
        {
            double most = ingredient.HasMaxQuantity ? ingredient.MaxQuantity : double.MaxValue;
            Assert.InRange(quantity, ingredient.MinQuantity, most);
            Assert.Equal(quantity, share * sum, Tolerance * sum);
        }

        double[] costs = [.. request.Ingredients.Zip(response.Quantities, (each, quantity) => each.Cost * quantity)];
        Assert.Equal(costs.Sum(), response.Cost.Value, Tolerance * costs.Sum(Math.Abs));
    }
}
