namespace OptGrpc.Solvers.Flows.Scaling;

/// <summary>The leading digits of a network's costs, with outliers cut off. Enough to find a place to start.</summary>
internal sealed class ScaledCosts
{
    /// <summary>Costs are multiplied so that a typical one has this many bits.</summary>
    public const int TypicalBits = 16;

    /// <summary>The cost of a leftover, which is well above any other.</summary>
    public const int Penalty = 1 << 30;

    private const int Largest = Penalty / 8;
    private const int UsualArcsPerNode = 8;

    public ScaledCosts(ArcCosts<long> costs)
    {
        // Where nodes have many arcs to choose from, the cheapest few differ by much less than the median.
        double density = Math.Max(1, costs.OfArcs.Length / (UsualArcsPerNode * (costs.NodeCount + 1.0)));
        Factor = (1 << TypicalBits) * density / costs.SampleMedian();
        OfArcs = new int[costs.OfArcs.Length];
        for (int arc = 0; arc < OfArcs.Length; arc++)
        {
            double cost = double.ClampNative(costs.OfArcs[arc] * Factor, -Largest, Largest);
            OfArcs[arc] = double.ConvertToIntegerNative<int>(cost);
        }
    }

    /// <summary>What the costs were multiplied by.</summary>
    public double Factor { get; }

    public int[] OfArcs { get; }
}
