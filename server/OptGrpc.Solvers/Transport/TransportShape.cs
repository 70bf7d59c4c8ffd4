using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport;

/// <summary>Which method suits a valid problem, how to store it, and how wide its numbers are.</summary>
internal readonly struct TransportShape
{
    // How many cells a table may have per lane and still be quicker than a list: more, if it fits the cache.
    private const int CellsPerLane = 5;
    private const int CachedCellsPerLane = 8;
    private const int CachedCellsPerLaneIfLopsided = 20;
    private const int MostCachedCells = 3_000_000;
    private const int CellsOfTinyTable = 10_000;

    // Measured on random, geometric and banded problems with 500 to 20,000 sources.
    private const int MostCellsPerListedLane = 80;
    private const int MostLanesPerNodeIfThin = 4;
    private const double SpareShare = 0.04;

    // With fewer sources or destinations, a shortlist would not be much shorter than the table.
    private const int ShortestSideForShortlist = 512;

    // Measured on random and geometric costs. Time per point grows with the square of the number of centres.
    private const int MostCentres = 32;
    private const int FewestPointsPerCentrePair = 15;
    private const int FewestPoints = 1000;

    public TransportShape(TransportProblem problem, CancellationToken cancellation)
    {
        var (values, quantities) = (new DecimalScale(), new DecimalScale());
        quantities.Include(problem.Demands);
        long laneCount = 0;
        for (int source = 0; source < problem.Sources.Length; source++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = problem.Row(source);
            laneCount += row.Count;
            values.Include(row.Values);
            quantities.Include(problem.Sources[source].Supply);
            for (int lane = 0; row.HasCapacities && lane < row.Count; lane++)
            {
                if (row.Limit(lane) is { } limit)
                {
                    quantities.Include(limit);
                    HasLimits = true;
                }
            }
        }

        (Values, Quantities) = (values, quantities);
        (SourceCount, DestinationCount) = (problem.Sources.Length, problem.Demands.Length);
        LaneCount = checked((int)laneCount);
        SuitsFlowEngine = HasLimits || (IsVerySparse && (IsThin || !GainsLittleFromScaling(problem)));
    }

    public int SourceCount { get; }

    public int DestinationCount { get; }

    public int LaneCount { get; }

    /// <summary>Whether any capacity could bind.</summary>
    public bool HasLimits { get; }

    public DecimalScale Values { get; }

    public DecimalScale Quantities { get; }

    /// <summary>Whether the flow engine is needed, or is likely to be quicker than the bipartite simplex.</summary>
    /// <remarks>Its pivots are slower, but in a very sparse problem its starts can save most of them.</remarks>
    public bool SuitsFlowEngine { get; }

    public bool FitsDenseTable => FitsTable(CachedCellsPerLane);

    public bool NeedsShortlist => FitsDenseTable
        && CellCount > MostCachedCells && Math.Min(SourceCount, DestinationCount) >= ShortestSideForShortlist;

    /// <summary>Whether one side has few members and the other very many, with enough lanes to fill a table.</summary>
    public bool IsLopsided => Math.Min(SourceCount, DestinationCount) is > 0 and var few && few <= MostCentres
        && Math.Max(SourceCount, DestinationCount) >= Math.Max(FewestPoints, FewestPointsPerCentrePair * few * few)
        && FitsTable(CachedCellsPerLaneIfLopsided);

    /// <summary>No path that alternates between sources and destinations has more lanes than this.</summary>
    public long LongestPath => Math.Max(2, 2L * Math.Min(SourceCount, DestinationCount));

    /// <summary>The bits that any sum of supplies or of demands may need.</summary>
    public int FlowBits => Quantities.Bits + BitOperations.Log2((uint)(SourceCount + DestinationCount)) + 1;

    /// <summary>
    /// The bits that any reduced cost may need, which is at most four times the penalty on leftovers.
    /// </summary>
    public int CostBits => Values.Bits + BitOperations.Log2((ulong)LongestPath) + 1 + 2;

    private long CellCount => (long)SourceCount * DestinationCount;

    private bool IsVerySparse => CellCount > Math.Max(CellsOfTinyTable, (long)LaneCount * MostCellsPerListedLane);

    private bool IsThin => LaneCount <= (long)MostLanesPerNodeIfThin * (SourceCount + DestinationCount);

    /// <summary>The largest scaled unit value with which no reduced cost overflows <typeparamref name="T"/>.</summary>
    public long LargestCost<T>()
        where T : IBinaryInteger<T>, IMinMaxValue<T> => ((long.CreateTruncating(T.MaxValue) / 4) - 2) / LongestPath;

    /// <summary>With much to spare on one side, pivots are cheap without cost scaling.</summary>
    private static bool GainsLittleFromScaling(TransportProblem problem)
    {
        var (supply, demand) = (problem.Sources.Sum(source => source.Supply), problem.Demands.Sum());
        return Math.Min(supply, demand) < (1 - SpareShare) * Math.Max(supply, demand)
            || problem.SampleValues() is { IsWidelySpread: true };
    }

    private bool FitsTable(int cachedCellsPerLane) => CellCount <= CellsOfTinyTable
        || CellCount <= (long)LaneCount * (CellCount <= MostCachedCells ? cachedCellsPerLane : CellsPerLane);
}
