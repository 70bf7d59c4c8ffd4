using System.Numerics;
using OptGrpc.Solvers.Flows.Starts;

namespace OptGrpc.Solvers.Flows.Scaling;

/// <summary>Brings a flow ever closer to the optimum, a phase at a time (Goldberg and Tarjan, 1990).</summary>
/// <remarks>
/// After a phase with tolerance ε, no arc with room has a reduced cost under -ε. Only the leading digits of the costs
/// count here, and outliers are cut off: the result is a place for the simplex to start, and never an answer.
/// </remarks>
internal sealed class CostScaling<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // Costs are rescaled so that the median has this many bits. Tolerances are powers of two, given by their bits.
    private const int MedianCostBits = 16;
    private const int FirstToleranceBits = 12;
    private const int BitsPerPhase = 4;
    private const int UsualArcsPerNode = 8;

    private readonly double _costFactor;
    private readonly ScalingGraph<TFlow> _graph;
    private readonly PushRelabel<TFlow> _pushRelabel;
    private int _toleranceBits = FirstToleranceBits + BitsPerPhase;

    public CostScaling(FlowNetwork<TFlow> network, ArcCosts<long> costs, CancellationToken cancellation)
    {
        // A price update raises a node by at most one tolerance per node, so a few of them reach this penalty.
        int penalty = (int)Math.Min(1 << 30, (4L * (network.NodeCount + 1)) << FirstToleranceBits);

        // Where nodes have many arcs to choose from, the cheapest few differ by much less than the median.
        double density = Math.Max(1, network.ArcCount / (UsualArcsPerNode * (network.NodeCount + 1.0)));
        _costFactor = (1 << MedianCostBits) * density / costs.SampleMedian();
        int[] rescaled = new int[network.ArcCount];
        for (int arc = 0; arc < rescaled.Length; arc++)
        {
            double cost = double.ClampNative(costs.OfArcs[arc] * _costFactor, -penalty / 4, penalty / 4);
            rescaled[arc] = double.ConvertToIntegerNative<int>(cost);
        }

        _graph = new(network, rescaled, penalty, cancellation);
        _pushRelabel = new(_graph, cancellation);
    }

    public bool IsAtFinest => _toleranceBits < BitsPerPhase;

    /// <summary>How many times the last phase looked at an edge.</summary>
    public long LastPhaseSteps { get; private set; }

    public Estimate<TFlow> RunPhase()
    {
        _toleranceBits -= BitsPerPhase;
        LastPhaseSteps = _pushRelabel.Refine(_toleranceBits);
        return new(_graph.ReadFlow(), _graph.ReadPotentials(1 / _costFactor));
    }
}
