using OptGrpc.Hosting.Kinds.Blend;
using OptGrpc.Proof.Tests.Oracles;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Blends;

/// <summary>The shapes that go to the general solver, and not to the dense tableau.</summary>
public class LargeBlendTests
{
    [Fact]
    public void SparseBlends_AgreeWithOrToolsAndAreProven() =>
        Seeds.ForEach(2, random => AssertSolved(Sparse(random, 800, parts: 3)));

    [Fact]
    public void BlendsWithManyMarketLimits_AgreeWithOrToolsAndAreProven() => Seeds.ForEach(6, random =>
    {
        var request = RandomProblems.Blend(
            random, random.Next(1, 6), 900, () => 0, Numbers.Whole(random, 99), Numbers.Cents(random));
        request.Ingredients.ToList().ForEach(ingredient => ingredient.Stock = random.Next(50, 300));
        request.Blends.ToList().ForEach(blend => blend.MaxQuantity = random.Next(1, 4));

        AssertSolved(request);
    });

    [Fact]
    public void DegenerateSparseBlend_AgreesWithOrToolsAndIsProven()
    {
        var random = new Random(1);
        var request = Sparse(random, 800, parts: 4);
        request.Ingredients.ToList().ForEach(ingredient => ingredient.Stock = 100 * random.Next(4));
        foreach (var blend in request.Blends)
        {
            (blend.Profit, blend.MinQuantity) = (random.Next(1, 4), 0);
            blend.Percentages.Clear();
            blend.Percentages.Add(blend.Ingredients.Select(_ => 25.0));
        }

        AssertSolved(request);
    }

    [Fact]
    public void Measure_SparseBlend_FollowsItsNonZeros()
    {
        long bytes = BlendKind.Measure(Sparse(new(1), 20_000, parts: 5)).MemoryBytes;

        Assert.InRange(bytes, 20_000_000, 400_000_000);
    }

    [Fact]
    public void Measure_SparseBlendThatDoublesCannotSettle_AllowsForItsExactValues()
    {
        var request = Sparse(new(1), 3000, parts: 5);
        long everyday = BlendKind.Measure(request).MemoryBytes;
        foreach (var blend in request.Blends)
        {
            blend.Percentages[0] = 1e-100;
        }

        Assert.InRange(BlendKind.Measure(request).MemoryBytes, 10 * everyday, long.MaxValue);
    }

    private static void AssertSolved(SolveBlendRequest request)
    {
        request.SkipRanges = true;
        var plain = Solve.Plain(request);

        PlanAssert.Holds(request, plain);
        PlanAssert.Near(OrTools.Blend(request)!.Value, plain.Profit.Value);
        Assert.InRange(Solve.Proven(request).Profit.Value, plain.ProfitBounds.Lower, plain.ProfitBounds.Upper);
    }

    /// <summary>A few stocks are empty, and a few blends have orders, limits or losses.</summary>
    private static SolveBlendRequest Sparse(Random random, int size, int parts)
    {
        var request = new SolveBlendRequest();
        for (int i = 0; i < size; i++)
        {
            request.Ingredients.Add(new Ingredient { Stock = i % 50 == 0 ? 0 : random.Next(100, 500) });
            int[] taken = [.. Enumerable.Range(0, parts).Select(_ => random.Next(size)).Distinct()];
            var blend = new Blend
            {
                Profit = random.Next(-50, 1000) / 100.0,
                Ingredients = { taken },
                Percentages = { taken.Select(_ => random.Next(1, 400) / 10.0) },
                MinQuantity = i % 9 == 0 && taken.All(ingredient => ingredient % 50 != 0) ? 2.5 : 0,
            };
            request.Blends.Add(i % 7 == 0 ? new Blend(blend) { MaxQuantity = 80 } : blend);
        }

        return request;
    }
}
