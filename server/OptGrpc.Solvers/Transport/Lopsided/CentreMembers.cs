using System.Numerics;

namespace OptGrpc.Solvers.Transport.Lopsided;

/// <summary>The points that use one centre, ordered for each other centre by the cost of moving there.</summary>
/// <remarks>
/// A point that has left stays in the heaps until it comes to the top. The heaps are built when first needed, and
/// again whenever the list has doubled, which bounds the room that such points take.
/// </remarks>
internal sealed class CentreMembers<TCost, TFlow>(
    PointTable<TCost, TFlow> table, int centre, CancellationToken cancellation)
    where TCost : struct, IBinaryInteger<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private const int LeastGrowth = 64;

    private readonly PriorityQueue<int, TCost>[] _moves =
        [.. Enumerable.Range(0, table.CentreCount + 1).Select(_ => new PriorityQueue<int, TCost>())];

    private List<int> _points = [];
    private int _countAtNextBuild;

    public void Add(int point)
    {
        _points.Add(point);
        if (_points.Count < _countAtNextBuild)
        {
            AddMoves(point);
        }
    }

    /// <summary>Finds the member that is cheapest to move to another centre. False when there are no members.</summary>
    public bool TryFindCheapestMove(int otherCentre, out int point, out TCost cost)
    {
        if (_points.Count >= _countAtNextBuild)
        {
            BuildHeaps();
        }

        var moves = _moves[otherCentre];
        while (moves.TryPeek(out point, out cost))
        {
            if (IsMember(point))
            {
                return true;
            }

            moves.Dequeue();
        }

        return false;
    }

    private bool IsMember(int point) => !TFlow.IsZero(table.Flows(point)[centre]);

    private void BuildHeaps()
    {
        _points = [.. _points.Where(IsMember).Distinct()];
        _countAtNextBuild = (2 * _points.Count) + LeastGrowth;
        foreach (var moves in _moves.Where((_, other) => other != centre))
        {
            cancellation.ThrowIfCancellationRequested();
            moves.Clear();
            moves.EnsureCapacity(_countAtNextBuild);
        }

        foreach (int point in _points)
        {
            cancellation.ThrowIfCancellationRequested();
            AddMoves(point);
        }
    }

    private void AddMoves(int point)
    {
        var costs = table.Costs(point);
        for (int other = 0; other < costs.Length; other++)
        {
            if (other != centre)
            {
                _moves[other].Enqueue(point, costs[other] - costs[centre]);
            }
        }
    }
}
