using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>Arcs that had a negative reduced cost when last seen. An arc may stand in it more than once.</summary>
internal sealed class CandidateList<TCost>
    where TCost : struct, IBinaryInteger<TCost>
{
    private Arc<TCost>[] _arcs = [];

    /// <summary>Lower it to forget arcs, or raise it to take those written to <see cref="Room"/>.</summary>
    public int Count { get; set; }

    /// <summary>The places after the last arc.</summary>
    public Span<Arc<TCost>> Room => _arcs.AsSpan(Count);

    public void Reset(int capacity)
    {
        Buffers.Reserve(ref _arcs, capacity);
        Count = 0;
    }

    /// <summary>Removes the arc of most negative reduced cost, and those that pivots have made useless.</summary>
    public bool TakeBest(TCost[] potentials, out Arc<TCost> best, out TCost bestReducedCost)
    {
        var arcs = _arcs.AsSpan(0, Count);
        var least = TCost.Zero;
        int kept = 0, bestPlace = 0;
        foreach (ref readonly var arc in arcs)
        {
            var reducedCost = arc.Cost + potentials[arc.Tail] - potentials[arc.Head];
            arcs[kept] = arc;
            Branchless.KeepLeast(ref least, ref bestPlace, reducedCost, kept);
            kept += TCost.IsNegative(reducedCost) ? 1 : 0;
        }

        best = _arcs[bestPlace];
        bestReducedCost = least;
        Count = Math.Max(0, kept - 1);
        _arcs[bestPlace] = _arcs[Count];
        return kept > 0;
    }
}
