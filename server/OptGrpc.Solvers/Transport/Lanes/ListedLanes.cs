using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Lanes;

/// <summary>The lanes one after another, for problems that have few of them or have capacities.</summary>
internal sealed class ListedLanes<TCost> : NarrowLanes<TCost>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
{
    private AlignedTable<TCost> _costs;
    private Pooled<int> _heads;
    private int[] _rowStart = [];
    private LaneLimits? _limits;

    public override void Load(in TransportJob job, CostRounding rounding, LaneLimits? limits)
    {
        var problem = job.Problem;
        ReturnTables();
        SplitIntoChunks(problem);
        (_costs, _heads, _limits) = (new(1, job.Shape.LaneCount), new(job.Shape.LaneCount), limits);
        var rowStart = Buffers.Reserve(ref _rowStart, SourceCount);
        for (int source = 0, start = 0; source < SourceCount; source++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var row = problem.Row(source);
            var costs = _costs[0].Slice(start, row.Count);
            var heads = _heads.Span.Slice(start, row.Count);
            rounding.Apply(row.Values, costs);
            for (int lane = 0; lane < heads.Length; lane++)
            {
                heads[lane] = SourceCount + row.Destination(lane);
                if (row.IsClosed(lane))
                {
                    costs[lane] = Absent;
                }
            }

            rowStart[source] = start;
            start += row.Count;
        }
    }

    public override void Negate() => Negate(_costs.Vectors(0));

    public override TCost Cost(int source, int lane) => _costs[0][_rowStart[source] + lane];

    public override bool FindEnteringArc(int chunk, TCost[] potentials, out Arc<TCost> arc) =>
        Search(Chunks[chunk], potentials, fullLaneWeight: -1, out arc);

    public override bool FindOpenLane(int chunk, TCost[] potentials, out Arc<TCost> arc) =>
        Search(Chunks[chunk], potentials, fullLaneWeight: 0, out arc);

    public override void ReturnTables()
    {
        _costs.Return();
        _heads.Return();
    }

    private bool Search(Chunk chunk, TCost[] potentials, int fullLaneWeight, out Arc<TCost> arc)
    {
        var (source, start, length) = chunk;
        var costs = _costs[0].Slice(_rowStart[source] + start, length);
        var heads = _heads.Span.Slice(_rowStart[source] + start, length);
        var directions = _limits is null ? default : _limits.Directions(source).Slice(start, length);
        int best = directions.IsEmpty
            ? FindLeast(costs, heads, potentials[source], potentials)
            : FindLeast(costs, heads, potentials[source], potentials, directions, fullLaneWeight);
        arc = best < 0 ? default : new(source, heads[best], start + best, costs[best]);
        arc = best >= 0 && !directions.IsEmpty && directions[best] == LaneLimits.Full ? arc.Reversed : arc;
        return best >= 0;
    }

    /// <returns>The place of the most negative reduced cost, or -1.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined, the loop runs out of registers.
    private static int FindLeast(ReadOnlySpan<TCost> costs, ReadOnlySpan<int> heads, TCost tail, TCost[] potentials)
    {
        heads = heads[..costs.Length];
        var (least, leastAt) = (TCost.Zero, -1);
        for (int i = 0; i < costs.Length; i++)
        {
            if (costs[i] + tail - potentials[heads[i]] is var reducedCost && reducedCost < least)
            {
                (least, leastAt) = (reducedCost, i);
            }
        }

        return leastAt;
    }

    private static int FindLeast(
        ReadOnlySpan<TCost> costs,
        ReadOnlySpan<int> heads,
        TCost tail,
        TCost[] potentials,
        ReadOnlySpan<sbyte> directions,
        int fullLaneWeight)
    {
        var (least, leastAt) = (TCost.Zero, -1);
        for (int i = 0; i < costs.Length; i++)
        {
            var weight = TCost.CreateTruncating(directions[i] == LaneLimits.Full ? fullLaneWeight : 1);
            if (weight * (costs[i] + tail - potentials[heads[i]]) is var reducedCost && reducedCost < least)
            {
                (least, leastAt) = (reducedCost, i);
            }
        }

        return leastAt;
    }
}
