using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Lanes;

/// <summary>A table with a cell for every source and destination, searched with vectors.</summary>
/// <remarks>A lane's index is its destination here, even when the caller listed the lanes.</remarks>
internal sealed class DenseLanes<TCost> : NarrowLanes<TCost>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
{
    private AlignedTable<TCost> _costs;
    private TCost[] _listedCosts = [];
    private int[] _closedDestinations = [];

    public override void Load(in TransportJob job, CostRounding rounding, LaneLimits? limits)
    {
        var problem = job.Problem;
        ReturnTables();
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
        var step = new Vector<TCost>(TCost.CreateTruncating(Vector<TCost>.Count));
        int count = 0;
        foreach (var (source, start, length) in Chunks.Slice(firstChunk, arcs.Length))
        {
            ref var costs = ref Unsafe.Add(ref table, (source * _costs.Stride) + start);
            ref var heads = ref Unsafe.Add(ref destinations, start);
            var tail = new Vector<TCost>(potentials[source]);
            var least = Vector<TCost>.Zero;
            var leastAt = Vector<TCost>.Zero;
            var place = Vector<TCost>.Indices;
            for (nuint i = 0; i < (uint)length; i += (uint)Vector<TCost>.Count)
            {
                var reducedCosts = tail + Vector.LoadUnsafe(ref costs, i) - Vector.LoadUnsafe(ref heads, i);
                leastAt = Vector.ConditionalSelect(Vector.LessThan(reducedCosts, least), place, leastAt);
                least = Vector.Min(least, reducedCosts);
                place += step;
            }

            // The first of equals, so that the choice is the same at every vector width.
            var best = Vectors.Least(least);
            int bestAt = int.CreateTruncating(
                Vectors.Least(Vector.ConditionalSelect(Vector.Equals(least, new(best)), leastAt, place)));
            arcs[count] = new(source, SourceCount + start + bestAt, start + bestAt, Unsafe.Add(ref costs, bestAt));
            count += TCost.IsNegative(best) ? 1 : 0;
        }

        return count;
    }

    public override void ReturnTables() => _costs.Return();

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
