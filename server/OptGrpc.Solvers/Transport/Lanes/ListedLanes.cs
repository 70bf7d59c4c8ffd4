using System.Numerics;

namespace OptGrpc.Solvers.Transport.Lanes;

/// <summary>The lanes one after another, for problems that have few of them or have capacities.</summary>
internal sealed class ListedLanes<TCost> : NarrowLanes<TCost>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
{
    private AlignedTable<TCost> _costs;
    private AlignedTable<int> _heads;
    private int[] _rowStart = [];
    private LaneLimits? _limits;

    public override void Load(in TransportJob job, CostRounding rounding, LaneLimits? limits)
    {
        var problem = job.Problem;
        SplitIntoChunks(problem);
        (_costs, _heads, _limits) = (new(1, job.Shape.LaneCount), new(1, job.Shape.LaneCount), limits);
        var rowStart = Buffers.Reserve(ref _rowStart, SourceCount);
        for (int source = 0, start = 0; source < SourceCount; source++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var row = problem.Row(source);
            var costs = _costs[0].Slice(start, row.Count);
            var heads = _heads[0].Slice(start, row.Count);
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
        Search(ChunkAt(chunk), potentials, fullLaneWeight: -1, out arc);

    public override bool FindOpenLane(int chunk, TCost[] potentials, out Arc<TCost> arc) =>
        Search(ChunkAt(chunk), potentials, fullLaneWeight: 0, out arc);

    public override void ReturnTables()
    {
        _costs.Return();
        _heads.Return();
    }

    private bool Search(Chunk chunk, TCost[] potentials, int fullLaneWeight, out Arc<TCost> arc)
    {
        var (source, start, length) = chunk;
        var costs = _costs[0].Slice(_rowStart[source] + start, length);
        var heads = _heads[0].Slice(_rowStart[source] + start, length);
        var directions = _limits is null ? default : _limits.Directions(source).Slice(start, length);
        var tail = potentials[source];
        var least = TCost.Zero;
        int leastAt = 0;
        for (int i = 0; i < costs.Length; i++)
        {
            var reducedCost = costs[i] + tail - potentials[heads[i]];
            if (i < directions.Length && directions[i] == LaneLimits.Full)
            {
                reducedCost *= TCost.CreateTruncating(fullLaneWeight);
            }

            if (reducedCost < least)
            {
                (least, leastAt) = (reducedCost, i);
            }
        }

        arc = !directions.IsEmpty && directions[leastAt] == LaneLimits.Full
            ? new(heads[leastAt], source, start + leastAt, -costs[leastAt])
            : new(source, heads[leastAt], start + leastAt, costs[leastAt]);
        return TCost.IsNegative(least);
    }
}
