using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Floating.Presolving;
using OptGrpc.Solvers.LinearProgramming.Ranges;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Tests.LinearProgramming;

/// <summary>What only large programs use: presolve, the proof from sparse factors, and ranges from doubles.</summary>
public class LargeProgramTests
{
    [Theory, InlineData(false), InlineData(true)]
    public void Postsolve_OfAnOptimalBasis_IsNearlyAlwaysOptimalWithNoPivot(bool hasTies)
    {
        int optimal = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var whole = Programs.Sparse(new(seed), 30, 40, hasTies);
            var presolver = new Presolver(whole.Program);
            whole.Floating.Solve(presolver.TryReduce(minShare: 0.05, default)!, default);

            var states = presolver.Postsolve(whole.Floating);
            whole.Floating.Load(whole.Program, states, default);
            whole.Floating.Resolve(double.PositiveInfinity, maxPivots: 0, default);

            Assert.Equal(30, states.Count(state => state == VariableState.Basic));
            optimal += whole.Floating.Stop.Reason == StopReason.Optimal ? 1 : 0;
        }

        Assert.InRange(optimal, 190, 200);
    }

    [Fact]
    public void TryProve_SparseFactors_EnclosesTheExactCost()
    {
        int proven = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var solver = Programs.Sparse(new(seed), 130, 600, hasTies: false);
            solver.SolveInDoubles(default);
            if (solver.Floating.TryProve(default) is { } bounds)
            {
                proven++;
                var cost = solver.FinishExactly(default).Cost();
                Assert.Equal(-1, Fraction.Of(bounds.Lower).CompareTo(cost));
                Assert.Equal(1, Fraction.Of(bounds.Upper).CompareTo(cost));
            }
        }

        Assert.InRange(proven, 20, 40);
    }

    [Theory, InlineData(20, false), InlineData(20, true), InlineData(130, false), InlineData(130, true)]
    public void Ranging_FromDoubles_LiesJustWithinTheExactRanges(int rows, bool hasTies)
    {
        int narrowed = 0;
        for (int seed = 0; seed < 400 / rows; seed++)
        {
            var solver = Programs.Sparse(new(seed), rows, 2 * rows, hasTies);
            var solution = solver.Solve(Detail.Analysis, default).Exact!;
            var exact = new Ranging(solver.Program, solution, maxExactWork: double.MaxValue);
            var safe = new Ranging(solver.Program, solution, maxExactWork: 0);
            for (int variable = 0; variable < solver.Program.VariableCount; variable++)
            {
                if (variable < solver.Program.ColumnCount)
                {
                    narrowed += AssertJustWithin(exact.OfCost(variable), safe.OfCost(variable));
                }

                if (solution.Basis.States[variable] is VariableState.AtLower or VariableState.AtUpper)
                {
                    var side = solution.Basis.States[variable];
                    narrowed += AssertJustWithin(exact.OfBound(variable, side), safe.OfBound(variable, side));
                }
            }
        }

        Assert.NotEqual(0, narrowed);
    }

    /// <returns>How many ends differ.</returns>
    private static int AssertJustWithin(ExactRange exact, ExactRange safe)
    {
        Assert.Equal((exact.Lower is null, exact.Upper is null), (safe.Lower is null, safe.Upper is null));
        double[] losses = [(safe.Lower - exact.Lower)?.ToDouble() ?? 0, (exact.Upper - safe.Upper)?.ToDouble() ?? 0];
        Assert.InRange(losses[0], 0, 1e-5 * (1 + Math.Abs(exact.Lower?.ToDouble() ?? 0)));
        Assert.InRange(losses[1], 0, 1e-5 * (1 + Math.Abs(exact.Upper?.ToDouble() ?? 0)));
        return losses.Count(loss => loss > 0);
    }
}
