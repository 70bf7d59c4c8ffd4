using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Tests.LinearProgramming;

/// <summary>The proof in doubles may give up, but what it proves must be true.</summary>
public class BasisProofTests
{
    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(1e-5, 1e-5, true)]
    [InlineData(1, 0, true)]
    [InlineData(1, 1e-11, true)]
    [InlineData(1, 1e-9, false)]
    [InlineData(1e-10, 1e-10, false)]
    [InlineData(1e-15, 1e-15, false)]
    public void TryProve_NearlyEqualEntriesOrCosts_EnclosesTheExactCostOrGivesUp(
        double entrySpread, double costSpread, bool isProvable)
    {
        int proven = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var (random, solver) = (new Random(seed), new ProgramSolver());
            double NearOne() => 1 + (entrySpread * random.NextDouble());
            solver.Program.Reset(4, 5, expectedEntries: 20);
            solver.Program.BoundRow(3, 2, 2);
            for (int row = 0; row < 3; row++)
            {
                solver.Program.BoundRow(row, 2 * NearOne() / (1 + (entrySpread / 4)), double.PositiveInfinity);
            }

            for (int column = 0; column < 5; column++)
            {
                solver.Program.Columns.AddNonZeros([NearOne(), NearOne(), NearOne(), 1], []);
                solver.Program.EndColumn(1 + (costSpread * random.NextDouble()), 0, double.PositiveInfinity);
            }

            solver.SolveInDoubles(default);
            if (solver.Floating.TryProve(default) is { } bounds)
            {
                proven++;
                var cost = solver.FinishExactly(default).Cost();
                int Compare(double bound) => ExactDecimal.Of(bound).ToFraction().CompareTo(cost);
                Assert.Equal((-1, 1), (Compare(bounds.Lower), Compare(bounds.Upper)));
            }
        }

        Assert.InRange(proven, isProvable ? 100 : 0, 300);
    }

    [Fact]
    public void TryProve_InfeasibleByLessThanAnyTolerance_GivesUp()
    {
        var solver = new ProgramSolver();
        solver.Program.Reset(1, 1, expectedEntries: 1);
        solver.Program.BoundRow(0, Math.BitIncrement(3), double.PositiveInfinity);
        solver.Program.Columns.Add(0, 3);
        solver.Program.EndColumn(1, 0, 1);

        solver.SolveInDoubles(default);

        Assert.Equal((StopReason.Optimal, null), (solver.Floating.Stop.Reason, solver.Floating.TryProve(default)));
        Assert.Equal(Outcome.Infeasible, solver.FinishExactly(default).Outcome);
    }
}
