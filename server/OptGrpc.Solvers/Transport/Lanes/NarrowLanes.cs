using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Lanes;

/// <summary>Costs stored as 32-bit or 64-bit integers, in memory that is borrowed for one solve.</summary>
internal abstract class NarrowLanes<TCost> : LaneCosts<TCost>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
{
    /// <summary>
    /// Marks a lane that does not exist. It is no "very dear" cost: potentials never differ by this much, so its
    /// reduced cost is never negative and it can never enter a basis.
    /// </summary>
    public static TCost Absent => TCost.MaxValue >> 1;

    public abstract void Load(in TransportJob job, CostRounding rounding, LaneLimits? limits);

    /// <summary>Turns a search for the maximum into one for the minimum.</summary>
    public abstract void Negate();

    /// <summary>As <see cref="LaneCosts{TCost}.FindEnteringArc"/>, but passes over full lanes.</summary>
    public virtual bool FindOpenLane(int chunk, TCost[] potentials, out Arc<TCost> arc) =>
        FindEnteringArc(chunk, potentials, out arc);

    public abstract void ReturnTables();

    protected static void Negate(Span<Vector<TCost>> costs)
    {
        foreach (ref var cost in costs)
        {
            cost = Vector.ConditionalSelect(Vector.Equals(cost, new(Absent)), cost, -cost);
        }
    }
}
