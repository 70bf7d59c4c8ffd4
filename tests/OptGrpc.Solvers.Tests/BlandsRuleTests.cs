using OptGrpc.Solvers.Blend;
using OptGrpc.Solvers.Blend.Floating;

namespace OptGrpc.Solvers.Tests;

/// <summary>The last resort, which ordinary problems hardly ever reach, made to do all the work.</summary>
public class BlandsRuleTests
{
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
}
