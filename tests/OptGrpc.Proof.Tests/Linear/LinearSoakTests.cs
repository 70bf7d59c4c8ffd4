using OptGrpc.Client;

namespace OptGrpc.Proof.Tests.Linear;

/// <summary>Awkward linear models, each proved by the checker. OPTGRPC_SOAK_CASES sets how many.</summary>
public class LinearSoakTests
{
    private const double Tolerance = 1e-9;

    [Fact]
    public void Linear_AwkwardModels_AreProvenAndTheQuickPathAgrees()
    {
        var outcomes = new List<Outcome>();
        Seeds.ForEach(Seeds.SoakCases, random =>
        {
            var request = RandomModels.Awkward(random, random.Next(25) == 0 ? 20 : random.Next(2) == 0 ? 7 : 3);
            if (random.Next(8) == 0)
            {
                request.Allowance = 1e-9;
            }

            outcomes.Add(AssertProvenAndAgreed(request));
        });
        Assert.All(
            [Outcome.Optimal, Outcome.Infeasible, Outcome.Unbounded],
            outcome => Assert.InRange(outcomes.Count(each => each == outcome), outcomes.Count / 100, outcomes.Count));
    }

    [Fact]
    public void Linear_LargeSparseModels_AreProvenAndTheQuickPathAgrees() => Seeds.ForEach(
        Seeds.SoakCases / 100,
        random => AssertProvenAndAgreed(RandomModels.Everyday(random, 130, random.Next(100, 300), fill: 0.015)));

    private static Outcome AssertProvenAndAgreed(SolveLinearRequest request)
    {
        var (proven, plain) = (Solve.Proven(request), Solve.Plain(request));
        Assert.Equal((proven.Outcome, proven.Objective?.Rounded), (plain.Outcome, plain.Objective?.Rounded));
        Assert.Equal(proven.DependsOnRounding, plain.DependsOnRounding);
        if (plain.Outcome != Outcome.Optimal)
        {
            Assert.True(CertificateChecker.Check(request, plain).IsProven);
        }
        else if (plain.Objective!.Exact.Length == 0)
        {
            // The exact path's bounds are the tightest there are, so any true ones enclose them.
            Assert.InRange(proven.ObjectiveBounds.Lower, plain.ObjectiveBounds.Lower, plain.ObjectiveBounds.Upper);
            Assert.InRange(proven.ObjectiveBounds.Upper, plain.ObjectiveBounds.Lower, plain.ObjectiveBounds.Upper);
            foreach (var (constraint, level) in request.Constraints.Zip(plain.Levels))
            {
                double[] terms = [.. constraint.Terms().Select(term => term.Coefficient * plain.Values[term.Variable])];
                Assert.Equal(terms.Sum(), level, Tolerance * terms.Sum(Math.Abs));
            }
        }

        return proven.Outcome;
    }
}
