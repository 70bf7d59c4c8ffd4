using OptGrpc.Client;
using static OptGrpc.Proof.Tests.ForgeryTests;

namespace OptGrpc.Proof.Tests.Choices;

/// <summary>Short proofs of each rule, and the nearest proofs or models for which that rule must not hold.</summary>
public class ProofRuleTests
{
    // Whole x and y with x + y = 1 and x = y. Only halves would do.
    private const string Halves = """
        "variables": [{"integer": true}, {"integer": true}],
        "constraints": [{"coefficients": [1, 1], "min": 1, "max": 1}, {"coefficients": [1, -1], "min": 0, "max": 0}]
        """;

    private const string Branch = """{"branch": {"variable": 0, "value": 0}}""";
    private const string Below = """{"contradiction": {"rows": [0, 1], "multipliers": [1, 1]}}""";
    private const string Above = """{"contradiction": {"rows": [0, 1], "multipliers": [-0.25, -0.25]}}""";

    // The greatest y with y <= 2x and y <= 2 - 2x is 1, but 0 when x is whole.
    private const string Roof = """
        "maximize": true, "variables": [{"integer": true}, {"objective": 1}],
        "constraints": [{"coefficients": [-2, 1], "max": 0}, {"coefficients": [2, 1], "max": 2}]
        """;

    private const string Cut = """
        {"cut": {"variables": [1], "coefficients": [-1], "min": 0, "splitVariables": [0], "splitCoefficients": [1],
                 "splitValue": 0, "below": {"rows": [0, 3], "multipliers": [-1, -2]},
                 "above": {"rows": [1, 3], "multipliers": [-1, 2]}}}
        """;

    private const string UseCut = """{"contradiction": {"rows": [2, 3], "multipliers": [1, 1]}}""";

    [Fact]
    public void Branch_WithBothCasesEnded_IsProven() => AssertProven(Check(Halves, null, Branch, Below, Above));

    [Fact]
    public void Branch_Misused_IsRefused()
    {
        AssertRefused("leaves a case open", Check(Halves, null));
        AssertRefused("leaves a case open", Check(Halves, null, Branch, Below));
        AssertRefused("after its last case", Check(Halves, null, Branch, Below, Above, Above));
        AssertRefused("step 1 of the proof shows no", Check(Halves, null, Branch, Above, Below));
        AssertRefused("step 2 of the proof shows no", Check(Halves, null, Branch, Below, Below));
        AssertRefused("step 2", Check(Halves, null, Branch.Replace("0}", "-1}"), Below, Above));
        AssertRefused("no integer variable", Check(Halves, null, Branch.Replace("0,", "2,"), Below, Above));
        AssertRefused("no integer variable", Check(Roof, "0", Branch.Replace("0,", "1,")));
    }

    [Fact]
    public void Branch_AHundredThousandDeep_NeedsNoStack()
    {
        var answer = new SolveLinearResponse { Outcome = Outcome.Infeasible, Search = new() { Proof = new() } };
        answer.Search.Proof.Steps.AddRange(Enumerable.Range(0, 100_000)
            .Select(depth => new ProofStep { Branch = new() { Value = 99_999 - depth } }));
        answer.Search.Proof.Steps.Add(ProofStep.Parser.ParseJson(Below));
        answer.Search.Proof.Steps.AddRange(Enumerable.Repeat(ProofStep.Parser.ParseJson(Above), 100_000));

        AssertProven(CertificateChecker.Check(SolveLinearRequest.Parser.ParseJson($"{{{Halves}}}"), answer));
    }

    [Theory]
    [InlineData("""{}""")]
    [InlineData("""{"contradiction": {"rows": [0]}}""")]
    [InlineData("""{"contradiction": {"rows": [3], "multipliers": [1]}}""")]
    [InlineData("""{"contradiction": {"rows": [-1], "multipliers": [1]}}""")]
    [InlineData("""{"contradiction": {"rows": [0], "multipliers": [0]}}""")]
    [InlineData("""{"contradiction": {"rows": [0], "multipliers": ["NaN"]}}""")]
    [InlineData("""{"contradiction": {"rows": [0], "multipliers": ["Infinity"]}}""")]
    [InlineData("""{"contradiction": {"rows": [0], "exactMultipliers": ["0"]}}""")]
    [InlineData("""{"contradiction": {"rows": [0, 1], "multipliers": [1], "exactMultipliers": ["1"]}}""")]
    [InlineData("""{"tightening": {}}""")]
    [InlineData("""{"tightening": {"combination": {}, "variables": [0]}}""")]
    [InlineData("""{"tightening": {"combination": {}, "variables": [2], "limits": [1]}}""")]
    [InlineData("""{"cut": {}}""")]
    [InlineData("""{"cut": {"variables": [0, 0], "coefficients": [1, 1], "below": {}, "above": {}}}""")]
    [InlineData("""{"cut": {"variables": [2], "coefficients": [1], "below": {}, "above": {}}}""")]
    public void Step_Malformed_IsRefused(string step) => AssertRefused("malformed", Check(Halves, null, step));

    [Fact]
    public void Contradiction_FromALimitThatIsNotThere_IsRefused()
    {
        AssertRefused("row 0 does not have", Check(Roof, "0", Contradiction("0", "1")));
        AssertRefused("row 2 does not have", Check(Roof, "0", Contradiction("2", "-1")));
        AssertRefused("row 2 does not have", Check(Roof, null, Contradiction("2", "1")));
    }

    [Theory]
    [InlineData("1", true), InlineData("0.99999999999999999999999999999999999999999", false)]
    [InlineData("4/3", true), InlineData("2/3", false)]
    public void Bound_HoldsFromTheOptimumOn(string bound, bool holds) =>
        Assert.Equal(holds, Check(Roof, bound, Contradiction("0, 1, 2", "-0.5, -0.5, 1")).IsProven);

    [Theory]
    [InlineData("multipliers", "1, 3", true), InlineData("multipliers", "0.1, 0.3", false)]
    [InlineData("multipliers", "5e-324, 1.5e-323", true), InlineData("multipliers", "1, 3.0000000000000004", false)]
    [InlineData("exactMultipliers", "\"1000000000000000000000000001\", \"3000000000000000000000000003\"", true)]
    [InlineData("exactMultipliers", "\"1000000000000000000000000001\", \"3000000000000000000000000004\"", false)]
    public void Contradiction_ThatMustCancelAFreeVariable_TakesMultipliersExactly(string field, string all, bool holds)
    {
        const string Model = """
            "variables": [{"free": true}, {"integer": true}],
            "constraints": [{"coefficients": [0.3, 0], "min": 1}, {"coefficients": [-0.1, 0], "min": 0}]
            """;

        string step = $$$"""{"contradiction": {"rows": [0, 1], "{{{field}}}": [{{{all}}}]}}""";
        Assert.Equal(holds, Check(Model, null, step).IsProven);
    }

    [Theory]
    [InlineData("1e-300", "1e300", "1", false), InlineData("1e-300", "1e300", "1.0000000000000002", true)]
    [InlineData("1e300", "1e-300", "1", false), InlineData("1e300", "1e-300", "1.0000000000000002", true)]
    [InlineData("0.1", "3", "0.3", false), InlineData("0.1", "3", "0.30000000000000004", true)]
    [InlineData("1", "1e19", "1e19", false), InlineData("1", "1e19", "1.0000000000000002e19", true)]
    public void Contradiction_AtATie_DoesNotHold(string coefficient, string max, string min, bool holds)
    {
        string model = $$"""
            "variables": [{"max": {{max}}}, {"integer": true}],
            "constraints": [{"coefficients": [{{coefficient}}, 0], "min": {{min}}}]
            """;

        Assert.Equal(holds, Check(model, null, Contradiction("0", "1")).IsProven);
    }

    [Theory]
    [InlineData("0.8", true, true), InlineData("1", true, false), InlineData("0.8", false, false)]
    public void Rounding_OfAVariablesLimits_IsForIntegers(string max, bool isInteger, bool holds)
    {
        string model = $$"""
            "variables": [{"min": 0.2, "max": {{max}}, "integer": {{(isInteger ? "true" : "false")}}},
                          {"integer": true}]
            """;

        Assert.Equal(holds, Check(model, null, Contradiction("", "")).IsProven);
    }

    [Theory]
    [InlineData("0.4, 0.6, 0", "0.1", true), InlineData("0.4, 0.6, 0", "-0.1", true)]
    [InlineData("0.4, 0.6, 0", "0.2", false), InlineData("0.4, 0.6, 0.2", "0.1", false)]
    public void Rounding_OfARow_IsToItsDivisor(string coefficients, string level, bool holds)
    {
        string model = $$"""
            "variables": [{"integer": true, "free": true}, {"integer": true, "free": true}, {}],
            "constraints": [{"coefficients": [{{coefficients}}], "min": {{level}}, "max": {{level}}}]
            """;

        Assert.Equal(holds, Check(model, null, Contradiction("0, 0", "1, -1")).IsProven);
    }

    [Theory]
    [InlineData("9.5", true), InlineData("29/3", false), InlineData("7", true)]
    public void Rounding_OfTheObjective_LeavesOutTheOffsetAndTheBoundItself(string bound, bool holds)
    {
        // At least 2.5 is needed, for a cost of 3 * 3 + 0.5.
        const string Model = """
            "offset": 0.5, "variables": [{"integer": true, "objective": 3}, {"max": 1}],
            "constraints": [{"coefficients": [2, 1], "min": 6}]
            """;

        Assert.Equal(holds, Check(Model, bound, Contradiction("0, 1", "3, -2")).IsProven);
    }

    [Theory]
    [InlineData("0", "1", true), InlineData("0", "0.5", true), InlineData("0", "1.5", false)]
    [InlineData("1", "1", false), InlineData("0, 1", "1, 0", false)]
    public void Tightening_OfAnInteger_IsRoundedAndGoesNoFurther(string variables, string limits, bool holds)
    {
        string step = Tightening("0, 1", "1, 1", variables, limits);

        Assert.Equal(holds, Check(Halves, null, step, Above).IsProven);
    }

    [Theory]
    [InlineData("1", "", true), InlineData("0.9999999999999999", "", false), InlineData("1", "\"free\": true,", false)]
    public void Tightening_OfAFraction_GoesNoFurtherThanIsImplied(string limit, string ofX, bool holds)
    {
        string model = Roof.Replace("{\"integer", $"{{{ofX} \"integer").Replace("\"max\": 2", "\"max\": 1");

        Assert.Equal(holds, Check(model, "1", Tightening("1", "-1", "1", limit), Contradiction("2", "1")).IsProven);
    }

    [Fact]
    public void Tightening_EndsWithItsCase()
    {
        string yIsZero = Tightening("0", "-1", "1", "0"), noBetter = Contradiction("2", "1");

        AssertProven(Check(Roof, "0", Branch, yIsZero, noBetter, Tightening("1", "-1", "1", "0"), noBetter));
        AssertRefused("step 3 of the proof shows no", Check(Roof, "0", Branch, yIsZero, noBetter, noBetter));
    }

    [Fact]
    public void Cut_ThatHoldsInBothCases_IsProven() => AssertProven(Check(Roof, "0", Cut, UseCut));

    [Theory]
    [InlineData("no valid cut", "\"min\": 0", "\"min\": 1e-300")]
    [InlineData("no valid cut", "\"splitValue\": 0", "\"splitValue\": 1")]
    [InlineData("no valid cut", "\"splitValue\": 0", "\"splitValue\": -1")]
    [InlineData("no valid cut", "\"splitCoefficients\": [1]", "\"splitCoefficients\": [2]")]
    [InlineData("splits on a fraction", "\"splitVariables\": [0]", "\"splitVariables\": [1]")]
    [InlineData("row 3 does not have", "[-1, -2]", "[-1, 2]")]
    [InlineData("row 3 does not have", "[-1, 2]", "[-1, -2]")]
    public void Cut_Changed_IsRefused(string reason, string part, string forged) =>
        AssertRefused(reason, Check(Roof, "0", Cut.Replace(part, forged), UseCut));

    [Fact]
    public void Cut_AfterABranch_IsRefused() => AssertRefused("cut after a branch", Check(Roof, "0", Branch, Cut));

    [Fact]
    public void Proof_LeftOut_ProvesNothing()
    {
        var request = SolveLinearRequest.Parser.ParseJson($"{{{Halves}}}");
        var answer = new SolveLinearResponse { Outcome = Outcome.Infeasible, Search = new() };
        Verdict missing = CertificateChecker.Check(request, answer);
        answer.Search.ProofTooLarge = true;
        Verdict tooLarge = CertificateChecker.Check(request, answer);

        Assert.Equal((false, false), (missing.IsProven, missing.IsIncomplete));
        Assert.Equal((false, true), (tooLarge.IsProven, tooLarge.IsIncomplete));
    }

    private static string Contradiction(string rows, string multipliers) =>
        $$$"""{"contradiction": {"rows": [{{{rows}}}], "multipliers": [{{{multipliers}}}]}}""";

    private static string Tightening(string rows, string multipliers, string variables, string limits) => $$$"""
        {"tightening": {"combination": {"rows": [{{{rows}}}], "multipliers": [{{{multipliers}}}]},
                        "variables": [{{{variables}}}], "limits": [{{{limits}}}]}}
        """;

    private static void AssertProven(Verdict verdict) => Assert.Equal(new(true, ""), verdict);

    /// <summary>Checks the claim that no plan is better than a bound or, without one, that there is no plan.</summary>
    private static Verdict Check(string model, string? bound, params string[] steps)
    {
        var search = new Search { Proof = new() { Steps = { steps.Select(ProofStep.Parser.ParseJson) } } };
        if (bound is not null)
        {
            double[] parts = [.. bound.Split('/').Select(double.Parse), 1];
            double value = parts[0] / parts[1];
            search.Limit = SearchLimit.Work;
            search.Bound = new() { Value = value, Rounded = $"{value:F2}", Exact = bound };
        }

        var answer = new SolveLinearResponse { Outcome = bound is null ? Outcome.Infeasible : Outcome.Unknown };
        answer.Search = search;
        return CertificateChecker.Check(SolveLinearRequest.Parser.ParseJson($"{{{model}}}"), answer);
    }
}
