using System.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>A lane by its ends, and by its index among the lanes of its source.</summary>
internal readonly record struct Lane(int Source, int Destination, int Index);

/// <summary>A way to push flow from one node to another.</summary>
internal readonly record struct Arc<TCost>(int Tail, int Head, int Lane, TCost Cost)
    where TCost : IBinaryInteger<TCost>;

/// <summary>The lanes' costs as the simplex sees them: scaled to integers, and searched a chunk at a time.</summary>
internal abstract class LaneCosts<TCost>
    where TCost : struct, IBinaryInteger<TCost>
{
    // A chunk is a source's lanes, split when they are many so that a lopsided problem has no very long rows.
    private const int MostLanesPerChunk = 2048;

    private Chunk[] _chunks = [];

    public int ChunkCount { get; private set; }

    protected int SourceCount { get; private set; }

    protected ReadOnlySpan<Chunk> Chunks => _chunks.AsSpan(0, ChunkCount);

    public int SourceOf(int chunk) => _chunks[chunk].Source;

    public abstract TCost Cost(int source, int lane);

    /// <summary>Called before a run of searches during which the potentials stay as they are.</summary>
    public virtual void BeginScan(TCost[] potentials)
    {
    }

    /// <summary>Finds a chunk's arc of most negative reduced cost. False when none is worth a pivot.</summary>
    public abstract bool FindEnteringArc(int chunk, TCost[] potentials, out Arc<TCost> arc);

    /// <summary>Searches as many chunks as there is room for arcs, and returns how many arcs it found.</summary>
    public virtual int FindEnteringArcs(int firstChunk, TCost[] potentials, Span<Arc<TCost>> arcs)
    {
        int count = 0;
        for (int i = 0; i < arcs.Length; i++)
        {
            count += FindEnteringArc(firstChunk + i, potentials, out arcs[count]) ? 1 : 0;
        }

        return count;
    }

    /// <param name="problem">Whose lanes to split.</param>
    /// <param name="fixedRowLength">The length of every row, when lanes are stored in a table.</param>
    protected void SplitIntoChunks(TransportProblem problem, int? fixedRowLength = null)
    {
        (SourceCount, ChunkCount) = (problem.Sources.Length, 0);
        for (int source = 0; source < SourceCount; source++)
        {
            int length = fixedRowLength ?? problem.Sources[source].UnitValues.Length;
            for (int start = 0; start < length; start += MostLanesPerChunk)
            {
                if (ChunkCount == _chunks.Length)
                {
                    Array.Resize(ref _chunks, Math.Max(SourceCount, 2 * ChunkCount));
                }

                _chunks[ChunkCount++] = new(source, start, Math.Min(MostLanesPerChunk, length - start));
            }
        }
    }

    protected readonly record struct Chunk(int Source, int Start, int Length);
}
