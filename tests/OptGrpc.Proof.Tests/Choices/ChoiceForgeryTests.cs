using OptGrpc.Client;
using OptGrpc.Hosting;

namespace OptGrpc.Proof.Tests.Choices;

/// <summary>Each test spoils a true answer of a search, or gives it to another request.</summary>
public class ChoiceForgeryTests
{
    private const string Workshop = """
        "blend": {"detail": 3, "ingredients": [{"stock": 42}, {"stock": 44}],
                  "blends": [{"amounts": [2, 3], "profit": 30, "fixedCost": 90, "integer": true},
                             {"amounts": [5, 4], "profit": 70, "fixedCost": 25, "integer": true}]}
        """;

    private const string Diet = """
        "recipe": {"detail": 3, "nutrients": [{"min": 47}, {"min": 21}],
                   "ingredients": [{"cost": 3, "contents": [9, 2], "integer": true},
                                   {"cost": 2, "contents": [3, 4], "integer": true}]}
        """;

    private const string Plants = """
        "network": {"detail": 3,
            "places": [{"supply": 80, "fixedCost": 500}, {"supply": 60, "fixedCost": 120},
                       {"supply": 50, "fixedCost": 150}, {"demand": 70}, {"demand": 30, "singleSource": true}],
            "lanes": [{"to": 3, "cost": 2}, {"from": 1, "to": 3, "cost": 6}, {"from": 2, "to": 3, "cost": 5},
                      {"from": 1, "to": 4, "cost": 1, "fixedCost": 7}, {"from": 2, "to": 4, "cost": 9}]}
        """;

    [Theory, InlineData(Workshop), InlineData(Diet), InlineData(Plants)]
    public async Task Search_Misstated_IsRefused(string problem)
    {
        BatchItem item = Parse(problem);
        BatchResult answer = await AnswerAsync(item);
        Action<Search>[] forgeries =
        [
            search => search.Proof = null,
            search => search.Proof.Steps.RemoveAt(search.Proof.Steps.Count - 1),
            search => search.Bound = null,
            search => search.Bound.Value += 1,
            search => search.Bound.Rounded += "0",
            search => search.Bound = new() { Value = 1e6, Rounded = "1000000.00", Exact = "1000000" },
            search => search.Bound = new() { Rounded = "0.00", Exact = "0" },
            search => search.Gap = 1e-300,
            search => search.ClearGap(),
            search => search.Limit = SearchLimit.Work,
        ];

        Assert.All(forgeries, forge =>
        {
            BatchResult forged = answer.Clone();
            forge(forged.Blend?.Search ?? forged.Recipe?.Search ?? forged.Network.Search);
            Assert.True(CertificateChecker.Check(item, forged) is { IsProven: false, IsIncomplete: false });
        });
    }

    [Theory]
    [InlineData(Workshop, "\"fixedCost\": 90", "\"fixedCost\": 1", "of the proof")]
    [InlineData(Workshop, "\"fixedCost\": 25", "\"fixedCost\": 26", "total")]
    [InlineData(Workshop, "\"amounts\": [2, 3], ", "", "earns without limit")]
    [InlineData(Diet, "\"min\": 47", "\"min\": 30", "of the proof")]
    [InlineData(Plants, "\"fixedCost\": 500", "\"fixedCost\": 100", "of the proof")]
    [InlineData(Plants, "\"fixedCost\": 7", "\"fixedCost\": 8", "total")]
    [InlineData(Plants, "\"demand\": 70", "\"demand\": 70, \"singleSource\": true", "places[3] has two sources")]
    public async Task Answer_ToAnotherRequest_IsRefused(string problem, string part, string other, string reason) =>
        ForgeryTests.AssertRefused(
            reason, CertificateChecker.Check(Parse(problem.Replace(part, other)), await AnswerAsync(Parse(problem))));

    [Theory]
    [InlineData("""
        "linear": {"variables": [{"objective": -1}, {}], "constraints": [{"coefficients": [2, -2], "min": 1, "max": 1}]}
        """)]
    [InlineData("""
        "blend": {"blends": [{"profit": 1}, {"minQuantity": 0.2, "maxQuantity": 0.8}]}
        """)]
    public async Task Unbounded_WithNoPlanInWholeUnits_IsRefused(string problem)
    {
        BatchItem item = Parse(problem);
        BatchResult answer = await AnswerAsync(item);
        item.Linear?.Variables.ToList().ForEach(variable => variable.Integer = true);
        item.Blend?.Blends[1].Integer = true;

        ForgeryTests.AssertRefused("the value of", CertificateChecker.Check(item, answer));
    }

    [Fact]
    public async Task Optimum_ThatLeavesAnUnlimitedCycleClosed_IsRefused()
    {
        BatchItem item = Parse("""
            "network": {"detail": 3, "places": [{}], "lanes": [{"cost": -1, "fixedCost": 5, "capacity": 2}]}
            """);
        BatchResult answer = await AnswerAsync(item);
        item.Network.Lanes[0].ClearCapacity();

        ForgeryTests.AssertRefused("earns without limit", CertificateChecker.Check(item, answer));
    }

    [Fact]
    public async Task StoppedSearch_IsProven_ButNotAsOptimalOrWithABetterBound()
    {
        var item = new BatchItem { Linear = HardModel.MarketSplit() };
        (item.Linear.Detail, item.Linear.Search) = (Detail.Analysis, new() { Work = 2000 });
        SolveLinearResponse answer = (await AnswerAsync(item)).Linear;
        Assert.Equal(Outcome.Feasible, answer.Outcome);

        (answer.Outcome, answer.Search.Limit) = (Outcome.Optimal, SearchLimit.Unspecified);
        ForgeryTests.AssertRefused("the bound does not fit", CertificateChecker.Check(item.Linear, answer));
        (answer.Search.Bound, answer.Search.Gap) = (answer.Objective, 0);
        ForgeryTests.AssertRefused("of the proof", CertificateChecker.Check(item.Linear, answer));
    }

    [Fact]
    public async Task ProofTooLarge_StillHasThePlanChecked()
    {
        BatchItem item = Parse(Diet);
        BatchResult answer = await AnswerAsync(item);
        (answer.Recipe.Search.Proof, answer.Recipe.Search.ProofTooLarge) = (null, true);
        Assert.True(CertificateChecker.Check(item, answer) is { IsProven: false, IsIncomplete: true });

        item.Recipe.Nutrients[0].Min = 1000;
        Assert.True(CertificateChecker.Check(item, answer) is { IsProven: false, IsIncomplete: false });
    }

    /// <summary>The proof of the best total must prove no worse one, however its numbers are then changed.</summary>
    [Fact]
    public async Task Proof_Tampered_NeverProvesAFalseBound()
    {
        var random = new Random(22);
        double[] Numbers() => [.. Enumerable.Range(0, 12).Select(_ => random.Next(10, 400) / 10.0)];
        for (int trial = 0; trial < 20; trial++)
        {
            var request = new SolveLinearRequest { Maximize = true, Detail = Detail.Analysis };
            request.Variables.Add(Numbers().Select(
                (profit, index) => new LinearVariable { Objective = profit, Integer = index > 1, Max = 3 }));
            request.Constraints.Add(
                Enumerable.Range(0, 4).Select(_ => new LinearConstraint { Coefficients = { Numbers() }, Max = 200 }));
            Search search = (await AnswerAsync(new() { Linear = request })).Linear.Search;
            search.ClearGap();
            var stopped = new SolveLinearResponse { Outcome = Outcome.Unknown, Search = search };
            Assert.True(CertificateChecker.Check(request, stopped).IsProven);

            request.Offset = 1e-30;
            for (int change = 0; change < 10; change++)
            {
                Assert.False(CertificateChecker.Check(request, stopped).IsProven);
                Tamper(search.Proof.Steps[random.Next(search.Proof.Steps.Count)], random);
            }
        }
    }

    private static void Tamper(ProofStep step, Random random)
    {
        step.Branch?.Value += 1;
        step.Cut?.Min += 1e6;
        step.Tightening?.Limits[0] += random.Next(2) == 0 ? 1 : -1;
        if (step.Contradiction is { Multipliers: [_, ..] multipliers })
        {
            multipliers[random.Next(multipliers.Count)] *= Math.ScaleB(1, random.Next(-300, 300));
        }
    }

    private static BatchItem Parse(string problem) => BatchItem.Parser.ParseJson($"{{{problem}}}");

    private static async Task<BatchResult> AnswerAsync(BatchItem item)
    {
        using var solver = new InProcessSolver(new OptGrpcOptions());
        BatchResult answer = await solver.SolveBatchAsync(new[] { item }.ToAsyncEnumerable()).SingleAsync();
        Assert.Equal(new Verdict(true, ""), CertificateChecker.Check(item, answer));
        return answer;
    }
}
