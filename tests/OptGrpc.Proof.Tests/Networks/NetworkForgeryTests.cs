using OptGrpc.Client;
using static OptGrpc.Proof.Tests.ForgeryTests;
using static OptGrpc.Proof.Tests.Networks.NetworkSamples;

namespace OptGrpc.Proof.Tests.Networks;

/// <summary>The checker must refuse wrong answers, the self-consistent ones above all.</summary>
public class NetworkForgeryTests
{
    [Fact]
    public void Check_AnyOneNumberChanged_IsRefused()
    {
        foreach (var request in new[] { Depot, ShortOfSupply, Surplus, Unbounded })
        {
            AssertEveryChangeRefused(Solve.Proven(request), response => CertificateChecker.Check(request, response));
        }
    }

    [Fact]
    public void Check_TrueAnswerToANetworkWithOtherLimits_IsRefused()
    {
        static void Refuse(string reason, Action<SolveNetworkRequest> change) =>
            AssertRefused(reason, CertificateChecker.Check(Depot, Solve.Proven(DepotWith(change))));

        Refuse("better plan", other => other.Lanes[4].Capacity = 20);
        Refuse("better plan", other => other.Places[2].Throughput = 70);
        Refuse("better plan", other => other.Places[0].Supply = 50);
        Refuse("better plan", other => other.Lanes[5].MinQuantity = 6);
        Refuse("more than its capacity", other => other.Lanes[4].Capacity = 31);
        Refuse("less than its minimum", other => other.Lanes[5].MinQuantity = 0);
        Refuse("more than its throughput", other => other.Places[2].Throughput = 76);
        Refuse("more than its supply", other => other.Places[0].Supply = 61);
        Refuse("does not balance", other => other.Places[3].Demand = 54);
    }

    [Fact]
    public void Check_ShortageWhereNoneIsAllowed_IsRefused() => AssertRefused(
        "lacks what it may not",
        CertificateChecker.Check(DepotWith(request => request.Places[4].ClearShortageCost()), Solve.Proven(Depot)));

    [Fact]
    public void Check_ConflictThatTheNetworkDoesNotHave_IsRefused()
    {
        var open = ShortOfSupply;
        open.Lanes[4].ClearCapacity();

        AssertRefused("do not conflict", CertificateChecker.Check(Depot, Solve.Proven(ShortOfSupply)));
        AssertRefused("leads around", CertificateChecker.Check(open, Solve.Proven(ShortOfSupply)));
        AssertRefused("leads around", CertificateChecker.Check(Depot, Solve.Proven(Surplus)));
    }

    [Fact]
    public void Check_CycleThatIsLimitedOrHasNoPlanBehindIt_IsRefused()
    {
        var (limited, infeasible, response) = (Unbounded, Unbounded, Solve.Proven(Unbounded));
        limited.Places[2].Throughput = 1e9;
        infeasible.Places[3].Demand = 1e9;

        AssertRefused("limits the cycle", CertificateChecker.Check(limited, response));
        AssertRefused("does not balance", CertificateChecker.Check(infeasible, response));
        response.Cycle.Lanes.Clear();
        AssertRefused("does not earn", CertificateChecker.Check(Unbounded, response));
    }

    [Fact]
    public void Check_ValidPriceThatOneMoreUnitWouldExceed_IsRefused()
    {
        // The cheap lane is just full, so any price from 1 to 5 proves the plan, but one more unit costs 5.
        var request = Parse(
            """
            {"places": [{"supply": 9}, {"demand": 3}],
             "lanes": [{"to": 1, "cost": 1, "capacity": 3}, {"to": 1, "cost": 5}]}
            """);
        var response = Solve.Proven(request);
        Assert.Equal((5, true), (response.Analysis.Prices[1], response.Analysis.Degenerate));

        (response.Analysis.Prices[1], response.Analysis.Certificate.Prices[1]) = (1, "1");
        response.Analysis.LaneSavings[0] = new();
        AssertRefused("one more unit", CertificateChecker.Check(request, response));
    }

    [Fact]
    public void Check_AnswerWithoutACertificate_IsRefused() =>
        AssertRefused("DETAIL_ANALYSIS", CertificateChecker.Check(Depot, Solve.Plain(Depot)));
}
