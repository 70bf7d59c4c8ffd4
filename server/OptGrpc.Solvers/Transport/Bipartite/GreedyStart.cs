using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>
/// Builds the first basis by filling the cheapest open lane again and again: the matrix-minimum rule.
/// </summary>
internal sealed class GreedyStart<TCost, TFlow>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // When every source wants the same destinations, keeping strict order would rescan every row at every step.
    // Past this many rescans a node, a row takes its cheapest open lane without waiting for its turn.
    private const int RescansPerNode = 2;

    // Potentials that make the search for the cheapest lane pass over destinations that are served.
    private static readonly TCost Served = -(NarrowLanes<TCost>.Absent >> 1);
    private static readonly TCost DearestOpenLane = NarrowLanes<TCost>.Absent >> 2;

    private readonly Tournament<TCost> _chunks = new();
    private Arc<TCost>[] _cheapestLanes = [];
    private TCost[] _potentials = [];

    public void Build(BipartiteBasis<TFlow> basis, LaneCosts<TCost> lanes, CancellationToken cancellation)
    {
        var flows = basis.Flows;
        Buffers.Reserve(ref _potentials, basis.NodeCount + Vector<TCost>.Count, TCost.Zero);
        _potentials.AsSpan(0, basis.SourceCount).Fill(-DearestOpenLane);
        var cheapest = Buffers.Reserve(ref _cheapestLanes, lanes.ChunkCount);
        _chunks.Reset(cheapest.Length);
        for (int chunk = 0; chunk < cheapest.Length; chunk++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (FindOpenLane(basis, lanes, chunk, out cheapest[chunk]))
            {
                _chunks.Set(chunk, cheapest[chunk].Cost);
            }
        }

        long rescansLeft = (long)RescansPerNode * basis.NodeCount;
        for (int chunk = _chunks.Winner; chunk >= 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            ref var arc = ref cheapest[chunk];
            if (!TFlow.IsZero(flows[arc.Tail]) && IsOpen(basis, arc.Tail) && IsOpen(basis, arc.Head))
            {
                Fill(basis, arc);
            }

            bool hasOpenLane = FindOpenLane(basis, lanes, chunk, out arc);
            if (!hasOpenLane || --rescansLeft > 0)
            {
                _chunks.Set(chunk, hasOpenLane ? arc.Cost : Tournament<TCost>.NoKey);
                chunk = _chunks.Winner;
            }
        }

        for (int node = 0; node < basis.NodeCount; node++)
        {
            if (IsOpen(basis, node))
            {
                basis.Tree.Attach(node, basis.Tree.Root);
            }
        }
    }

    private static bool IsOpen(BipartiteBasis<TFlow> basis, int node) => basis.Tree.Parents[node] == node;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FindOpenLane(BipartiteBasis<TFlow> basis, LaneCosts<TCost> lanes, int chunk, out Arc<TCost> arc)
    {
        arc = default;
        int source = lanes.SourceOf(chunk);
        return IsOpen(basis, source) && !TFlow.IsZero(basis.Flows[source])
            && lanes.FindEnteringArc(chunk, _potentials, out arc);
    }

    /// <remarks>
    /// When both ends run out together the destination goes under the source. An empty arc then points from the
    /// source up to the root, as a strongly feasible tree requires.
    /// </remarks>
    private void Fill(BipartiteBasis<TFlow> basis, Arc<TCost> arc)
    {
        if (basis.Flows[arc.Head] <= basis.Flows[arc.Tail])
        {
            basis.Attach(arc.Head, arc.Tail, arc.Lane);
            _potentials[arc.Head] = Served;
        }
        else
        {
            basis.Attach(arc.Tail, arc.Head, arc.Lane);
        }
    }
}
