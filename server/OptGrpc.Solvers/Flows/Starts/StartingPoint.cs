using System.Numerics;
using OptGrpc.Solvers.Flows.Scaling;
using OptGrpc.Solvers.Flows.Simplex;

namespace OptGrpc.Solvers.Flows.Starts;

/// <summary>Chooses where the simplex starts.</summary>
/// <remarks>
/// A pivot takes longer in a larger tree, so on large networks cost scaling gets near the optimum sooner. Each of its
/// phases takes about as long as the last and gains less, so the simplex is the quicker from there. Work is counted in
/// steps and never timed, so the same problem always gets the same plan.
/// </remarks>
internal static class StartingPoint
{
    // Measured on random, grid and three-tier networks. Near either value, the choice makes little difference.
    private const int FewestNodesToScale = 2000;
    private const int PivotStepsPerScalingStep = 4;

    /// <param name="network">The problem.</param>
    /// <param name="costs">Its costs, exact or rounded.</param>
    /// <param name="alwaysScales">Lets a test put a small network through cost scaling.</param>
    /// <param name="cancellation">The token to watch.</param>
    public static FlowSimplex<long, TFlow> Prepare<TFlow>(
        FlowNetwork<TFlow> network, ArcCosts<long> costs, bool alwaysScales, CancellationToken cancellation)
        where TFlow : struct, IBinaryInteger<TFlow>
    {
        FlowSimplex<long, TFlow> StartFrom(Estimate<TFlow> estimate) =>
            new(new Crossover<TFlow>(network, costs, estimate, cancellation).BuildBasis(), costs, cancellation);

        var forced = new ForcedFlows<TFlow>(network, costs, cancellation);
        var estimate = forced.Find();
        if (forced.OpenNodeCount < FewestNodesToScale && !alwaysScales)
        {
            return StartFrom(estimate);
        }

        var scaling = new CostScaling<TFlow>(network, costs, cancellation);
        while (true)
        {
            var simplex = StartFrom(scaling.RunPhase());
            if (scaling.IsAtFinest || simplex.EstimateStepsLeft() <= PivotStepsPerScalingStep * scaling.LastPhaseSteps)
            {
                return simplex;
            }
        }
    }
}
