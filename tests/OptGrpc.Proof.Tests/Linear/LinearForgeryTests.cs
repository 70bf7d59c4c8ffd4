using OptGrpc.Client;
using OptGrpc.Hosting.Kinds.Linear;
using static OptGrpc.Proof.Tests.ForgeryTests;

namespace OptGrpc.Proof.Tests.Linear;

/// <summary>Each test spoils a true answer, or gives it to another request, and the checker must notice.</summary>
public class LinearForgeryTests
{
    private static SolveLinearRequest Workshop => Parse("""
        "maximize": true, "offset": -40,
        "variables": [{"objective": 30}, {"objective": 70, "min": 1, "max": 6}, {"objective": -1, "free": true}],
        "constraints": [{"coefficients": [2, 5, 0], "max": 40},
                        {"variables": [1, 0], "coefficients": [4, 3], "max": 44},
                        {"coefficients": [1, -3, 1], "min": 2, "max": 50}]
        """);

    private static SolveLinearRequest Conflicting => Parse("""
        "variables": [{}, {"max": 7}, {"free": true}],
        "constraints": [{"coefficients": [3, 0, 2], "max": 10}, {"coefficients": [0, 1, 1], "min": 25}]
        """);

    private static SolveLinearRequest Unbounded => Parse("""
        "variables": [{"objective": 1, "free": true}, {"min": 2}],
        "constraints": [{"coefficients": [1, 1], "min": 3, "max": 4}]
        """);

    [Fact]
    public void Optimum_WithAnyNumberChanged_IsRefused() =>
        AssertEveryChangeRefused(Answer(Workshop), answer => CertificateChecker.Check(Workshop, answer));

    [Fact]
    public void Optimum_WithAPartMissingOrMisstated_IsRefused() => AssertForgeriesRefused(
        Workshop,
        answer => answer.Analysis = null,
        answer => answer.Analysis.Certificate.Prices = null,
        answer => answer.Analysis.Certificate.Values.Denominator = "-" + answer.Analysis.Certificate.Values.Denominator,
        answer => answer.Analysis.Constraints[0].Binding = Binding.Both,
        answer => answer.Analysis.Constraints[0].LimitRange = new() { Upper = 39 },
        answer => answer.Analysis.Variables[0].ObjectiveRange = null,
        answer => answer.ObjectiveBounds.Upper = 1,
        answer => answer.Objective.Exact = "",
        answer => answer.Values.RemoveAt(2),
        answer => answer.Ray = new());

    [Fact]
    public void Optimum_OfAnotherModel_IsRefused()
    {
        void Refuse(string reason, Action<SolveLinearRequest> change)
        {
            var other = Workshop;
            change(other);
            AssertRefused(reason, CertificateChecker.Check(other, Answer(Workshop)));
        }

        Refuse("the price of constraints[0]", other => other.Maximize = false);
        Refuse("the price of constraints[0]", other => other.Constraints[0].Max = 41);
        Refuse("the level of constraints[1]", other => other.Constraints[1].Max = 43);
        Refuse("the value of variables[1] is outside", other => other.Variables[1].Max = 2);
        Refuse("variables[2] shows that a better plan", other => other.Variables[2].Objective = -2);
        Refuse("variables[0] is no whole number", other => other.Variables[0].Integer = true);
        Refuse("total", other => other.Offset = 0);
        Refuse("malformed", other => other.Variables[2].Min = 0);
        Refuse("malformed", other => other.Constraints[1].Variables[0] = 0);
    }

    [Fact]
    public void Conflict_Changed_IsRefused() => AssertForgeriesRefused(
        Conflicting,
        answer => answer.Outcome = Outcome.Optimal,
        answer => answer.Conflict.Limits.RemoveAt(2),
        answer => answer.Conflict.Limits.Add(answer.Conflict.Limits[2]),
        answer => answer.Conflict.Limits[0].Limit = LinearLimit.ConstraintMin,
        answer => answer.Conflict.Limits[1].Limit = LinearLimit.Unspecified,
        answer => answer.Conflict.Limits[2].Index = 3,
        answer => answer.Conflict.Limits[0].Multiplier += "0",
        answer => answer.Conflict.Limits[0].ValuesWithout = null,
        answer => answer.Conflict.Limits[0].ValuesWithout = answer.Conflict.Limits[1].ValuesWithout,
        answer => answer.Conflict.Limits[2].ValuesWithout =
            new() { Indexes = { 0, 2 }, Numerators = { "-20", "25" }, Denominator = "1" },
        answer => answer.Conflict.Shortfall = null,
        answer => answer.Conflict.Shortfall.Limit = 3,
        answer => answer.Conflict.Shortfall.Amount /= 2,
        answer => answer.Conflict.Shortfall.Reachable += 1);

    [Theory, InlineData("\"free\": true"), InlineData("\"min\": -9")]
    public void Conflict_ThatNeedsAMinimumOfZero_IsRefusedWithoutOne(string limit)
    {
        var other = Conflicting;
        other.Variables[0] = LinearVariable.Parser.ParseJson($"{{{limit}}}");

        AssertRefused("variables[0] may resolve", CertificateChecker.Check(other, Answer(Conflicting)));
    }

    [Fact]
    public void Ray_Changed_IsRefused() => AssertForgeriesRefused(
        Unbounded,
        answer => answer.Ray.Start = new() { Denominator = "1" },
        answer => answer.Ray.Direction = new() { Denominator = "1" },
        answer => answer.Ray.Direction.Numerators[0] += "0",
        answer => answer.Ray.Direction.Numerators[1] += "0",
        answer => answer.Ray.Direction = null);

    [Fact]
    public void Ray_OfABoundedModel_IsRefused()
    {
        var other = Unbounded;
        other.Variables[1].Max = 1e9;

        AssertRefused("a limit of variables[1]", CertificateChecker.Check(other, Answer(Unbounded)));
    }

    [Theory]
    [InlineData("0.333333333333", true), InlineData("0.33333333333", false), InlineData("333333333333", false)]
    public void Allowance_IsCheckedOnlyWhereANumberIsRounded(string coefficient, bool isWidened)
    {
        var request = Parse($$"""
            "allowance": 1e-6, "variables": [{"objective": 1, "free": true}],
            "constraints": [{"coefficients": [{{coefficient}}], "min": 0}]
            """);
        var answer = Answer(request);
        request.Allowance = 0;

        Assert.Equal(isWidened, answer.Values[0] < 0);
        Assert.Equal(!isWidened, CertificateChecker.Check(request, answer).IsProven);
    }

    private static SolveLinearRequest Parse(string fields) =>
        SolveLinearRequest.Parser.ParseJson($$"""{"detail": "DETAIL_ANALYSIS", {{fields}}}""");

    private static SolveLinearResponse Answer(SolveLinearRequest request)
    {
        var answer = LinearKind.Solve(request, default);
        Assert.Equal(new Verdict(true, ""), CertificateChecker.Check(request, answer));
        return answer;
    }

    private static void AssertForgeriesRefused(SolveLinearRequest request, params Action<SolveLinearResponse>[] all) =>
        Assert.All(all, forge =>
        {
            var forged = Answer(request);
            forge(forged);
            Assert.False(CertificateChecker.Check(request, forged).IsProven);
        });
}
