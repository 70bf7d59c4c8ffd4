using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>Keeps track of which of a fixed set of entries has the least key.</summary>
/// <remarks>Unlike a heap, it changes a key in one pass and without a branch to mispredict.</remarks>
internal sealed class Tournament<TKey>
    where TKey : struct, IBinaryInteger<TKey>, IMinMaxValue<TKey>
{
    // Match i is played between the winners of 2i and 2i + 1. The entries themselves come last.
    private TKey[] _keys = [];
    private int[] _winners = [];
    private int _count;

    /// <summary>Takes an entry out of play, as all are at the start.</summary>
    public static TKey NoKey => TKey.MaxValue;

    /// <summary>The entry with the least key, or -1 when none has one.</summary>
    public int Winner => _keys[1] == NoKey ? -1 : _winners[1];

    public void Reset(int count)
    {
        _count = count;
        Buffers.Reserve(ref _keys, (2 * count) + 2, NoKey);
        Buffers.Reserve(ref _winners, (2 * count) + 2);
    }

    public void Set(int entry, TKey key)
    {
        var (keys, winners) = (_keys, _winners);
        for (int match = _count + entry; match > 0; match >>= 1)
        {
            (keys[match], winners[match]) = (key, entry);
            Branchless.KeepLeast(ref key, ref entry, keys[match ^ 1], winners[match ^ 1]);
        }
    }
}
