using OptGrpc.Hosting.Kinds.Network;
using OptGrpc.Solvers;
using static OptGrpc.Proof.Tests.Networks.NetworkSamples;
using Outcome = OptGrpc.V1.Outcome;

namespace OptGrpc.Proof.Tests.Networks;

/// <summary>Particular answers, each small enough to check on paper.</summary>
public class NetworkAnswerTests
{
    [Fact]
    public void Depot_GivesItsPlanCostsAndPrices()
    {
        var response = Solve.Proven(Depot);

        Assert.Equal(
            ("423", "356.5", "6", "60.5"),
            (response.Cost.Exact, response.LaneCost.Exact, response.SupplyCost.Exact, response.ShortageCost.Exact));
        Assert.Equal([30, 45, 25, 50, 30, 4], response.Flows);
        Assert.Equal([60, 49, 0, 0, 0], response.Supplied);
        Assert.Equal([60, 49, 75, 0, 0], response.Sent);
        Assert.Equal([0, 0, 0, 0, 11], response.Shortages);
        Assert.Equal([0.5, 0, 3.25, 4.25, 5.5], response.Analysis.Prices);
        Assert.Equal(new() { Index = 4, PerUnit = 1.75 }, Assert.Single(response.Analysis.LaneSavings));
        Assert.Equal(new() { Index = 2, PerUnit = 1.25 }, Assert.Single(response.Analysis.ThroughputSavings));
        Assert.False(response.Analysis.Degenerate);
    }

    [Fact]
    public void DetailTotal_LeavesOutThePlan()
    {
        var response = Solve.Plain(new SolveNetworkRequest(Depot) { Detail = V1.Detail.Total });

        Assert.Equal(("423.00", 11), (response.Cost.Rounded, response.Unmet));
        Assert.True(response is { Flows: [], Supplied: [], Received: [], Sent: [], Shortages: [], Analysis: null });
    }

    [Fact]
    public void Shortfall_NamesTheDemandAndWhatLimitsIt() => Assert.Equal(
        """Not all demands and minimums can be met: 55 is needed for the demand of "Ash", but only 40 can get """
            + """there, which is 15 too little. It is limited by the throughput of "Hub", and the capacity of the """
            + """lane from "Mill" to "Ash".""",
        Solve.Proven(ShortOfSupply).Explanation);

    [Fact]
    public void Surplus_NamesTheMinimumAndWhatLimitsIt() => Assert.Equal(
        """Not all minimums can be met: 90 must move for the minimum supply of "Works", but only 82 has anywhere """
            + """to go, which leaves 8. It is limited by the capacity of the lanes from "Works" to "Hub", from """
            + "\"Works\" to \"Birch\".",
        Solve.Proven(Surplus).Explanation);

    [Fact]
    public void Unbounded_NamesTheCycle() => Assert.Equal(
        """The cost is unbounded: each unit sent from "Hub" through "Ash" and back costs -0.5, and no capacity or """
            + "throughput limits that round trip.",
        Solve.Proven(Unbounded).Explanation);

    [Fact]
    public void NegativeCycle_InAnInfeasibleNetwork_IsInfeasible()
    {
        var request = Unbounded;
        request.Places.Add(new NetworkPlace { Demand = 1 });

        Assert.Equal(
            "Not all demands and minimums can be met: 1 is needed for the demand of place 6, but no lane leads there "
                + "from any supply.",
            Solve.Proven(request).Explanation);
    }

    [Theory]
    [InlineData("""{"places": [{}], "lanes": [{"cost": -2, "capacity": 1e30}]}""", "-2000000000000000000000000000000")]
    [InlineData("""{"places": [{"throughput": 7}], "lanes": [{"cost": -2}]}""", "-14")]
    [InlineData("""{"places": [{}], "lanes": [{"cost": 2, "minQuantity": 1.5}]}""", "3")]
    [InlineData("""{"places": [{"supply": 1e300, "supplyCost": 0.1, "demand": 3}]}""", "0.3")]
    [InlineData("""{"places": [{"supply": 5, "demand": 3, "shortageCost": -1}]}""", "-3")]
    [InlineData("{}", "0")]
    public void LoopsAndLonePlaces_HaveTheirExactCost(string json, string cost) =>
        Assert.Equal(cost, Solve.Proven(Parse(json)).Cost.Exact);

    [Fact]
    public void CycleThatSumsToZeroOnlyInDecimals_IsNotUnbounded()
    {
        var request = Parse(
            """
            {"places": [{}, {}, {}],
             "lanes": [{"to": 1, "cost": -0.1}, {"from": 1, "to": 2, "cost": -0.2}, {"from": 2, "cost": 0.3},
                       {"cost": 1e-30}]}
            """);
        Assert.Equal(Outcome.Optimal, Solve.Proven(request).Outcome);

        request.Lanes[2].Cost = Math.BitDecrement(0.3);
        Assert.Equal([0, 1, 2], Solve.Proven(request).Cycle.Lanes);
    }

    [Theory]
    [InlineData("""{"places": [{"supply": -1}]}""", "places[0].supply")]
    [InlineData("""{"places": [{}, {"supply": 1, "minSupply": 2}]}""", "places[1].min_supply")]
    [InlineData("""{"places": [{"supplyCost": "NaN"}]}""", "places[0].supply_cost")]
    [InlineData("""{"places": [{"demand": "Infinity"}]}""", "places[0].demand")]
    [InlineData("""{"places": [{"shortageCost": "-Infinity"}]}""", "places[0].shortage_cost")]
    [InlineData("""{"places": [{"throughput": -1}]}""", "places[0].throughput")]
    [InlineData("""{"places": [{}], "lanes": [{"from": -1}]}""", "lanes[0].from")]
    [InlineData("""{"places": [{}], "lanes": [{}, {"to": 1}]}""", "lanes[1].to")]
    [InlineData("""{"places": [{}], "lanes": [{"cost": "NaN"}]}""", "lanes[0].cost")]
    [InlineData("""{"places": [{}], "lanes": [{"minQuantity": 2, "capacity": 1}]}""", "lanes[0].min_quantity")]
    [InlineData("""{"places": [{}], "lanes": [{"minQuantity": "Infinity"}]}""", "lanes[0].min_quantity")]
    [InlineData("""{"places": [{}], "lanes": [{"capacity": -1}]}""", "lanes[0].capacity")]
    [InlineData("""{"places": [{}], "lanes": [{"capacity": "Infinity"}]}""", "lanes[0].capacity")]
    [InlineData("""{"detail": 9}""", "detail")]
    public void MalformedRequest_NamesTheField(string json, string field)
    {
        var faults = Assert.Throws<InvalidProblemException>(() => Solve.Plain(Parse(json))).Faults;

        Assert.Equal(field, Assert.Single(faults).Field);
    }

    [Fact]
    public void Measure_LongQuantities_CoversTheResponse()
    {
        var request = RandomNetworks.Chain(new(1), 2500, () => 1e-300);
        (request.Places[^1].Demand, request.Detail) = (1e-300, V1.Detail.Analysis);

        Assert.InRange(Solve.Plain(request).CalculateSize(), 1_000_000, NetworkKind.Measure(request).MemoryBytes / 3);
    }
}
