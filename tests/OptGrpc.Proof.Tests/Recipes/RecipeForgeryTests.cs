using OptGrpc.Client;

namespace OptGrpc.Proof.Tests.Recipes;

/// <summary>Each test spoils a true answer in several ways, one at a time, and the checker must notice.</summary>
public class RecipeForgeryTests
{
    [Fact]
    public void Optimum_WithAnyNumberChanged_IsRejected() => AssertRejected(
        RandomRecipes.Feed,
        answer => answer.Outcome = Outcome.Infeasible,
        answer => answer.Outcome = Outcome.Unspecified,
        answer => answer.Cost.Rounded = "287.02",
        answer => answer.Cost.Value = Math.BitIncrement(answer.Cost.Value),
        answer => answer.CostBounds.Lower = 287.03,
        answer => answer.Quantities[0] += 1e-9,
        answer => answer.Quantities.RemoveAt(3),
        answer => answer.Shares[1] += 1e-9,
        answer => answer.Levels[0] = 18.5,
        answer => answer.Analysis = null,
        answer => answer.Analysis.Degenerate = true,
        answer => answer.Analysis.Nutrients[0].ShadowPrice /= 1000,
        answer => answer.Analysis.Nutrients[1].Binding = Binding.Min,
        answer => answer.Analysis.Nutrients[1].LimitRange = null,
        answer => answer.Analysis.Ingredients[3].ReducedCost = 0,
        answer => answer.Analysis.Ingredients[3].EntryCost += 0.01,
        answer => answer.Analysis.Ingredients[3].ClearEntryCost(),
        answer => answer.Analysis.Ingredients[0].CostRange.Upper = 0.1,
        answer => answer.Analysis.Certificate.Quantities.Numerators[0] += "0",
        answer => answer.Analysis.Certificate.Quantities.Ingredients[2] = 9,
        answer => answer.Analysis.Certificate.Quantities.Denominator = "0",
        answer => answer.Analysis.Certificate.PriceNumerators[0] = "0",
        answer => answer.Analysis.Certificate.BatchPriceNumerator = "x");

    [Fact]
    public void Optimum_OfAProblemWithAnotherBestRecipe_IsRejected()
    {
        var answer = Solve.Proven(RandomRecipes.Feed);
        var (cheaper, looser, tighter) = (RandomRecipes.Feed, RandomRecipes.Feed, RandomRecipes.Feed);
        cheaper.Ingredients[3].Cost = 0.1;
        looser.Nutrients[0].Min = 17;
        tighter.Ingredients[1].MaxQuantity = 200;

        Assert.Equal(
            [
                "ingredients[3] shows that a better plan may exist",
                "the price of nutrients[0] shows that a better plan may exist",
                "the value of ingredients[1] is outside its limits",
            ],
            new[] { cheaper, looser, tighter }.Select(request => CertificateChecker.Check(request, answer).Reason));
    }

    [Fact]
    public void Conflict_Changed_IsRejected() => AssertRejected(
        InfeasibleFeed(),
        answer => answer.Outcome = Outcome.Unbounded,
        answer => answer.Conflict = null,
        answer => answer.Conflict.Limits.RemoveAt(0),
        answer => answer.Conflict.Limits.Add(answer.Conflict.Limits[0]),
        answer => answer.Conflict.Limits[0].Limit = RecipeLimit.NutrientMax,
        answer => answer.Conflict.Limits[0].Limit = RecipeLimit.Unspecified,
        answer => answer.Conflict.Limits[0].Index = -1,
        answer => answer.Conflict.Limits[0].Multiplier += "0",
        answer => answer.Conflict.Limits[0].Multiplier = "0",
        answer => answer.Conflict.Limits[0].RecipeWithout = null,
        answer => answer.Conflict.Limits[0].RecipeWithout = answer.Conflict.Limits[1].RecipeWithout,
        answer => answer.Conflict.Shortfall.Amount *= 1000,
        answer => answer.Conflict.BatchMultiplier = "0");

    [Fact]
    public void Conflict_WithoutAShortfallAsFromRelease11_IsProven()
    {
        var answer = Solve.Plain(InfeasibleFeed());
        answer.Conflict.Shortfall = null;

        Assert.True(CertificateChecker.Check(InfeasibleFeed(), answer).IsProven);
    }

    [Fact]
    public void Conflict_WithANeedlessLimit_IsRejectedThoughItIsAConflict()
    {
        var request = InfeasibleFeed();
        var answer = Solve.Proven(request);
        answer.Conflict.BatchMultiplier += "000000";
        answer.Conflict.Limits.ToList().ForEach(limit => limit.Multiplier += "000000");
        var needless = answer.Conflict.Limits[0].Clone();
        (needless.Limit, needless.Index, needless.Multiplier) = (RecipeLimit.NutrientMax, 1, "1");
        answer.Conflict.Limits.Insert(1, needless);

        request.Detail = Detail.Analysis;
        Assert.EndsWith("is not shown to be needed", CertificateChecker.Check(request, answer).Reason);
    }

    [Fact]
    public void Conflict_OfAFeasibleProblem_IsRejected() =>
        Assert.False(CertificateChecker.Check(RandomRecipes.Feed, Solve.Plain(InfeasibleFeed())).IsProven);

    [Fact]
    public void Unbounded_Changed_IsRejected() => AssertRejected(
        SolveRecipeRequest.Parser.ParseJson("""
            {"nutrients": [{"min": 1, "max": 2}],
             "ingredients": [{"cost": -2, "contents": [1]}, {"cost": 1, "contents": [-1]}, {"maxQuantity": 1}]}
            """),
        answer => answer.Unbounded.Start = new() { Denominator = "1" },
        answer => answer.Unbounded.Direction = new() { Denominator = "1" },
        answer => answer.Unbounded.Direction = null,
        answer => answer.Unbounded.Direction.Numerators[0] += "0",
        answer => answer.Unbounded.Direction.MergeFrom(
            new ExactQuantities { Ingredients = { 2 }, Numerators = { "1" } }));

    private static SolveRecipeRequest InfeasibleFeed()
    {
        var request = RandomRecipes.Feed;
        request.Nutrients[0].Min = 40;
        request.Ingredients[3].MaxQuantity = 10;
        return request;
    }

    private static void AssertRejected(SolveRecipeRequest request, params Action<SolveRecipeResponse>[] forgeries)
    {
        request.Detail = Detail.Analysis;
        var answer = Solve.Proven(request);
        Assert.All(forgeries, forge =>
        {
            var forged = answer.Clone();
            forge(forged);
            Assert.False(CertificateChecker.Check(request, forged).IsProven);
        });
    }
}
