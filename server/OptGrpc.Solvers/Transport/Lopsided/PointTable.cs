using System.Numerics;

namespace OptGrpc.Solvers.Transport.Lopsided;

/// <summary>The cost and the flow from each point to each centre, the leftover centre coming last.</summary>
internal sealed class PointTable<TCost, TFlow>
    where TCost : struct, IBinaryInteger<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly TCost[] _costs;
    private readonly TFlow[] _flows;

    /// <summary>Starts with no flow, and with every lane missing.</summary>
    public PointTable(int pointCount, int centreCount, TCost penalty, CancellationToken cancellation)
    {
        (PointCount, CentreCount) = (pointCount, centreCount);
        _costs = GC.AllocateUninitializedArray<TCost>(checked(pointCount * (centreCount + 1)));
        _flows = GC.AllocateUninitializedArray<TFlow>(_costs.Length);
        var missing = penalty + TCost.One;
        for (int point = 0; point < pointCount; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            Flows(point).Clear();
            Costs(point).Fill(missing);
            Costs(point)[centreCount] = penalty;
        }
    }

    public int PointCount { get; }

    /// <summary>The number of real centres, which is also the leftover centre's number.</summary>
    public int CentreCount { get; }

    public Span<TCost> Costs(int point) => _costs.AsSpan(point * (CentreCount + 1), CentreCount + 1);

    public Span<TFlow> Flows(int point) => _flows.AsSpan(point * (CentreCount + 1), CentreCount + 1);

    public TCost LeastCost(int point)
    {
        var least = Costs(point)[CentreCount];
        foreach (var cost in Costs(point))
        {
            least = TCost.Min(least, cost);
        }

        return least;
    }
}
