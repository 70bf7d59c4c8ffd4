using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport;

/// <summary>What one lane carries, above 0.</summary>
internal readonly record struct ScaledShipment<TFlow>(int Source, int Destination, TFlow Quantity, bool IsFull);

/// <summary>A problem's quantities as integers, and the plan that a method finds for them.</summary>
/// <remarks>Nodes are the sources and then the destinations.</remarks>
internal sealed class ScaledPlan<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private readonly List<ScaledShipment<TFlow>> _shipments = [];
    private TFlow[] _quantities = [];
    private TFlow[] _left = [];
    private ScaledShipment<TFlow>[] _halfSorted = [];
    private int[] _counts = [];

    public int SourceCount { get; private set; }

    public int NodeCount { get; private set; }

    /// <summary>Quantities are scaled by ten to this power.</summary>
    public int Places { get; private set; }

    public TFlow TotalSupply { get; private set; }

    public TFlow TotalDemand { get; private set; }

    /// <summary>The supply or demand of each node.</summary>
    public ReadOnlySpan<TFlow> Quantities => _quantities.AsSpan(0, NodeCount);

    /// <summary>What the shipments leave of each supply or demand.</summary>
    public ReadOnlySpan<TFlow> Left => _left.AsSpan(0, NodeCount);

    /// <summary>In no particular order until <see cref="SortShipments"/>.</summary>
    public ReadOnlySpan<ScaledShipment<TFlow>> Shipments => CollectionsMarshal.AsSpan(_shipments);

    /// <summary>The sum of quantity times cost, in the units of both scales.</summary>
    public BigInteger Cost { get; set; }

    /// <summary>
    /// Only for an analysis: one per node, under which the plan is best. A source's is 0 if it keeps something, and
    /// never more.
    /// </summary>
    public ExactDecimal[]? Prices { get; set; }

    public void Load(in TransportJob job)
    {
        var scale = job.Shape.Quantities;
        (SourceCount, NodeCount) = (job.Shape.SourceCount, job.Shape.SourceCount + job.Shape.DestinationCount);
        (Places, TotalSupply, TotalDemand) = (scale.Places, TFlow.Zero, TFlow.Zero);
        var quantities = Buffers.Reserve(ref _quantities, NodeCount);
        for (int node = 0; node < quantities.Length; node++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            quantities[node] = scale.ToInteger<TFlow>(job.Problem.Quantity(node));
            TotalSupply += node < SourceCount ? quantities[node] : TFlow.Zero;
            TotalDemand += node < SourceCount ? TFlow.Zero : quantities[node];
        }
    }

    /// <summary>Takes back every shipment.</summary>
    public void Clear()
    {
        _shipments.Clear();
        Quantities.CopyTo(Buffers.Reserve(ref _left, NodeCount));
        Prices = null;
    }

    public void Ship(int source, int destination, TFlow quantity, bool isFull = false)
    {
        _shipments.Add(new(source, destination, quantity, isFull));
        _left[source] -= quantity;
        _left[SourceCount + destination] -= quantity;
        Debug.Assert(
            !TFlow.IsNegative(_left[source]) && !TFlow.IsNegative(_left[SourceCount + destination]),
            "No plan ships more than a supply or a demand.");
    }

    /// <summary>By source, and then by destination.</summary>
    public void SortShipments(CancellationToken cancellation)
    {
        var shipments = CollectionsMarshal.AsSpan(_shipments);
        var halfSorted = Buffers.Reserve(ref _halfSorted, shipments.Length);
        var counts = Buffers.Reserve(ref _counts, NodeCount);
        CountingSort.Sort(shipments, halfSorted, counts[SourceCount..], each => each.Destination, cancellation);
        CountingSort.Sort(halfSorted, shipments, counts[..SourceCount], each => each.Source, cancellation);
    }

    /// <summary>Sets <see cref="Cost"/> from the scaled cost of the lane that each shipment takes.</summary>
    /// <param name="job">Whose shape says how wide the sum may grow.</param>
    /// <param name="unitCosts">In the order of <see cref="Shipments"/>.</param>
    public void SumCosts<TCost>(in TransportJob job, ReadOnlySpan<TCost> unitCosts)
        where TCost : IBinaryInteger<TCost> =>
        Cost = job.Shape.FlowBits + job.Shape.Values.Bits < 127
            ? Sum<TCost, Int128>(unitCosts, job.Cancellation)
            : Sum<TCost, BigInteger>(unitCosts, job.Cancellation);

    private BigInteger Sum<TCost, TSum>(ReadOnlySpan<TCost> unitCosts, CancellationToken cancellation)
        where TCost : IBinaryInteger<TCost>
        where TSum : IBinaryInteger<TSum>
    {
        var sum = TSum.Zero;
        var shipments = Shipments;
        for (int index = 0; index < shipments.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            sum += TSum.CreateTruncating(shipments[index].Quantity) * TSum.CreateTruncating(unitCosts[index]);
        }

        return BigInteger.CreateTruncating(sum);
    }
}
