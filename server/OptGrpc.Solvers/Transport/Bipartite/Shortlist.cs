using System.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>The most promising lanes of a table that is too large for the processor's caches.</summary>
/// <remarks>
/// Searching such a table waits on memory, and most of its lanes never come near entering. So each row is cut into
/// stretches, and the simplex runs on the lane of least reduced cost in each, which is then chosen afresh (after
/// Gottschlich and Schuhmacher, 2014). When none of those could enter, no lane at all can.
/// </remarks>
internal sealed class Shortlist<TCost> : LaneCosts<TCost>
    where TCost : struct, IBinaryInteger<TCost>, IMinMaxValue<TCost>
{
    private const int FewestStretches = 24;

    // A stretch is a whole number of vectors of any width, so that every processor chooses the same lanes.
    private const int LongestVector = 16;

    private readonly DenseLanes<TCost> _table;
    private readonly int _stretchLength;
    private readonly int _stretchCount;
    private readonly (int Destination, TCost Cost)[] _lanes;

    public Shortlist(DenseLanes<TCost> table, TransportProblem problem)
    {
        int shorterSide = Math.Min(problem.Sources.Length, problem.Demands.Length);
        _table = table;
        _stretchLength = Math.Max(1, shorterSide / FewestStretches / LongestVector) * LongestVector;
        _stretchCount = (problem.Demands.Length + _stretchLength - 1) / _stretchLength;
        _lanes = new (int, TCost)[problem.Sources.Length * _stretchCount];
        SplitIntoChunks(problem, _stretchCount);
    }

    /// <returns>Whether any lane could enter.</returns>
    public bool Choose(TCost[] potentials, CancellationToken cancellation)
    {
        bool canImprove = false;
        for (int source = 0, place = 0; source < SourceCount; source++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int stretch = 0; stretch < _stretchCount; stretch++)
            {
                var arc = _table.FindBest(source, stretch * _stretchLength, _stretchLength, potentials);
                _lanes[place++] = (arc.Lane, arc.Cost);
                canImprove |= arc.Cost + potentials[source] - potentials[arc.Head] < _table.Threshold;
            }
        }

        return canImprove;
    }

    /// <summary>Lanes go by their destinations, as in the table.</summary>
    public override TCost Cost(int source, int lane) => _table.Cost(source, lane);

    public override bool FindEnteringArc(int chunk, TCost[] potentials, out Arc<TCost> arc)
    {
        var (source, start, length) = Chunks[chunk];
        var lanes = _lanes.AsSpan((source * _stretchCount) + start, length);
        ReadOnlySpan<TCost> heads = potentials.AsSpan(SourceCount);
        var (tail, least, leastAt) = (potentials[source], TCost.Zero, 0);
        for (int place = 0; place < lanes.Length; place++)
        {
            if (lanes[place].Cost + tail - heads[lanes[place].Destination] is var reducedCost && reducedCost < least)
            {
                (least, leastAt) = (reducedCost, place);
            }
        }

        var (destination, cost) = lanes[leastAt];
        arc = new(source, SourceCount + destination, destination, cost);
        return least < _table.Threshold;
    }
}
