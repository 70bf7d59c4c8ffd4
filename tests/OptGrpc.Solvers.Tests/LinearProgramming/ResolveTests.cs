using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Tests.LinearProgramming;

/// <summary>Solving again from a basis must reach what a cold solve does, and say truly why it stopped.</summary>
public class ResolveTests
{
    [Theory, InlineData(6), InlineData(130)]
    public void Resolve_AfterChangedBoundsOrALoadedBasis_StopsAsAColdSolveDoes(int size)
    {
        var reasons = new HashSet<StopReason>();
        for (int seed = 0; seed < 1200 / size; seed++)
        {
            var (random, warm) = (new Random(seed), new ProgramSolver());
            Programs.Write(warm.Program, random, size, 2 * size, largest: 9);
            warm.SolveInDoubles(default);
            VariableState[] saved = [.. warm.Floating.States];
            for (int change = 0; change < 6; change++)
            {
                double lower = random.Next(4) == 0 ? double.NegativeInfinity : random.Next(-5, 5);
                warm.SetBounds(random.Next(3 * size), lower, random.Next(2) == 0 ? double.PositiveInfinity : 5);
                if (change == 3)
                {
                    warm.Floating.LoadBasis(saved, default);
                }

                warm.Floating.Resolve(default);

                reasons.Add(warm.Floating.Stop.Reason);
                AssertStopsAsColdSolve(warm);
            }
        }

        Assert.Contains(StopReason.Optimal, reasons);
    }

    [Fact]
    public void Resolve_AfterAnAddedRow_KeepsIt()
    {
        var solver = Staircase(steps: 3);
        solver.Floating.Resolve(default);
        VariableState[] saved = [.. solver.Floating.States];
        var rows = new SparseMatrix<double>();
        rows.AddNonZeros([1, 1, 1], []);
        rows.EndVector();

        solver.Program.AddRows(rows, [(10, double.PositiveInfinity)]);
        solver.Floating.Load(solver.Program, saved, default);
        solver.Floating.Resolve(default);

        Assert.Equal(StopReason.Optimal, solver.Floating.Stop.Reason);
        Assert.Equal(10, solver.Floating.Value(0) + solver.Floating.Value(1) + solver.Floating.Value(2), 1e-9);
    }

    [Theory]
    [InlineData(double.PositiveInfinity, 10, nameof(StopReason.Optimal))]
    [InlineData(double.PositiveInfinity, 9, nameof(StopReason.PivotLimit))]
    [InlineData(10.1, 10, nameof(StopReason.Optimal))]
    [InlineData(4.5, 10, nameof(StopReason.Cutoff))]
    public void Resolve_TenPivotsFromACostOfTen_SaysWhyItStopped(double cutoff, int maxPivots, string reason)
    {
        var solver = Staircase(steps: 10);

        solver.Floating.Resolve(cutoff, maxPivots, default);

        Assert.Equal(reason, $"{solver.Floating.Stop.Reason}");
    }

    /// <summary>Each column costs 1, and its own row holds it at 1 or more. Starts from the slack basis.</summary>
    private static ProgramSolver Staircase(int steps)
    {
        var solver = new ProgramSolver();
        solver.Program.Reset(steps, steps, expectedEntries: steps);
        for (int step = 0; step < steps; step++)
        {
            solver.Program.BoundRow(step, 1, double.PositiveInfinity);
            solver.Program.Columns.Add(step, 1);
            solver.Program.EndColumn(1, 0, double.PositiveInfinity);
        }

        solver.Floating.Load(solver.Program, [], default);
        return solver;
    }

    private static void AssertStopsAsColdSolve(ProgramSolver warm)
    {
        var cold = new ProgramSolver();
        cold.Program.CopyFrom(warm.Program);
        cold.SolveInDoubles(default);
        Assert.Equal(cold.Floating.Stop.Reason, warm.Floating.Stop.Reason);
        if (cold.Floating.Stop.Reason == StopReason.Optimal)
        {
            Assert.Equal(Cost(cold), Cost(warm), 1e-6 * (1 + Math.Abs(Cost(cold))));
        }
    }

    private static double Cost(ProgramSolver solver) => Enumerable.Range(0, solver.Program.ColumnCount)
        .Sum(column => solver.Program.Costs[column] * solver.Floating.Value(column));
}
