using System.Numerics;

namespace OptGrpc.Solvers.Flows;

/// <summary>What each arc carries, within its capacity, and what that leaves at each node.</summary>
/// <param name="OnArcs">One per arc.</param>
/// <param name="Leftovers">Each node's supply plus what enters it less what leaves. Negative for unmet demand.</param>
internal sealed record Flow<TFlow>(TFlow[] OnArcs, TFlow[] Leftovers)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    public static Flow<TFlow> Empty(FlowNetwork<TFlow> network) =>
        new(new TFlow[network.ArcCount], [.. network.Supplies]);
}

/// <summary>A best flow with the potentials that prove it, or a cycle that shows that none is best.</summary>
/// <param name="Flow">Of no use when there is a cycle.</param>
/// <param name="Potential">
/// Gives a node's potential, in the units of the cost scale. It is 0 where supply is left, and never negative at a
/// node with supply. No arc with room has cost + tail's potential - head's potential below 0, and none in use has it
/// above.
/// </param>
/// <param name="NegativeCycle">Arcs without limits, in order, whose costs sum to less than 0. Null if none.</param>
internal sealed record FlowSolution<TFlow>(Flow<TFlow> Flow, Func<int, BigInteger> Potential, int[]? NegativeCycle)
    where TFlow : struct, IBinaryInteger<TFlow>;
