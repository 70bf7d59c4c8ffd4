using System.Numerics;
using System.Runtime.CompilerServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Flows.Simplex;

/// <summary>Chooses the entering arc: the best of a few chunks of arcs, and of what earlier searches found.</summary>
/// <remarks>
/// A longer search finds a better arc, and so saves pivots. It is given about a third of the steps that recent pivots
/// took, which suits both the shallow trees of small networks and the deep ones of large networks.
/// </remarks>
internal sealed class Pricing<TCost>(Push<TCost>[] pushes, TCost[] potentials, CancellationToken cancellation)
    where TCost : struct, IBinaryInteger<TCost>
{
    // Chosen by measurement; halving or doubling any changes little.
    private const int ArcsPerChunk = 64;
    private const int FewestChunks = 1;
    private const int MostChunks = 256;
    private const int CandidatesKeptPerChunk = 2;
    private const int PivotStepsPerArc = 3;
    private const int RecentPivots = 64;

    private readonly int _chunkCount = (pushes.Length + ArcsPerChunk - 1) / ArcsPerChunk;
    private readonly int[] _candidates = new int[(CandidatesKeptPerChunk + 1) * MostChunks];
    private int _candidateCount;
    private int _nextChunk;

    // A sum in which older pivots count for less and less.
    private long _recentSteps;

    public void RecordPivot(int steps) => _recentSteps += steps - (_recentSteps / RecentPivots);

    /// <summary>False only when no arc has a negative reduced cost.</summary>
    public bool FindEnteringArc(out int arc)
    {
        long affordable = _recentSteps / (RecentPivots * PivotStepsPerArc * ArcsPerChunk);
        int chunks = (int)Math.Min(FewestChunks + affordable, Math.Min(MostChunks, _chunkCount));
        _candidateCount = Math.Min(_candidateCount, CandidatesKeptPerChunk * chunks);
        for (int scanned = 0; scanned < _chunkCount; scanned += chunks)
        {
            cancellation.ThrowIfCancellationRequested();
            AddCandidates(chunks);
            if (TakeBestCandidate(out arc))
            {
                return true;
            }
        }

        arc = -1;
        return false;
    }

    private void AddCandidates(int chunks)
    {
        for (; chunks > 0; chunks--)
        {
            int first = _nextChunk * ArcsPerChunk;
            int best = FindLeast(pushes.AsSpan(first, Math.Min(ArcsPerChunk, pushes.Length - first)), potentials);
            _candidates[_candidateCount] = first + best;
            _candidateCount += best >= 0 ? 1 : 0;
            _nextChunk = _nextChunk + 1 == _chunkCount ? 0 : _nextChunk + 1;
        }
    }

    /// <returns>The place of the most negative reduced cost, or -1.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined, the loop runs out of registers.
    private static int FindLeast(ReadOnlySpan<Push<TCost>> chunk, TCost[] potentials)
    {
        var (least, leastAt) = (TCost.Zero, -1);
        for (int place = 0; place < chunk.Length; place++)
        {
            if (chunk[place].ReducedCost(potentials) is var reducedCost && reducedCost < least)
            {
                (least, leastAt) = (reducedCost, place);
            }
        }

        return leastAt;
    }

    /// <summary>Removes the best candidate, and those that pivots have made useless.</summary>
    private bool TakeBestCandidate(out int best)
    {
        var candidates = _candidates.AsSpan(0, _candidateCount);
        var least = TCost.Zero;
        int kept = 0, bestPlace = 0;
        foreach (int arc in candidates)
        {
            var reducedCost = pushes[arc].ReducedCost(potentials);
            candidates[kept] = arc;
            Branchless.KeepLeast(ref least, ref bestPlace, reducedCost, kept);
            kept += TCost.IsNegative(reducedCost) ? 1 : 0;
        }

        best = _candidates[bestPlace];
        _candidateCount = Math.Max(0, kept - 1);
        _candidates[bestPlace] = _candidates[_candidateCount];
        return kept > 0;
    }
}
