using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Network;

/// <summary>What one pass over a valid problem tells about its size and how wide its numbers are.</summary>
/// <remarks>
/// People write 1e30 for "no limit". No arc of a basic plan carries more than all demands, minimums and other limits
/// together, so limits far above that sum are ignored, and do not widen the arithmetic.
/// </remarks>
internal sealed class NetworkShape
{
    private const double HugeLimit = 1e15;

    // Covers the minimum that an arc carries on top of its share, and the rounding of the sum.
    private const double SafetyFactor = 4;

    private DecimalScale _quantities = new();
    private DecimalScale _costs = new();
    private double _sumOfQuantities;
    private double _leastHugeLimit = double.PositiveInfinity;
    private long _quantityCount;

    public NetworkShape(NetworkProblem problem, bool mayIgnoreHugeLimits, CancellationToken cancellation)
    {
        var hugeLimits = new List<double>();
        foreach (ref readonly var place in problem.Places.AsSpan())
        {
            cancellation.ThrowIfCancellationRequested();
            IncludeQuantity(place.Demand);
            IncludeQuantity(place.MinSupply);
            IncludeLimit(place.Supply, hugeLimits);
            IncludeLimit(place.Throughput ?? 0, hugeLimits);
            _costs.Include(place.SupplyCost);
            _costs.Include(place.ShortageCost ?? 0);
            ThroughputCount += place.Throughput is null ? 0 : 1;
            ArcCount += (place.Supply > 0 ? 1 : 0) + (place.ShortageCost is null ? 0 : 1);
        }

        foreach (ref readonly var lane in problem.Lanes.AsSpan())
        {
            cancellation.ThrowIfCancellationRequested();
            IncludeQuantity(lane.MinQuantity);
            IncludeLimit(lane.Capacity ?? 0, hugeLimits);
            _costs.Include(lane.Cost);
        }

        ArcCount = checked(ArcCount + ThroughputCount + problem.Lanes.Length);
        IgnoresHugeLimits =
            mayIgnoreHugeLimits && hugeLimits.Count > 0 && _leastHugeLimit > SafetyFactor * _sumOfQuantities;
        if (!IgnoresHugeLimits)
        {
            hugeLimits.ForEach(IncludeQuantity);
        }
    }

    public DecimalScale Quantities => _quantities;

    public DecimalScale Costs => _costs;

    public int ThroughputCount { get; }

    public int ArcCount { get; }

    public bool IgnoresHugeLimits { get; }

    /// <summary>The bits that the sum of all quantities may need, with each counted twice.</summary>
    public int FlowBits => _quantities.Bits + BitOperations.Log2((ulong)_quantityCount) + 2;

    public bool Ignores(double limit) => limit >= HugeLimit && IgnoresHugeLimits;

    private void IncludeQuantity(double quantity)
    {
        if (quantity != 0)
        {
            _quantities.Include(quantity);
            _sumOfQuantities += quantity;
            _quantityCount++;
        }
    }

    private void IncludeLimit(double limit, List<double> hugeLimits)
    {
        if (limit < HugeLimit)
        {
            IncludeQuantity(limit);
        }
        else
        {
            hugeLimits.Add(limit);
            _leastHugeLimit = Math.Min(_leastHugeLimit, limit);
        }
    }
}
