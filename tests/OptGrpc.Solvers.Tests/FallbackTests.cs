using System.Numerics;
using OptGrpc.Solvers.Blend;
using OptGrpc.Solvers.Blend.Floating;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Transport;
using OptGrpc.Solvers.Transport.Lanes;
using OptGrpc.Solvers.Transport.Simplex;

namespace OptGrpc.Solvers.Tests;

/// <summary>The last resorts, which ordinary problems hardly ever reach, made to do all the work.</summary>
public class FallbackTests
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
            for (int source = 0; seed % 2 == 0 && source < problem.Sources.Length; source++)
            {
                double[] capacities = [.. problem.Demands.Select(_ => (double)random.Next(4))];
                problem.Sources[source] = problem.Sources[source] with { Capacities = capacities };
            }

            var expected = TransportSolver.Solve(problem);

            Assert.Equal(
                (expected.Minimum!.Total.Exact, expected.Maximum!.Total.Exact),
                (SolveWide(problem, 1), SolveWide(problem, -1)));
        }
    }

    [Fact]
    public void BlandsRule_OnDegenerateBlends_ReachesTheSolversProfit()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var problem = Problems.Blend(12, () => random.Next(1, 3));
            var (model, tableau) = (new ScaledModel(), new Tableau());
            model.Load(problem, new Orders(problem, default), default);
            tableau.Reset(model, mostBlendColumns: 12);
            Enumerable.Range(0, 12).ToList().ForEach(tableau.BringIn);

            while (tableau.ChooseEnteringColumn(byLowestIndex: true) is >= 0 and int column)
            {
                Assert.InRange(tableau.Enter(column, byLowestIndex: true, default), 0, 2);
            }

            double profit = Enumerable.Range(0, 12).Sum(blend => tableau.Value(blend) * model.Gain(blend));
            Assert.Equal(BlendSolver.Solve(problem).Profit!.Value, profit, 1e-8);
        }
    }

    private static string SolveWide(TransportProblem problem, int sign)
    {
        var job = new TransportJob(problem, new(problem, default), Detail.Total, default);
        var (basis, values) = (new Basis<long>(), job.Shape.Values);
        basis.Load(job);
        basis.Clear();
        Enumerable.Range(0, basis.NodeCount).ToList().ForEach(node => basis.Tree.Attach(node, basis.Tree.Root));

        var (lanes, simplex) =
            (new WideLanes<BigInteger>(job, sign, basis.Limits), new NetworkSimplex<BigInteger, long>());
        simplex.Start(basis, lanes, values.ToInteger<BigInteger>(values.Largest), job);
        simplex.Optimise(basis, lanes, default);
        return new ExactDecimal(sign * basis.TotalCost<BigInteger, BigInteger>(lanes, default), values.Places)
            .ToString();
    }
}
