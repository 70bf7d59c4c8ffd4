using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Lopsided;

/// <summary>For problems with few sources or few destinations, and no capacities.</summary>
/// <remarks>
/// The few are called centres, and the many on the other side points. One more centre, with room for everything, takes
/// what a point keeps or lacks, at a penalty above the cost of any path. A missing lane costs more than that, and so
/// is never used.
/// </remarks>
/// <typeparam name="TCost">Holds every value exactly, and a few times the penalty.</typeparam>
/// <typeparam name="TFlow">The type for quantities.</typeparam>
internal sealed class LopsidedMethod<TCost, TFlow> : TransportMethod<TFlow>
    where TCost : struct, IBinaryInteger<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // When points are ordered by cost too, those within 16 times of each other count as one size.
    private const int BitsPerWideClass = 4;

    protected override void FindPlan(in TransportJob job, int sign, ScaledPlan<TFlow> plan)
    {
        var shape = job.Shape;
        bool sourcesArePoints = shape.SourceCount >= shape.DestinationCount;
        var (points, centres) =
            sourcesArePoints ? (..plan.SourceCount, plan.SourceCount..) : (plan.SourceCount.., ..plan.SourceCount);
        var largest = shape.Values.ToInteger<TCost>(shape.Values.Largest);
        var penalty = (largest * TCost.CreateTruncating(shape.LongestPath)) + TCost.One;
        TFlow[] quantities = [.. plan.Quantities[points]], room = [.. plan.Quantities[centres]];
        var table = new PointTable<TCost, TFlow>(quantities.Length, room.Length, penalty, job.Cancellation);
        LoadCosts(job, sign, table, sourcesArePoints);

        var allocator = new PointAllocator<TCost, TFlow>(table, room, job.Cancellation);
        var surplus = plan.TotalSupply - plan.TotalDemand;
        int[] order = TFlow.Sign(surplus) == (sourcesArePoints ? 1 : -1)
            ? LargestFirst(CheapestFirst(table, job.Cancellation), quantities, BitsPerWideClass, job)
            : LargestFirst([.. Enumerable.Range(0, table.PointCount)], quantities, bitsPerClass: 1, job);
        foreach (int point in order)
        {
            allocator.Allocate(point, quantities[point]);
        }

        ReadShipments(job, table, plan, sourcesArePoints);
        if (job.Detail == Detail.Analysis)
        {
            // The penalty is a cost of leaving supply unshipped, which the prices of sources must not show.
            plan.Prices = new ExactDecimal[plan.NodeCount];
            var shift = sourcesArePoints ? penalty : TCost.Zero;
            ReadPrices(job, plan.Prices.AsSpan(points), point => allocator.PriceOfPoint(point) - shift);
            ReadPrices(job, plan.Prices.AsSpan(centres), centre => allocator.PriceOfCentre(centre) + shift);
        }
    }

    private static void LoadCosts(in TransportJob job, int sign, PointTable<TCost, TFlow> table, bool sourcesArePoints)
    {
        var scale = job.Shape.Values;
        for (int source = 0; source < job.Shape.SourceCount; source++)
        {
            var row = job.Problem.Row(source);
            for (int lane = 0; lane < row.Count; lane++)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                int destination = row.Destination(lane);
                var (point, centre) = sourcesArePoints ? (source, destination) : (destination, source);
                table.Costs(point)[centre] = scale.ToInteger<TCost>(sign * row.Values[lane]);
            }
        }
    }

    /// <summary>For when room is short. The points that will be left out come last, and displace no others.</summary>
    private static int[] CheapestFirst(PointTable<TCost, TFlow> table, CancellationToken cancellation)
    {
        int[] points = [.. Enumerable.Range(0, table.PointCount)];
        double[] costs = cancellation.Tabulate(points.Length, point => double.CreateSaturating(table.LeastCost(point)));
        Array.Sort(costs, points);
        return points;
    }

    /// <summary>A large point that came late would displace the small ones one at a time.</summary>
    private static int[] LargestFirst(int[] order, TFlow[] quantities, int bitsPerClass, in TransportJob job)
    {
        // Sorting by the number of bits is near enough. Points of one class keep their order.
        int mostBits = int.CreateTruncating(TFlow.Log2(quantities.Max()));
        int[] points = new int[order.Length];
        CountingSort.Sort(
            order,
            points.AsSpan(),
            new int[mostBits + 1],
            point => (mostBits - int.CreateTruncating(TFlow.Log2(quantities[point]))) / bitsPerClass,
            job.Cancellation);
        return points;
    }

    private static void ReadShipments(
        in TransportJob job, PointTable<TCost, TFlow> table, ScaledPlan<TFlow> plan, bool sourcesArePoints)
    {
        var unitCosts = new List<TCost>(table.PointCount + table.CentreCount);
        for (int point = 0; point < table.PointCount; point++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var flows = table.Flows(point);
            for (int centre = 0; centre < table.CentreCount; centre++)
            {
                if (!TFlow.IsZero(flows[centre]))
                {
                    var (source, destination) = sourcesArePoints ? (point, centre) : (centre, point);
                    plan.Ship(source, destination, flows[centre]);
                    unitCosts.Add(table.Costs(point)[centre]);
                }
            }
        }

        plan.SumCosts<TCost>(job, CollectionsMarshal.AsSpan(unitCosts));
    }

    private static void ReadPrices(in TransportJob job, Span<ExactDecimal> prices, Func<int, TCost> priceOf)
    {
        int places = job.Shape.Values.Places;
        for (int index = 0; index < prices.Length; index++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            prices[index] = ExactDecimal.Of(priceOf(index), places);
        }
    }
}
