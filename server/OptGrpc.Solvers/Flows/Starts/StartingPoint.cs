using System.Numerics;
using OptGrpc.Solvers.Flows.Scaling;
using OptGrpc.Solvers.Flows.Simplex;

namespace OptGrpc.Solvers.Flows.Starts;

/// <summary>Chooses where the simplex starts.</summary>
/// <remarks>
/// A pivot takes longer in a larger tree, so on large networks cost scaling gets near the optimum sooner. Each of its
/// phases takes about as long as the last and gains less, so the simplex is the quicker from there. With few arcs per
/// node, or much to spare, the tree often stays in small parts, so the simplex is first tried alone. Work is counted
/// in steps and never timed, so the same problem always gets the same plan.
/// </remarks>
internal sealed class StartingPoint<TFlow>(
    FlowNetwork<TFlow> network, ArcCosts<long> costs, CancellationToken cancellation)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // Measured on random, grid and three-tier networks. Near each value, the choice makes little difference.
    private const int FewestNodesToScale = 2000;
    private const int PartsOfTotalToSpare = 50;
    private const int MostArcsPerNodeToTry = 4;
    private const int StepsOfCheapPivot = 300;
    private const int PivotStepsPerScalingStep = 6;

    public FlowSimplex<long, TFlow> Choose()
    {
        var forced = new ForcedFlows<TFlow>(network, costs, cancellation);
        var estimate = forced.Find();
        bool isSmall = forced.OpenNodeCount < FewestNodesToScale;
        if (isSmall || network.ArcCount <= (long)MostArcsPerNodeToTry * network.NodeCount || HasMuchToSpare())
        {
            // The potentials know nothing of greedy flows, so they are kept only if most of the flow is forced.
            if (GreedyFlows.TryAdd(network, costs, estimate.Flow, cancellation)
                && forced.OpenNodeCount > network.NodeCount / 2)
            {
                estimate = estimate with { Potentials = null };
            }

            var simplex = StartFrom(estimate);
            if (isSmall || simplex.FinishesCheaply(StepsOfCheapPivot))
            {
                return simplex;
            }
        }

        return AfterCostScaling();
    }

    public FlowSimplex<long, TFlow> AfterCostScaling()
    {
        if (Auction<TFlow>.Suits(network) && new Auction<TFlow>(network, costs, cancellation).TryRun() is { } assignment)
        {
            return StartFrom(assignment);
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

    /// <summary>Each node that keeps something hangs from the root, which splits the tree into small parts.</summary>
    private bool HasMuchToSpare()
    {
        var (spare, total) = (TFlow.Zero, TFlow.Zero);
        foreach (var supply in network.Supplies)
        {
            (spare, total) = (spare + supply, total + TFlow.Max(supply, TFlow.Zero));
        }

        return TFlow.Abs(spare) > total / TFlow.CreateTruncating(PartsOfTotalToSpare);
    }

    private FlowSimplex<long, TFlow> StartFrom(Estimate<TFlow> estimate) =>
        new(new Crossover<TFlow>(network, costs, estimate, cancellation).BuildBasis(), costs, cancellation);
}
