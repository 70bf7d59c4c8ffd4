using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>Goes on from a basis that is best for rounded values to one that is best for the exact ones.</summary>
/// <remarks>
/// Often that basis is right already. But where many plans tie before rounding, as with distances along a line, the
/// last digits pose a whole problem of their own. Replacing costs by their exact reduced costs changes no optimum
/// and cancels the leading digits, so the narrow simplex can solve that problem too (Gleixner, Steffy and Wolter,
/// 2016). If such rounds stop helping, the simplex runs in wide arithmetic, which always ends.
/// </remarks>
internal sealed class ExactFinish<TWide, TCost, TFlow>(TransportJob job, BipartiteBasis<TFlow> basis, int sign)
    where TWide : struct, IBinaryInteger<TWide>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly WideLanes<TWide> _lanes = new(job, sign);
    private readonly BipartiteSimplex<TWide, TFlow> _simplex = new();

    /// <param name="narrowSimplex">The simplex of the first pass.</param>
    /// <param name="narrowLanes">Its lanes, which are overwritten.</param>
    /// <param name="plan">Receives the best plan.</param>
    public void Run(
        BipartiteSimplex<TCost, TFlow> narrowSimplex, NarrowLanes<TCost> narrowLanes, ScaledPlan<TFlow> plan)
    {
        Optimise(narrowSimplex, narrowLanes);
        _simplex.ReadPlan(basis, _lanes, job, plan);
    }

    private void Optimise(BipartiteSimplex<TCost, TFlow> narrowSimplex, NarrowLanes<TCost> narrowLanes)
    {
        var reducedCosts = new Pooled<double>(job.Shape.LaneCount);
        try
        {
            for (double allowed = double.MaxValue; ;)
            {
                // The table numbers lanes by destination, and the wide lanes by place in the caller's lists.
                basis.NumberLanesAsListed(job.Problem);
                _simplex.Start(basis, _lanes, job.Shape.Values.ToInteger<TWide>(job.Shape.Values.Largest), job);
                double[] atRoot = _simplex.ReducedRootCosts(_lanes.ToDouble);
                double worst = Math.Max(_lanes.Reduce(_simplex.Potentials, reducedCosts.Span), -atRoot.Min());
                if (worst == 0)
                {
                    return;
                }

                if (!(worst < allowed))
                {
                    _simplex.Optimise(basis, _lanes, job.Cancellation);
                    return;
                }

                allowed = worst / CostRounding.LeastProgress;
                var rounding = CostRounding.ForReducedCosts(
                    job.Shape.Values, job.Shape.LargestCost<TCost>(), worst, job.Shape.LongestPath);
                var rootCosts = new TCost[atRoot.Length];
                rounding.Apply<TCost>(atRoot, rootCosts);
                if (narrowLanes is DenseLanes<TCost>)
                {
                    basis.NumberLanesByDestination();
                }

                narrowLanes.Threshold = TCost.Zero;
                narrowLanes.Load(job with { Problem = job.Problem.WithValues(reducedCosts.Memory) }, rounding);
                narrowSimplex.Start(basis, narrowLanes, rootCosts, job.Cancellation);
                narrowSimplex.Optimise(basis, narrowLanes, job.Cancellation);
            }
        }
        finally
        {
            reducedCosts.Return();
        }
    }
}
