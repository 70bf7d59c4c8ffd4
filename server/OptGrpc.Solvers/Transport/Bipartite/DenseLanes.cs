using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>A table with a cell for every source and destination, searched with vectors.</summary>
/// <remarks>A lane's index is its destination here, even when the caller listed the lanes.</remarks>
internal sealed class DenseLanes<TCost> : NarrowLanes<TCost>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
{
    private AlignedTable<TCost> _costs;
    private TCost[] _listedCosts = [];
    private int[] _closedDestinations = [];

    public override void Load(in TransportJob job, CostRounding rounding)
    {
        var problem = job.Problem;
        ReturnMemory();
        _costs = new(problem.Sources.Length, problem.Demands.Length);
        SplitIntoChunks(problem, _costs.Stride);
        var closed = FindClosedDestinations(problem.Demands);
        for (int source = 0; source < SourceCount; source++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var row = problem.Row(source);
            var cells = _costs[source];
            var listed = row.ListedDestinations;
            if (listed.IsEmpty)
            {
                rounding.Apply(row.Values, cells);
                cells[row.Count..].Fill(Absent);
            }
            else
            {
                var costs = Buffers.Reserve(ref _listedCosts, listed.Length);
                rounding.Apply(row.Values, costs);
                cells.Fill(Absent);
                for (int lane = 0; lane < listed.Length; lane++)
                {
                    cells[listed[lane]] = costs[lane];
                }
            }

            foreach (int destination in closed)
            {
                cells[destination] = Absent;
            }
        }
    }

    public override void Negate()
    {
        for (int source = 0; source < SourceCount; source++)
        {
            Negate(_costs.Vectors(source));
        }
    }

    public override TCost Cost(int source, int lane) => _costs[source][lane];

    public override bool FindEnteringArc(int chunk, TCost[] potentials, out Arc<TCost> arc)
    {
        arc = default;
        return FindEnteringArcs(chunk, potentials, new(ref arc)) > 0;
    }

    public override int FindEnteringArcs(int firstChunk, TCost[] potentials, Span<Arc<TCost>> arcs)
    {
        // Every chunk lies within a row of the table, so these two checks cover all the unchecked loads below.
        ref var table = ref MemoryMarshal.GetReference(_costs[0]);
        ref var destinations = ref MemoryMarshal.GetReference(potentials.AsSpan(SourceCount, _costs.Stride));
        int count = 0;
        foreach (var (source, start, length) in Chunks.Slice(firstChunk, arcs.Length))
        {
            ref var costs = ref Unsafe.Add(ref table, (source * _costs.Stride) + start);
            var (best, bestAt) =
                FindLeast(ref costs, ref Unsafe.Add(ref destinations, start), length, potentials[source], TCost.Zero);
            arcs[count] = new(source, SourceCount + start + bestAt, start + bestAt, Unsafe.Add(ref costs, bestAt));
            count += best < Threshold ? 1 : 0;
        }

        return count;
    }

    /// <summary>The arc of least reduced cost, of any sign, in a stretch of whole vectors.</summary>
    public Arc<TCost> FindBest(int source, int start, int length, TCost[] potentials)
    {
        var costs = _costs[source].Slice(start, Math.Min(length, _costs.Stride - start));
        var heads = potentials.AsSpan(SourceCount + start, costs.Length);
        var (_, bestAt) = FindLeast(ref costs[0], ref heads[0], costs.Length, potentials[source], TCost.MaxValue);
        return new(source, SourceCount + start + bestAt, start + bestAt, costs[bestAt]);
    }

    public override void ReturnMemory() => _costs.Return();

    /// <returns>The least reduced cost in whole vectors, or the ceiling if that is less, and its place.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (TCost Least, int Place) FindLeast(
        ref TCost costs, ref TCost heads, int length, TCost tail, TCost ceiling)
    {
        var (tails, least) = (new Vector<TCost>(tail), new Vector<TCost>(ceiling));
        var (leastAt, place) = (Vector<TCost>.Zero, Vector<TCost>.Indices);
        var step = new Vector<TCost>(TCost.CreateTruncating(Vector<TCost>.Count));
        for (nuint i = 0; i < (uint)length; i += (uint)Vector<TCost>.Count)
        {
            var reducedCosts = tails + Vector.LoadUnsafe(ref costs, i) - Vector.LoadUnsafe(ref heads, i);
            leastAt = Vector.ConditionalSelect(Vector.LessThan(reducedCosts, least), place, leastAt);
            least = Vector.Min(least, reducedCosts);
            place += step;
        }

        // The first of equals, so that the choice is the same at every vector width.
        var best = Vectors.Least(least);
        var bestAt = Vectors.Least(Vector.ConditionalSelect(Vector.Equals(least, new(best)), leastAt, place));
        return (best, int.CreateTruncating(bestAt));
    }

    private Span<int> FindClosedDestinations(double[] demands)
    {
        var closed = Buffers.Reserve(ref _closedDestinations, demands.Length);
        int count = 0;
        for (int destination = 0; destination < demands.Length; destination++)
        {
            closed[count] = destination;
            count += demands[destination] == 0 ? 1 : 0;
        }

        return closed[..count];
    }
}
