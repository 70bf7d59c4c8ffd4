using System.Numerics;

namespace OptGrpc.Solvers.Flows;

/// <summary>A network's costs as integers.</summary>
/// <param name="OfArcs">One per arc.</param>
/// <param name="Largest">No cost is greater in magnitude.</param>
/// <param name="NodeCount">No path has this many arcs.</param>
internal sealed record ArcCosts<TCost>(TCost[] OfArcs, TCost Largest, int NodeCount)
    where TCost : struct, IBinaryInteger<TCost>
{
    /// <summary>The cost of each unit left at a node, which is more than that of any path.</summary>
    public TCost Penalty { get; } = (Largest * TCost.CreateTruncating(NodeCount)) + TCost.One;
}
