using OptGrpc.Solvers.Blend;
using OptGrpc.Solvers.Blend.Exact;

namespace OptGrpc.Solvers.Tests;

/// <summary>Doubles seldom hand over a bad basis, so these tests make such bases on purpose.</summary>
public class ExactSimplexTests
{
    [Fact]
    public void Solve_FromAnyBasis_EvenInfeasibleOrSingular_ReachesTheSameOptimum()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            int size = random.Next(1, 7);
            var problem = Problems.Blend(size, () => random.Next(seed % 2 == 0 ? 3 : 100));
            for (int blend = 0; blend < size; blend++)
            {
                bool needsLimit = random.Next(2) == 0 || !problem.Blends[blend].Parts().Any();
                problem.Blends[blend] =
                    problem.Blends[blend] with { MaxQuantity = needsLimit ? random.Next(80) : null };
            }

            VariableState[] start =
            [
                .. Enumerable.Range(0, 2 * size)
                    .Select(index => index < size ? VariableState.Basic : VariableState.AtLower),
            ];
            random.Shuffle(start);
            for (int blend = 0; blend < size; blend++)
            {
                bool canRise = start[blend] == VariableState.AtLower && problem.Blends[blend].MaxQuantity is not null;
                start[blend] = canRise && random.Next(2) == 0 ? VariableState.AtUpper : start[blend];
            }

            Assert.Equal(BlendSolver.Solve(problem, Detail.Analysis).Profit!.Value, SolveFrom(problem, start));
        }
    }

    [Fact]
    public void Solve_BasisThatIsSingularModuloTheFirstPrimes_TriesOthers()
    {
        double percentage = ModularInverse.Primes().Take(2).Aggregate(1.0, (product, prime) => product * prime);
        var problem = new BlendProblem([percentage], [new(3, new[] { percentage })]);

        Assert.Equal(300, SolveFrom(problem, [VariableState.Basic, VariableState.AtLower]));
    }

    private static double SolveFrom(BlendProblem problem, VariableState[] start)
    {
        var orders = new Orders(problem, default);
        var model = new IntegerModel(problem, orders, default);
        return new ExactReport(problem, model, ExactSimplex.Solve(model, start, default), default)
            .Build(orders, Detail.Total).Profit!.Value;
    }
}
