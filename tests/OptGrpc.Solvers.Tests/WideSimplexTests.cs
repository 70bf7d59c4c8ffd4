using System.Numerics;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Transport;
using OptGrpc.Solvers.Transport.Bipartite;

namespace OptGrpc.Solvers.Tests;

/// <summary>The last resort, which ordinary problems hardly ever reach, made to do all the work.</summary>
public class WideSimplexTests
{
    [Fact]
    public void WideSimplex_FromAnEmptyPlan_ReachesTheSolversTotal()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            double Value() =>
                seed % 3 == 0 ? random.Next(1, 4) / 3.0 : random.NextDouble() * Math.Pow(10, random.Next(-seed, seed));
            var problem = Problems.Transport(random.Next(2, 9), () => random.Next(1, 9), Value);

            var expected = TransportSolver.Solve(problem);

            Assert.Equal(
                (expected.Minimum!.Total.Exact, expected.Maximum!.Total.Exact),
                (SolveWide(problem, 1), SolveWide(problem, -1)));
        }
    }

    private static string SolveWide(TransportProblem problem, int sign)
    {
        var job = new TransportJob(problem, new(problem, default), Detail.Total, default);
        var (basis, plan, values) = (new BipartiteBasis<long>(), new ScaledPlan<long>(), job.Shape.Values);
        plan.Load(job);
        plan.Clear();
        basis.Reset(plan);
        Enumerable.Range(0, basis.NodeCount).ToList().ForEach(node => basis.Tree.Attach(node, basis.Tree.Root));

        var (lanes, simplex) = (new WideLanes<BigInteger>(job, sign), new BipartiteSimplex<BigInteger, long>());
        simplex.Start(basis, lanes, values.ToInteger<BigInteger>(values.Largest), job);
        simplex.Optimise(basis, lanes, default);
        simplex.ReadPlan(basis, lanes, job, plan);
        return new ExactDecimal(sign * plan.Cost, values.Places).ToString();
    }
}
