using OptGrpc.Client;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests;

/// <summary>A plan that is not called degenerate promises that its prices hold in both directions.</summary>
public class TransportDegeneracyTests
{
    [Fact]
    public void Prices_OfAPlanThatIsNotDegenerate_HoldUpAndDown()
    {
        int held = 0, broken = 0;
        Seeds.ForEach(300, random =>
        {
            var request = RandomProblems.Transport(
                random, random.Next(1, 5), random.Next(1, 5), () => random.Next(1, 9), Numbers.Whole(random, 9));
            request.Objective = Objective.Minimum;
            var response = Solve.Proven(request);
            if (!response.Complete)
            {
                var plan = response.Minimum;
                bool holds = PricesHold(request, plan, 0.25) && PricesHold(request, plan, -0.25);
                Assert.True(holds || plan.Analysis.Degenerate);
                held += plan.Analysis.Degenerate ? 0 : 1;
                broken += holds ? 0 : 1;
            }
        });

        Assert.True(held > 50 && broken > 20, $"{held} plans kept their prices, and {broken} did not.");
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(4, false)]
    public void BalancedPlan_IsDegenerate_WhenASourceExactlyFillsADestination(double firstDemand, bool isDegenerate)
    {
        var request = new SolveTransportRequest
        {
            Sources =
            {
                new Source { Supply = 5, UnitValues = { 1, 9 } },
                new Source { Supply = 5, UnitValues = { 9, 1 } },
            },
            Destinations = { new Destination { Demand = firstDemand }, new Destination { Demand = 10 - firstDemand } },
        };
        var response = Solve.Proven(request);
        Assert.Equal(isDegenerate, response.Minimum.Analysis.Degenerate);

        response.Minimum.Analysis.Degenerate = !isDegenerate;
        Assert.False(CertificateChecker.Check(request, response).IsProven);

        // A server of version 1.0 does not send the flag.
        response.Minimum.Analysis.ClearDegenerate();
        Assert.True(CertificateChecker.Check(request, response).IsProven);
    }

    private static bool PricesHold(SolveTransportRequest request, TransportPlan plan, double nudge)
    {
        bool Holds(double price, Action<SolveTransportRequest> change)
        {
            var nudged = request.Clone();
            change(nudged);
            return Solve.Plain(nudged).Minimum.Total.Value == plan.Total.Value + (price * nudge);
        }

        return plan.Analysis.SourcePrices.Index()
                .All(each => Holds(each.Item, nudged => nudged.Sources[each.Index].Supply += nudge))
            && plan.Analysis.DestinationPrices.Index()
                .Where(each => request.Destinations[each.Index].Demand > 0)
                .All(each => Holds(each.Item, nudged => nudged.Destinations[each.Index].Demand += nudge));
    }
}
