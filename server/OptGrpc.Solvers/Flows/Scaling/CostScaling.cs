using System.Numerics;
using OptGrpc.Solvers.Flows.Starts;

namespace OptGrpc.Solvers.Flows.Scaling;

/// <summary>Brings a flow ever closer to the optimum, a phase at a time (Goldberg and Tarjan, 1990).</summary>
/// <remarks>
/// After a phase with tolerance ε, no arc with room has a reduced cost under -ε. The result is a place for the
/// simplex to start, and never an answer.
/// </remarks>
internal sealed class CostScaling<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // Tolerances are powers of two. The first is a sixteenth of a typical cost, and each later one of the one before.
    private const int BitsPerPhase = 4;

    private readonly ScaledCosts _costs;
    private readonly ScalingGraph<TFlow> _graph;
    private readonly PushRelabel<TFlow> _pushRelabel;
    private int _toleranceBits = ScaledCosts.TypicalBits;

    public CostScaling(FlowNetwork<TFlow> network, ArcCosts<long> costs, CancellationToken cancellation)
    {
        _costs = new(costs);
        _graph = new(network, _costs.OfArcs, cancellation);
        _pushRelabel = new(_graph, cancellation);
    }

    public bool IsAtFinest => _toleranceBits < BitsPerPhase;

    /// <summary>How many times the last phase looked at an edge.</summary>
    public long LastPhaseSteps { get; private set; }

    public Estimate<TFlow> RunPhase()
    {
        _toleranceBits -= BitsPerPhase;
        LastPhaseSteps = _pushRelabel.Refine(_toleranceBits);
        return new(_graph.ReadFlow(), _graph.ReadPotentials(1 / _costs.Factor));
    }
}
