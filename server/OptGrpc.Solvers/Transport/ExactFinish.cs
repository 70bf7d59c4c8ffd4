using System.Numerics;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Transport.Lanes;
using OptGrpc.Solvers.Transport.Simplex;

namespace OptGrpc.Solvers.Transport;

/// <summary>Goes on from a basis that is best for rounded values to one that is best for the exact ones.</summary>
/// <remarks>
/// Often that basis is right already. But where many plans tie before rounding, as with distances along a line, the
/// last digits pose a whole problem of their own. Replacing costs by their exact reduced costs changes no optimum
/// and cancels the leading digits, so the narrow simplex can solve that problem too (Gleixner, Steffy and Wolter,
/// 2016). If such rounds stop helping, the simplex runs in wide arithmetic, which always ends.
/// </remarks>
internal sealed class ExactFinish<TWide, TCost, TFlow>(TransportJob job, Basis<TFlow> basis, int sign)
    where TWide : struct, IBinaryInteger<TWide>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // A round that does not shrink the worst violation this many times is the last.
    private const double LeastProgress = 100;

    public WideLanes<TWide> Lanes { get; } = new(job, sign, basis.Limits);

    public NetworkSimplex<TWide, TFlow> Simplex { get; } = new();

    /// <param name="narrowSimplex">The simplex of the first pass.</param>
    /// <param name="narrowLanes">Its lanes, which are overwritten.</param>
    public void Run(NetworkSimplex<TCost, TFlow> narrowSimplex, NarrowLanes<TCost> narrowLanes)
    {
        var reducedCosts = new Pooled<double>(job.Shape.LaneCount);
        try
        {
            for (double allowed = double.MaxValue; ;)
            {
                NumberLanes(asListed: true);
                Simplex.Start(basis, Lanes, job.Shape.Values.ToInteger<TWide>(job.Shape.Values.Largest), job);
                double[] atRoot = Simplex.ReducedRootCosts(Lanes.ToDouble);
                double worst = Math.Max(Lanes.Reduce(Simplex.Potentials, reducedCosts.Span), -atRoot.Min());
                if (worst == 0)
                {
                    return;
                }

                if (!(worst < allowed))
                {
                    Simplex.Optimise(basis, Lanes, job.Cancellation);
                    return;
                }

                allowed = worst / LeastProgress;
                var rounding = CostRounding.ForReducedCosts(
                    job.Shape.Values, job.Shape.LargestCost<TCost>(), worst, job.Shape.LongestPath);
                var rootCosts = new TCost[atRoot.Length];
                rounding.Apply<TCost>(atRoot, rootCosts);
                NumberLanes(asListed: false);
                narrowLanes.Load(
                    job with { Problem = job.Problem.WithValues(reducedCosts.Memory) }, rounding, basis.Limits);
                narrowSimplex.Start(basis, narrowLanes, rootCosts, job.Cancellation);
                narrowSimplex.Optimise(basis, narrowLanes, job.Cancellation);
            }
        }
        finally
        {
            reducedCosts.Return();
        }
    }

    /// <summary>
    /// A dense table numbers lanes by destination, and the wide lanes by place in the caller's lists.
    /// </summary>
    private void NumberLanes(bool asListed)
    {
        if (job.Shape.FitsDenseTable && asListed)
        {
            basis.NumberLanesAsListed(job.Problem);
        }
        else if (job.Shape.FitsDenseTable)
        {
            basis.NumberLanesByDestination();
        }
    }
}
