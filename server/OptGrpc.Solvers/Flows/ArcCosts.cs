using System.Numerics;

namespace OptGrpc.Solvers.Flows;

/// <summary>A network's costs as integers.</summary>
/// <param name="OfArcs">One per arc, and then one per root arc unless those cost the penalty.</param>
/// <param name="Largest">No cost is greater in magnitude.</param>
/// <param name="NodeCount">No path has this many arcs.</param>
internal sealed record ArcCosts<TCost>(TCost[] OfArcs, TCost Largest, int NodeCount)
    where TCost : struct, IBinaryInteger<TCost>
{
    private const int SampleSize = 63;

    /// <summary>The cost of each unit left at a node, which is more than that of any path.</summary>
    public TCost Penalty { get; } = (Largest * TCost.CreateTruncating(NodeCount)) + TCost.One;

    public TCost Of(int arc) => arc < OfArcs.Length ? OfArcs[arc] : Penalty;

    /// <summary>The median magnitude of the costs other than 0 in an even sample, or 1 if there are none.</summary>
    public double SampleMedian()
    {
        Span<double> sample = stackalloc double[SampleSize];
        int count = 0;
        for (int place = 0; place < SampleSize && OfArcs.Length > 0; place++)
        {
            sample[count] = double.CreateSaturating(TCost.Abs(OfArcs[(long)place * OfArcs.Length / SampleSize]));
            count += sample[count] == 0 ? 0 : 1;
        }

        sample[..count].Sort();
        return count == 0 ? 1 : sample[count / 2];
    }
}
