using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests;

/// <summary>Particular answers, worked by hand.</summary>
public class AnswerTests
{
    [Fact]
    public void Samples_GiveTheirKnownAnswersInTidyNumbers()
    {
        var (transport, grading, blend) =
            (Solve.Plain(Samples.Transport), Solve.Plain(Samples.Grading), Solve.Plain(Samples.Blend));

        Assert.Equal(new() { Value = 91.7, Rounded = "91.70", Exact = "91.7" }, transport.Minimum.Total);
        Assert.Equal(new() { Value = 105.87, Rounded = "105.87", Exact = "105.87" }, transport.Maximum.Total);
        Assert.Equal(new() { Value = 72.9, Rounded = "72.90", Exact = "72.9" }, grading.Average);
        Assert.Equal([40, 60], grading.Weights);
        Assert.Equal(new() { Value = 920, Rounded = "920.00" }, blend.Profit);
        Assert.Equal([200, 100], blend.Quantities);
    }

    [Theory]
    [InlineData(1, 1.005, "1.01", "1.005")]
    [InlineData(1, -1.005, "-1.01", "-1.005")]
    [InlineData(1, -0.004, "0.00", "-0.004")]
    [InlineData(0.1, 0.30000000000000004, "0.03", "0.030000000000000004")]
    [InlineData(1, 2.9802322387695312e-8, "0.00", "0.000000029802322387695312")]
    [InlineData(1e15, 1e15, "1000000000000000000000000000000.00", "1000000000000000000000000000000")]
    public void OneLaneOrOneBlend_IsRoundedOnceWithHalvesAwayFromZero(
        double quantity, double value, string rounded, string exact)
    {
        var transport = Solve.Proven(OneLane(quantity, value)).Minimum.Total;
        var blend = Solve.Plain(new SolveBlendRequest
        {
            Ingredients = { new Ingredient { Stock = quantity } },
            Blends = { new Blend { Percentages = { 100 }, Profit = value, MinQuantity = value < 0 ? quantity : 0 } },
        });

        Assert.Equal((rounded, exact), (transport.Rounded, transport.Exact));
        Assert.Equal(rounded, blend.Profit.Rounded);
    }

    [Fact]
    public void Transport_TotalTooLargeForADouble_KeepsItsText()
    {
        var total = Solve.Proven(OneLane(1e200, 2e200)).Maximum.Total;

        Assert.Equal((double.PositiveInfinity, $"2{new string('0', 400)}.00"), (total.Value, total.Rounded));
    }

    [Fact]
    public void Grading_MeanWithoutADecimal_IsAFraction()
    {
        var request = SolveGradingRequest.Parser.ParseJson(
            """{"exams": [{}], "students": [{"grades": [1]}, {"grades": [1]}, {"grades": [0]}]}""");

        Assert.Equal(new() { Value = 2.0 / 3, Rounded = "0.67", Exact = "2/3" }, Solve.Proven(request).Average);
    }

    [Theory]
    [InlineData(999_999_999.5, Outcome.Optimal)]
    [InlineData(999_999_999, Outcome.Infeasible)]
    public void Transport_RequireComplete_ForgivesUnderOnePartInABillion(double demand, Outcome outcome)
    {
        var request = OneLane(1e9, 1);
        (request.Destinations[0].Demand, request.RequireComplete) = (demand, true);

        Assert.Equal(outcome, Solve.Proven(request).Outcome);
    }

    [Fact]
    public void Transport_Bottleneck_IsNamedInDataAndInASentence()
    {
        var request = Samples.Transport;
        request.Sources[1].Capacities.Add([10, 25]);
        (request.RequireComplete, request.Detail) = (true, Detail.Total);

        var response = Solve.Plain(request);

        Assert.Equal(new() { Sources = { 1 }, Quantity = 50, Deliverable = 35 }, response.SupplyBottleneck);
        Assert.Equal(
            "Not everything can ship: \"cherry\" holds 50 but can deliver only 35, leaving 15 unshipped; "
                + "\"vanilla\", destination 2 and destination 3 together want 90 but can get only 75 "
                + "(\"apple\" can send no more), leaving 15 unmet.",
            response.Explanation);
    }

    [Fact]
    public void Transport_TotalsOnly_StillSaysWhatIsLeftAndWhere()
    {
        var request = Samples.Transport;
        (request.Sources[1].Supply, request.Detail, request.Objective) = (60, Detail.Total, Objective.Minimum);

        var response = Solve.Plain(request);

        Assert.Equal((90, 10, 0, false), (response.Shipped, response.Unshipped, response.Unmet, response.Complete));
        Assert.Equal([new Leftover { Index = 1, Quantity = 10 }], response.Minimum.Unshipped);
        Assert.Empty(response.Minimum.Shipments);
        Assert.Null(response.Maximum);
    }

    [Theory]
    [InlineData("""
        {"sources": [{"unitValues": [1, 10], "capacities": [0, 9]}], "destinations": [{"demand": 5}, {"demand": 5}]}
        """)]
    [InlineData("""{"sources": [{"unitValues": [1, 10]}], "destinations": [{}, {"demand": 5}]}""")]
    public void Transport_SourceWithoutSupply_IsPricedByALaneThatCouldCarryItsFirstUnit(string json) =>
        Assert.Equal([10], Solve.Proven(SolveTransportRequest.Parser.ParseJson(json)).Minimum.Analysis.SourcePrices);

    [Fact]
    public void Grading_ImpossibleWeights_AreExplained()
    {
        var (tooMuch, tooLittle) = (Samples.Grading, Samples.Grading);
        tooMuch.Exams[0].MinWeight = 45;
        (tooLittle.Exams[0].MaxWeight, tooLittle.Exams[1].MaxWeight) = (20, 70);

        Assert.Equal(
            "Weights must sum to 100, but the minimum weights of \"essay\" and exam 2 sum to 105.",
            Solve.Proven(tooMuch).Explanation);
        Assert.Equal(
            "Weights must sum to 100, but the maximum weights of \"essay\" and exam 2 reach only 90.",
            Solve.Proven(tooLittle).Explanation);
    }

    [Fact]
    public void Blend_NoBestPlan_IsExplained()
    {
        var (overbooked, endless) = (Samples.Blend, Samples.Blend);
        overbooked.Blends[0].MinQuantity = 240;
        endless.Blends[0].Percentages.Clear();

        Assert.Equal(
            "Stock cannot cover the minimum quantities: \"mild\" needs 120 of \"brie\", whose stock is 100.",
            Solve.Proven(overbooked).Explanation);
        Assert.Equal(
            "The profit is unbounded: \"mild\" earns a profit with no ingredient and no maximum quantity.",
            Solve.Proven(endless).Explanation);
    }

    [Fact]
    public void Blend_OrdersThatTakeExactlyTheStock_AreFeasibleThoughDoublesSayOtherwise()
    {
        var request = SolveBlendRequest.Parser.ParseJson("""
            {"ingredients": [{"stock": 0.3}],
             "blends": [{"percentages": [100], "profit": 10, "minQuantity": 0.1},
                        {"percentages": [100], "profit": -1, "minQuantity": 0.2}]}
            """);

        Assert.Equal("0.80", Solve.Plain(request).Profit.Rounded);
    }

    private static SolveTransportRequest OneLane(double quantity, double value) => new()
    {
        Sources = { new Source { Supply = quantity, UnitValues = { value } } },
        Destinations = { new Destination { Demand = quantity } },
    };
}
