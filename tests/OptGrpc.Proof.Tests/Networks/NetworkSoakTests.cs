using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Networks;

/// <summary>Awkward networks, each proved by the checker. OPTGRPC_SOAK_CASES sets how many.</summary>
public class NetworkSoakTests
{
    private static readonly int Cases = Seeds.SoakCases;

    [Fact]
    public void AwkwardNetworks_AreProvenAndAgreeAtEveryDetail() => Seeds.ForEach(Cases, random =>
    {
        var request = RandomNetworks.Awkward(random, random.Next(random.Next(25) == 0 ? 40 : 9));

        var (proven, plain) = (Solve.Proven(request), Solve.Plain(request));

        proven.Analysis = null;
        Assert.Equal(proven, plain);
    });

    [Fact]
    public void LongChainsWithHugeCosts_AreProven() => Seeds.ForEach(Cases / 25, random =>
    {
        // Costs near the limit of each integer width, which a path then multiplies by its length.
        double largest = Math.Pow(10, random.Next(10) == 0 ? random.Next(300) : random.Next(10, 40));
        var cost = Numbers.SometimesNegative(random, () => Math.Floor(largest * (1 - (random.Next(3) / 1000.0))));
        var request = RandomNetworks.Chain(random, random.Next(2, random.Next(10) == 0 ? 3000 : 300), cost);

        var expected = request.Places[^1].Demand > request.Places[0].Supply ? Outcome.Infeasible : Outcome.Optimal;
        Assert.Equal(expected, Solve.Proven(request).Outcome);
    });

    [Fact]
    public void NetworksLargeEnoughForCostScaling_AreProven() =>
        Seeds.ForEach(Cases / 250, random => Solve.Proven(RandomNetworks.Awkward(random, random.Next(2500, 4000))));
}
