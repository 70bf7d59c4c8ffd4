using System.Numerics;
using OptGrpc.Solvers.Flows.Scaling;
using OptGrpc.Solvers.Flows.Simplex;

namespace OptGrpc.Solvers.Flows.Starts;

/// <summary>Chooses where the simplex starts.</summary>
/// <remarks>
/// A pivot takes longer in a larger tree, so on large networks cost scaling gets near the optimum sooner. Each of its
/// phases takes about as long as the last and gains less, so the simplex is the quicker from there. With few arcs per
/// node, or much to spare, the tree often stays in small parts, so the simplex is first tried alone. It always runs
/// alone on widely spread costs, which take many phases. Work is counted in steps and never timed, so the same problem
/// always gets the same plan.
/// </remarks>
internal sealed class StartingPoint<TFlow>(
    FlowNetwork<TFlow> network, ArcCosts<long> costs, CancellationToken cancellation)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // Measured on random, grid and three-tier networks. Near each value, the choice makes little difference.
    private const int FewestNodesToScale = 2000;
    private const int PartsOfTotalToSpare = 50;
    private const int MostArcsPerNodeToTry = 4;
    private const int MostTransitNodesToTry = 20_000;
    private const int StepsOfCheapPivotPerDegree = 300;
    private const int PivotStepsPerScalingStep = 6;

    // Pivots vary widely, so their steps are judged over runs: a share of the pivots that are expected.
    private const int ShortestRun = 64;
    private const int RunsPerFinish = 16;
    private const int RunsToJudge = 6;

    private double Degree => (double)network.ArcCount / network.NodeCount;

    public FlowSimplex<long, TFlow> Choose()
    {
        var forced = new ForcedFlows<TFlow>(network, costs, cancellation);
        var estimate = forced.Find();
        bool skipsScaling =
            forced.OpenNodeCount < FewestNodesToScale || network.SampleCosts() is { IsWidelySpread: true };
        if (skipsScaling || IsThin() || HasMuchToSpare())
        {
            // The potentials know nothing of greedy flows, so they are kept only if most of the flow is forced.
            if (GreedyFlows.TryAdd(network, costs, estimate.Flow, cancellation)
                && forced.OpenNodeCount > network.NodeCount / 2)
            {
                estimate = estimate with { Potentials = null };
            }

            var simplex = StartFrom(estimate);
            if (skipsScaling || FinishesWithCheapPivots(simplex))
            {
                return simplex;
            }
        }

        return AfterCostScaling();
    }

    public FlowSimplex<long, TFlow> AfterCostScaling()
    {
        var assignment = Auction<TFlow>.Suits(network) ? new Auction<TFlow>(network, costs, cancellation) : null;
        if (assignment?.TryRun() is { } estimate)
        {
            return StartFrom(estimate);
        }

        var scaling = new CostScaling<TFlow>(network, costs, cancellation);
        while (true)
        {
            var simplex = StartFrom(scaling.RunPhase());
            long stepsOfAnotherPhase = PivotStepsPerScalingStep * scaling.LastPhaseSteps;
            if (scaling.IsAtFinest || IsLikelyToFinishWithin(simplex, stepsOfAnotherPhase))
            {
                return simplex;
            }
        }
    }

    /// <summary>Expects a pivot for each arc that could enter now, and makes the first of them to see.</summary>
    private static bool IsLikelyToFinishWithin(FlowSimplex<long, TFlow> simplex, long steps)
    {
        int pivots = Math.Max(1, simplex.CountArcsThatCouldEnter());
        for (int run = 0; run < RunsToJudge; run++)
        {
            int length = ShortestRun + (pivots / RunsPerFinish);
            if (simplex.Advance(length, (long)((double)steps * length / pivots)) == Progress.OverSteps)
            {
                return false;
            }
        }

        return true;
    }

    private bool FinishesWithCheapPivots(FlowSimplex<long, TFlow> simplex)
    {
        int run = ShortestRun + (network.NodeCount / RunsPerFinish);
        long steps = (long)(run * Math.Min(Degree, MostArcsPerNodeToTry) * StepsOfCheapPivotPerDegree);
        Progress progress;
        do
        {
            progress = simplex.Advance(run, steps);
        }
        while (progress == Progress.WithinSteps);
        return progress == Progress.Finished;
    }

    /// <summary>Nodes that only pass flow on make long paths, which cost scaling handles better.</summary>
    private bool IsThin() =>
        Degree <= MostArcsPerNodeToTry && network.Supplies.AsSpan().Count(TFlow.Zero) <= MostTransitNodesToTry;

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
