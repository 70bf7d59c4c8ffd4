using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Flows;

/// <summary>Nodes with supplies, and arcs with capacities and costs. Arcs may be parallel, or loops.</summary>
/// <typeparam name="TFlow">The type for quantities, with <see cref="FlowSolver.SpareFlowBits"/> to spare.</typeparam>
/// <param name="nodeCount">Nodes are numbered from 0.</param>
/// <param name="mostArcs">How many arcs may be added.</param>
/// <param name="flowBits">The supplies, and what any arc of a basis carries, need no more bits than this.</param>
/// <param name="costScale">A scale that has been shown every cost.</param>
internal sealed class FlowNetwork<TFlow>(int nodeCount, int mostArcs, int flowBits, DecimalScale costScale)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // Where the type allows, enough for every arc to carry all the supplies at once, as cost scaling may make them.
    private const int BitsOfHeadroom = 40;

    private Incidence? _incidence;

    public int NodeCount => Supplies.Length;

    public int ArcCount { get; private set; }

    /// <summary>What each node has to send. Negative for a demand.</summary>
    public TFlow[] Supplies { get; } = new TFlow[nodeCount];

    public int[] Tails { get; } = new int[mostArcs];

    public int[] Heads { get; } = new int[mostArcs];

    public TFlow[] Capacities { get; } = new TFlow[mostArcs];

    /// <summary>Each stands for its shortest decimal.</summary>
    public double[] Costs { get; } = new double[mostArcs];

    public DecimalScale CostScale { get; } = costScale;

    /// <summary>The capacity of an arc without a limit: more than twice what any arc ever carries.</summary>
    public TFlow Unlimited { get; } = TFlow.CreateSaturating(BigInteger.One << (flowBits + BitsOfHeadroom)) >> 2;

    /// <summary>The arcs at each node. Add no arcs after reading it.</summary>
    public Incidence Incidence(CancellationToken cancellation) => _incidence ??= Flows.Incidence.Of(this, cancellation);

    public CostSample? SampleCosts() => CostSample.Of([Costs.AsMemory(0, ArcCount)]);

    /// <summary>False for a loop, and for an arc without capacity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool JoinsNodes(int arc) => Tails[arc] != Heads[arc] && !TFlow.IsZero(Capacities[arc]);

    /// <summary>Arcs are numbered from 0 as they are added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddArc(int tail, int head, TFlow capacity, double cost)
    {
        int arc = ArcCount++;
        (Tails[arc], Heads[arc], Capacities[arc], Costs[arc]) = (tail, head, capacity, cost);
    }

    /// <summary>The exact sum of quantity times cost over a run of arcs, in units of the two scales.</summary>
    public BigInteger CostOf(ReadOnlySpan<TFlow> quantities, int firstArc, CancellationToken cancellation) =>
        flowBits + CostScale.Bits + BitOperations.Log2((uint)quantities.Length) < 126
            ? Sum<Int128>(quantities, firstArc, cancellation)
            : Sum<BigInteger>(quantities, firstArc, cancellation);

    private BigInteger Sum<TSum>(ReadOnlySpan<TFlow> quantities, int firstArc, CancellationToken cancellation)
        where TSum : IBinaryInteger<TSum>
    {
        var (sum, scale) = (TSum.Zero, CostScale);
        for (int i = 0; i < quantities.Length; i++)
        {
            if (!TFlow.IsZero(quantities[i]))
            {
                cancellation.ThrowIfCancellationRequested();
                sum += TSum.CreateTruncating(quantities[i]) * scale.ToInteger<TSum>(Costs[firstArc + i]);
            }
        }

        return BigInteger.CreateTruncating(sum);
    }
}
