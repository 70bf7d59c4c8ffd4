using OptGrpc.Client;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Blends;

public class BlendAnalysisTests
{
    [Fact]
    public void SkipRanges_LeavesOutTheRangesAndNothingElse()
    {
        var expected = Solve.Proven(Samples.Blend);
        expected.Analysis.Ingredients.ToList().ForEach(ingredient => ingredient.StockRange = null);
        expected.Analysis.Blends.ToList().ForEach(blend => blend.ProfitRange = null);

        Assert.Equal(expected, Solve.Proven(new SolveBlendRequest(Samples.Blend) { SkipRanges = true }));
        Assert.False(CertificateChecker.Check(Samples.Blend, expected).IsProven);
    }

    [Fact]
    public void Degenerate_IsSetExactlyWhenSomePriceIsOneSided()
    {
        int degenerate = 0;
        Seeds.ForEach(200, random =>
        {
            var request = RandomProblems.Blend(
                random, 3, 4, Numbers.Whole(random, 4), () => 50 * random.Next(3), Numbers.Whole(random, 3));
            if (Solve.Proven(request).Analysis is { } analysis)
            {
                bool IsOneSided(IngredientSensitivity shown, Ingredient given) =>
                    shown.StockRange.Lower == given.Stock
                    || (shown.StockRange.HasUpper && shown.StockRange.Upper == given.Stock);
                bool anyOneSided = analysis.Ingredients.Zip(request.Ingredients, IsOneSided).Contains(true);
                Assert.Equal(anyOneSided, analysis.Degenerate);
                degenerate += analysis.Degenerate ? 1 : 0;
            }
        });
        Assert.InRange(degenerate, 20, 180);
    }

    [Fact]
    public void Check_PlanFalselyCalledDegenerate_IsRejected()
    {
        var response = Solve.Proven(Samples.Blend);
        response.Analysis.Degenerate = true;

        Assert.Equal("the plan is not degenerate", CertificateChecker.Check(Samples.Blend, response).Reason);
    }
}
