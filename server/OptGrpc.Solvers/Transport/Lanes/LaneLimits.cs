using System.Numerics;

namespace OptGrpc.Solvers.Transport.Lanes;

/// <summary>Which lanes outside the tree are full, in a problem with capacities.</summary>
internal abstract class LaneLimits
{
    /// <summary>The direction of a lane that is empty or in the tree: its flow may rise.</summary>
    public const sbyte Empty = 1;

    /// <summary>The direction of a full lane: its flow may only fall.</summary>
    public const sbyte Full = -1;

    private int[] _rowStart = [];
    private int[] _destinations = [];
    private sbyte[] _directions = [];
    private int _laneCount;

    public ReadOnlySpan<sbyte> Directions(int source) => _directions.AsSpan(_rowStart[source].._rowStart[source + 1]);

    public int Destination(int source, int lane) => _destinations[PlaceOf(source, lane)];

    public void SetFull(int source, int lane, bool isFull) =>
        _directions[PlaceOf(source, lane)] = isFull ? Full : Empty;

    public void EmptyAll() => Buffers.Reserve(ref _directions, _laneCount, Empty);

    protected int PlaceOf(int source, int lane) => _rowStart[source] + lane;

    protected void NumberLanes(in TransportJob job)
    {
        var rowStart = Buffers.Reserve(ref _rowStart, job.Shape.SourceCount + 1, 0);
        var destinations = Buffers.Reserve(ref _destinations, _laneCount = job.Shape.LaneCount);
        for (int source = 0; source < job.Shape.SourceCount; source++)
        {
            var row = job.Problem.Row(source);
            rowStart[source + 1] = rowStart[source] + row.Count;
            for (int lane = 0; lane < row.Count; lane++)
            {
                destinations[rowStart[source] + lane] = row.Destination(lane);
            }
        }
    }
}

/// <summary>The same, with each lane's scaled capacity.</summary>
internal sealed class LaneLimits<TFlow> : LaneLimits
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private TFlow[] _capacities = [];

    public TFlow Capacity(int source, int lane) => _capacities[PlaceOf(source, lane)];

    /// <param name="job">Whose capacities to scale.</param>
    /// <param name="unlimited">More than any lane can carry.</param>
    public void Load(in TransportJob job, TFlow unlimited)
    {
        NumberLanes(job);
        var capacities = Buffers.Reserve(ref _capacities, job.Shape.LaneCount);
        var scale = job.Shape.Quantities;
        for (int source = 0; source < job.Shape.SourceCount; source++)
        {
            var row = job.Problem.Row(source);
            for (int lane = 0; lane < row.Count; lane++)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                capacities[PlaceOf(source, lane)] = row.Limit(lane) is { } limit
                    ? scale.ToInteger<TFlow>(limit)
                    : unlimited;
            }
        }
    }
}
