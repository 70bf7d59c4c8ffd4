using OptGrpc.Client;
using OptGrpc.Solvers;

namespace OptGrpc.Proof.Tests;

/// <summary>How much may be left over when everything must ship.</summary>
public class TransportAllowanceTests
{
    [Fact]
    public void SharesThatWereFloats_NeedTheAllowanceThatTheExplanationNames()
    {
        var request = Shares(0.3333333432674408);
        var refused = Solve.Proven(request);
        Assert.Equal(V1.Outcome.Infeasible, refused.Outcome);
        Assert.EndsWith("an allowance of 1e-7 would accept it.", refused.Explanation, StringComparison.Ordinal);

        request.Allowance = 1e-7;
        Assert.True(Solve.Proven(request).Complete);
        Assert.False(CertificateChecker.Check(request, refused).IsProven);
    }

    [Fact]
    public void LargeGap_IsNotBlamedOnRounding() =>
        Assert.DoesNotContain("allowance", Solve.Proven(Shares(0.3)).Explanation, StringComparison.Ordinal);

    [Theory]
    [InlineData(0.3, 0.1, false)]
    [InlineData(0.3, 0.10000000000000002, true)]
    [InlineData(0.3333333333333333, 0, false)]
    [InlineData(0.3333333333333333, 5e-324, false)]
    public void Gap_MustBeUnderTheAllowance(double share, double allowance, bool isComplete)
    {
        var request = new SolveTransportRequest(Shares(share)) { Allowance = allowance };

        Assert.Equal(isComplete, Solve.Proven(request).Complete);
    }

    [Theory]
    [InlineData(-1e-9)]
    [InlineData(1.5)]
    [InlineData(double.NaN)]
    public void AllowanceOutOfRange_IsMalformed(double allowance)
    {
        var request = new SolveTransportRequest(Shares(1)) { Allowance = allowance };

        Assert.Equal("allowance", Assert.Throws<InvalidProblemException>(() => Solve.Plain(request)).Faults[0].Field);
    }

    private static SolveTransportRequest Shares(double share) => new()
    {
        Sources = { Enumerable.Range(0, 3).Select(_ => new Source { Supply = share, UnitValues = { 1 } }) },
        Destinations = { new Destination { Demand = 1 } },
        RequireComplete = true,
    };
}
