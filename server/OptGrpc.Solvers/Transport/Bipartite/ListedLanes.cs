using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>The lanes one after another, for problems in which most cells of a table would be empty.</summary>
internal sealed class ListedLanes<TCost> : NarrowLanes<TCost>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
{
    private AlignedTable<TCost> _costs;
    private Pooled<int> _heads;
    private int[] _rowStarts = [];

    public override void Load(in TransportJob job, CostRounding rounding)
    {
        ReturnMemory();
        SplitIntoChunks(job.Problem);
        (_costs, _heads) = (new(1, job.Shape.LaneCount), new(job.Shape.LaneCount));
        var rowStarts = Buffers.Reserve(ref _rowStarts, SourceCount);
        for (int source = 0, start = 0; source < SourceCount; source++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var row = job.Problem.Row(source);
            var costs = _costs[0].Slice(start, row.Count);
            var heads = _heads.Span.Slice(start, row.Count);
            rounding.Apply(row.Values, costs);
            for (int lane = 0; lane < heads.Length; lane++)
            {
                heads[lane] = SourceCount + row.Destination(lane);
                if (row.LeadsToNoDemand(lane))
                {
                    costs[lane] = Absent;
                }
            }

            rowStarts[source] = start;
            start += row.Count;
        }
    }

    public override void Negate() => Negate(_costs.Vectors(0));

    public override TCost Cost(int source, int lane) => _costs[0][_rowStarts[source] + lane];

    public override bool FindEnteringArc(int chunk, TCost[] potentials, out Arc<TCost> arc)
    {
        var (source, start, length) = Chunks[chunk];
        var costs = _costs[0].Slice(_rowStarts[source] + start, length);
        var heads = _heads.Span.Slice(_rowStarts[source] + start, length);
        int best = FindLeast(costs, heads, potentials[source], potentials, Threshold);
        arc = best < 0 ? default : new(source, heads[best], start + best, costs[best]);
        return best >= 0;
    }

    public override void ReturnMemory()
    {
        _costs.Return();
        _heads.Return();
    }

    /// <returns>The place of the least reduced cost, or -1 if none is under the threshold.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined, the loop runs out of registers.
    private static int FindLeast(
        ReadOnlySpan<TCost> costs, ReadOnlySpan<int> heads, TCost tail, TCost[] potentials, TCost threshold)
    {
        heads = heads[..costs.Length];
        var (least, leastAt) = (threshold, -1);
        for (int i = 0; i < costs.Length; i++)
        {
            if (costs[i] + tail - potentials[heads[i]] is var reducedCost && reducedCost < least)
            {
                (least, leastAt) = (reducedCost, i);
            }
        }

        return leastAt;
    }
}
