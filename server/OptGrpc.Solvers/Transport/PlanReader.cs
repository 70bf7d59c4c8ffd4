using System.Numerics;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Transport.Analysis;
using OptGrpc.Solvers.Transport.Simplex;

namespace OptGrpc.Solvers.Transport;

/// <summary>Reads shipments and leftovers off a basis, in the caller's units.</summary>
internal sealed class PlanReader<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private const double DefaultAllowance = 1e-9;

    private long[] _order = [];
    private Leftover[] _leftovers = [];

    public static TransportResult ReadAmounts(Basis<TFlow> basis, double? allowance)
    {
        var unshipped = TFlow.Zero;
        for (int source = 0; source < basis.SourceCount; source++)
        {
            unshipped += LeftAt(basis, source);
        }

        var shipped = basis.TotalSupply - unshipped;
        var unmet = basis.TotalDemand - shipped;
        var (left, total) = (TFlow.Max(unshipped, unmet), TFlow.Max(basis.TotalSupply, basis.TotalDemand));
        return new()
        {
            Shipped = ToDouble(basis, shipped),
            Unshipped = ToDouble(basis, unshipped),
            Unmet = ToDouble(basis, unmet),
            IsComplete = TFlow.IsZero(left)
                || ToExact(basis, left) < ToExact(basis, total) * ExactDecimal.Of(allowance ?? DefaultAllowance),
        };
    }

    public TransportPlan ReadPlan(Basis<TFlow> basis, in TransportJob job, Total total, TransportAnalysis? analysis) =>
        new(total)
        {
            Shipments = job.Detail == Detail.Total ? [] : ReadShipments(basis, job.Cancellation),
            Unshipped = ReadLeftovers(basis, 0, basis.SourceCount, job.Cancellation),
            Unmet = ReadLeftovers(basis, basis.SourceCount, basis.NodeCount, job.Cancellation),
            Analysis = analysis,
        };

    public static ResidualNetwork ReadResidualNetwork(Basis<TFlow> basis, in TransportJob job)
    {
        var shipments = new List<ExactShipment>();
        foreach (var (lane, flow) in new UsedLanes<TFlow>(basis))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            bool isFull = basis.Limits?.Capacity(lane.Source, lane.Index) == flow;
            shipments.Add(new(lane.Source, lane.Destination, ToExact(basis, flow), isFull));
        }

        var left = new ExactDecimal[basis.NodeCount];
        for (int node = 0; node < left.Length; node++)
        {
            left[node] = ToExact(basis, LeftAt(basis, node));
        }

        return new(job.Problem, shipments, left, job.Cancellation);
    }

    private static TFlow LeftAt(Basis<TFlow> basis, int node) =>
        basis.Tree.Parents[node] == basis.Tree.Root ? basis.Flows[node] : TFlow.Zero;

    private static ExactDecimal ToExact(Basis<TFlow> basis, TFlow flow) =>
        new(BigInteger.CreateTruncating(flow), basis.Places);

    private static double ToDouble(Basis<TFlow> basis, TFlow flow) =>
        basis.Places <= PowersOfTen.LastExactDouble && flow < TFlow.CreateTruncating(1L << 53)
            ? long.CreateTruncating(flow) / PowersOfTen.Doubles[basis.Places]
            : ToExact(basis, flow).ToDouble();

    private Shipment[] ReadShipments(Basis<TFlow> basis, CancellationToken cancellation)
    {
        int count = 0;
        foreach (var _ in new UsedLanes<TFlow>(basis))
        {
            count++;
        }

        var shipments = new Shipment[count];
        var order = Buffers.Reserve(ref _order, count);
        foreach (var (lane, flow) in new UsedLanes<TFlow>(basis))
        {
            cancellation.ThrowIfCancellationRequested();
            shipments[--count] = new(lane.Source, lane.Destination, ToDouble(basis, flow));
            order[count] = ((long)lane.Source << 32) + lane.Destination;
        }

        order.Sort(shipments.AsSpan());
        return shipments;
    }

    private Leftover[] ReadLeftovers(Basis<TFlow> basis, int firstNode, int endNode, CancellationToken cancellation)
    {
        var leftovers = Buffers.Reserve(ref _leftovers, endNode - firstNode);
        int count = 0;
        for (int node = firstNode; node < endNode; node++)
        {
            if (LeftAt(basis, node) is var left && !TFlow.IsZero(left))
            {
                cancellation.ThrowIfCancellationRequested();
                leftovers[count++] = new(node - firstNode, ToDouble(basis, left));
            }
        }

        return leftovers[..count].ToArray();
    }
}
