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
    private const int SampleSize = 256;

    private readonly double _costFactor;
    private readonly ScalingGraph<TFlow> _graph;
    private readonly PushRelabel<TFlow> _pushRelabel;
    private int _toleranceBits = FirstToleranceBits + BitsPerPhase;

    public CostScaling(FlowNetwork<TFlow> network, ArcCosts<long> costs, CancellationToken cancellation)
    {
        // A price update raises a node by at most one tolerance per node, so a few of them reach this penalty.
        int penalty = (int)Math.Min(1 << 30, (4L * (network.NodeCount + 1)) << FirstToleranceBits);
        _costFactor = (1 << MedianCostBits) / MedianMagnitude(costs.OfArcs);
        int[] rescaled = Array.ConvertAll(
            costs.OfArcs, cost => (int)Math.Clamp(cost * _costFactor, -penalty / 4, penalty / 4));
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

    /// <summary>Of the costs other than 0 in an even sample.</summary>
    private static double MedianMagnitude(long[] costs)
    {
        int step = (costs.Length / SampleSize) | 1;
        long[] sample =
        [
            .. Enumerable.Range(0, costs.Length / step)
                .Select(place => Math.Abs(costs[place * step]))
                .Where(magnitude => magnitude > 0)
                .Order(),
        ];
        return sample.Length == 0 ? 1 : sample[sample.Length / 2];
    }
}
