using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;

namespace OptGrpc.Solvers.Tests.LinearProgramming;

/// <summary>Doubles seldom hand over a bad basis, so these tests make such bases on purpose.</summary>
public class ExactSimplexTests
{
    private static readonly VariableState[] Nonbasic =
        [VariableState.AtLower, VariableState.AtUpper, VariableState.AtZero];

    [Fact]
    public void Solve_FromAnyBasisAndAnyGuess_EvenSingularOrWrong_ReachesTheSameAnswer()
    {
        var outcomes = new HashSet<Outcome>();
        for (int seed = 0; seed < 500; seed++)
        {
            var (random, solver) = (new Random(seed), new ProgramSolver());
            var (rows, columns) = (random.Next(1, 6), random.Next(1, 7));
            Programs.Write(solver.Program, random, rows, columns, largest: seed % 2 == 0 ? 2 : 50);
            solver.SolveInDoubles(default);
            var expected = solver.FinishExactly(default);
            VariableState[] start =
            [
                .. Enumerable.Range(0, rows + columns)
                    .Select(index => index < rows ? VariableState.Basic : random.GetItems(Nonbasic, 1)[0]),
            ];
            random.Shuffle(start);
            var guess = new SimplexStop((StopReason)random.Next(5), random.Next(start.Length));

            var solution = ExactSimplex.Solve(expected.Program, start, guess, default);

            outcomes.Add(solution.Outcome);
            Assert.Equal(Describe(expected), Describe(solution));
            Assert.Equal($"{expected.Outcome}", $"{solver.Floating.Stop.Reason}");
        }

        Assert.Equal(3, outcomes.Count);
    }

    private static string Describe(ExactSolution solution) =>
        solution.Outcome == Outcome.Optimal ? solution.Cost().ToString() : solution.Outcome.ToString();
}
