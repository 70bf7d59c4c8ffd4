using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>Costs stored as 32-bit or 64-bit integers, in memory that is borrowed for one solve.</summary>
internal abstract class NarrowLanes<TCost> : LaneCosts<TCost>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
{
    /// <summary>
    /// Marks a lane that does not exist. Potentials never differ by this much, so its reduced cost is never negative
    /// and it can never enter a basis.
    /// </summary>
    public static TCost Absent => TCost.MaxValue >> 1;

    /// <summary>Searches find only reduced costs under this. It is 0, or just below while costs are rounded.</summary>
    public TCost Threshold { get; set; }

    /// <summary>Borrows memory, until <see cref="ReturnMemory"/>.</summary>
    public abstract void Load(in TransportJob job, CostRounding rounding);

    /// <summary>Turns a search for the maximum into one for the minimum.</summary>
    public abstract void Negate();

    public abstract void ReturnMemory();

    protected static void Negate(Span<Vector<TCost>> costs)
    {
        foreach (ref var cost in costs)
        {
            cost = Vector.ConditionalSelect(Vector.Equals(cost, new(Absent)), cost, -cost);
        }
    }
}
