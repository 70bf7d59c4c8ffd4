using System.Numerics;

namespace OptGrpc.Solvers.Flows.Starts;

/// <summary>A flow to start from, and if they are known, potentials under which it is about best.</summary>
internal sealed record Estimate<TFlow>(Flow<TFlow> Flow, long[]? Potentials)
    where TFlow : struct, IBinaryInteger<TFlow>;
