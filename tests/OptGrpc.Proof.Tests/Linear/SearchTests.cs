using OptGrpc.Client;
using OptGrpc.Hosting.Kinds.Linear;

namespace OptGrpc.Proof.Tests.Linear;

/// <summary>Searches that need cuts, and searches that are stopped. The checker proves every bound.</summary>
public class SearchTests
{
    [Fact]
    public void HardModels_UseEveryRule_AndAreProven()
    {
        var rules = new HashSet<ProofStep.RuleOneofCase>();
        Seeds.ForEach(Seeds.SoakCases / 500, random =>
        {
            var response = Solve.Proven(RandomIntegerModels.Hard(random, choices: 45));

            Assert.Equal((Outcome.Optimal, 0), (response.Outcome, response.Search.Gap));
            rules.UnionWith(response.Search.Proof.Steps.Select(step => step.RuleCase));
        });
        Assert.Equal(4, rules.Count);
    }

    /// <summary>Without flow covers, the bound of such a network stays far below its cost.</summary>
    [Fact]
    public void NetworkWithAChargeOnEveryLane_IsProvenInLittleWork()
    {
        const int Places = 40;
        var (request, random) = (new SolveNetworkRequest { Search = new() { Work = 30_000 } }, new Random(1));
        request.Places.Add(new NetworkPlace { Supply = 1e4 });
        for (int place = 1; place < Places; place++)
        {
            request.Places.Add(new NetworkPlace { Demand = random.Next(5, 60) });
            int[] sources = [random.Next(place), random.Next(Places), random.Next(Places)];
            request.Lanes.Add(
                sources.Select(from => new NetworkLane { From = from, To = place, FixedCost = random.Next(10, 99) }));
        }

        Assert.Equal(Outcome.Optimal, Solve.Proven(request).Outcome);
    }

    [Theory, InlineData(0), InlineData(20), InlineData(500), InlineData(3000), InlineData(6000)]
    public void LimitOnWork_GivesAProvenBound_AndTheSameAnswerEachTime(int work) => Seeds.ForEach(2, random =>
    {
        var request = new SolveLinearRequest(RandomIntegerModels.Hard(random, 120)) { Search = new() { Work = work } };

        var response = Solve.Proven(request);

        Assert.Contains(response.Outcome, new[] { Outcome.Feasible, Outcome.Unknown });
        Assert.Equal(SearchLimit.Work, response.Search.Limit);
        Assert.InRange(
            response.Search.Bound.Value, response.Objective?.Value ?? 0, response.Search.Relaxation.Value + 1e-6);
        Assert.Equal(response, Solve.Proven(request));
    });

    [Fact]
    public void LimitOnTheGap_StopsWithinIt()
    {
        var request = new SolveLinearRequest(RandomIntegerModels.Hard(new(1), 120)) { Search = new() { Gap = 0.02 } };

        var response = Solve.Proven(request);

        Assert.Equal((Outcome.Feasible, SearchLimit.Gap), (response.Outcome, response.Search.Limit));
        Assert.InRange(response.Search.Gap, double.Epsilon, 0.02);
    }

    [Fact]
    public void NoSeconds_GivesNoClaim()
    {
        var request = new SolveLinearRequest(RandomIntegerModels.Hard(new(1), 120)) { Search = new() { Seconds = 0 } };

        var response = Solve.Proven(request);

        Assert.Equal((Outcome.Unknown, SearchLimit.Seconds), (response.Outcome, response.Search.Limit));
        Assert.Null(response.Search.Bound);
    }

    [Fact]
    public void NoMoreMemory_DropsTheProof_AndThenStopsWithThePlan()
    {
        var request = new SolveLinearRequest(RandomIntegerModels.Hard(new(1), 300)) { Detail = Detail.Analysis };

        var response = LinearKind.Solve(request, new(default, new() { TryUseMemory = _ => false }));

        Assert.Equal((Outcome.Feasible, SearchLimit.Memory), (response.Outcome, response.Search.Limit));
        Assert.Equal((true, null), (response.Search.ProofTooLarge, response.Search.Proof));
    }

    [Fact]
    public void Progress_HasAPlanAndABound_AndTheHostCanStopTheSearch()
    {
        using var stop = new CancellationTokenSource();
        var request = new SolveLinearRequest(RandomIntegerModels.Hard(new(1), 300)) { Detail = Detail.Analysis };
        SolveLinearResponse? soFar = null;
        void Take(SolveLinearResponse progress)
        {
            // Another solve on the same thread must not disturb the search.
            Solve.Plain(new SolveLinearRequest { Variables = { new LinearVariable() } });
            soFar = progress;
            stop.CancelAfter(progress.Outcome == Outcome.Feasible ? 0 : Timeout.Infinite);
        }

        var response = LinearKind.Solve(request, new(default, new() { StopSearch = stop.Token }, Take));

        Assert.Equal(SearchLimit.ServerTime, response.Search.Limit);
        Assert.True(CertificateChecker.Check(request, response).IsProven);
        Assert.InRange(response.Objective.Value, soFar!.Objective.Value, soFar.Search.Bound.Value);
        Assert.Equal((request.Variables.Count, null), (soFar.Values.Count, soFar.Analysis));
    }

    [Theory]
    [InlineData("[4, 6, 0]", 7, Outcome.Infeasible)]
    [InlineData("[6, 10, 15]", 1, Outcome.Optimal)]
    [InlineData("[1001, -999, 0]", 1, Outcome.Optimal)]
    public void FreeIntegers_InAnEquation_EndInAVerdict(string coefficients, int level, Outcome outcome)
    {
        const string Free = """{"free": true, "integer": true}""";
        var request = SolveLinearRequest.Parser.ParseJson($$"""
            {"variables": [{{Free}}, {{Free}}, {{Free}}],
             "constraints": [{"coefficients": {{coefficients}}, "min": {{level}}, "max": {{level}}}]}
            """);

        Assert.Equal(outcome, Solve.Proven(request).Outcome);
    }

    [Fact]
    public void WholeNumbersTooLongForDoubles_EndAtALimit_WithAProvenBound()
    {
        var response = Solve.Proven(SolveLinearRequest.Parser.ParseJson("""
            {"maximize": true, "variables": [{"objective": 1, "integer": true}],
             "constraints": [{"coefficients": [3], "max": 1e30}]}
            """));

        Assert.Equal(SearchLimit.LargeNumbers, response.Search.Limit);
        Assert.Equal(30, response.Search.Bound.Exact.Length);
    }
}
