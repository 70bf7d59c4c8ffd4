using System.Diagnostics;
using System.Numerics;

namespace OptGrpc.Solvers.Transport.Lopsided;

/// <summary>Allocates points to centres one at a time, by successive shortest paths.</summary>
/// <remarks>
/// A centre's price is 0 while it has room, and never more. Each point uses only centres at which its cost less the
/// price is least, so the allocation is best at every step. To make room at a full centre, a chain of members moves on,
/// each to the next centre. Only the cheapest move between two centres matters, so with k centres and n points a
/// search takes O(k² log n) time (Tokuyama and Nakano, 1995). Most points need one search, or none.
/// </remarks>
/// <param name="table">The costs, and the flows to fill in.</param>
/// <param name="room">What each real centre can still take.</param>
/// <param name="cancellation">The token to watch.</param>
internal sealed class PointAllocator<TCost, TFlow>(
    PointTable<TCost, TFlow> table, TFlow[] room, CancellationToken cancellation)
    where TCost : struct, IBinaryInteger<TCost>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    private const int NoCentre = -1;

    private readonly CentreMembers<TCost, TFlow>[] _members =
        [.. room.Select((_, centre) => new CentreMembers<TCost, TFlow>(table, centre, cancellation))];

    private readonly TCost[] _prices = new TCost[room.Length + 1];
    private readonly Route[] _routes = new Route[room.Length + 1];

    public TCost PriceOfCentre(int centre) => _prices[centre];

    public TCost PriceOfPoint(int point)
    {
        StartSearch(point);
        return _routes[NearestCentre()].Distance;
    }

    public void Allocate(int point, TFlow quantity)
    {
        while (!TFlow.IsZero(quantity))
        {
            cancellation.ThrowIfCancellationRequested();
            int end = FindCentreWithRoom(point);
            UpdatePrices(_routes[end].Distance);
            var amount = MostAlongPath(end, quantity);
            MoveAlongPath(end, amount);
            quantity -= amount;
        }
    }

    private bool HasRoom(int centre) => centre == room.Length || !TFlow.IsZero(room[centre]);

    /// <summary>Dijkstra's method over the centres.</summary>
    private int FindCentreWithRoom(int point)
    {
        StartSearch(point);
        int centre;
        while (!HasRoom(centre = NearestCentre()))
        {
            _routes[centre].IsSettled = true;
            for (int other = 0; other < _routes.Length; other++)
            {
                if (!_routes[other].IsSettled
                    && _members[centre].TryFindCheapestMove(other, out int member, out var cost))
                {
                    var reducedCost = cost + _prices[centre] - _prices[other];
                    Debug.Assert(!TCost.IsNegative(reducedCost), "Each point uses only its best centres.");
                    if (_routes[centre].Distance + reducedCost is var distance && distance < _routes[other].Distance)
                    {
                        _routes[other] = new(distance, member, centre, IsSettled: false);
                    }
                }
            }
        }

        return centre;
    }

    private void StartSearch(int point)
    {
        var costs = table.Costs(point);
        for (int centre = 0; centre < costs.Length; centre++)
        {
            _routes[centre] = new(costs[centre] - _prices[centre], point, NoCentre, IsSettled: false);
        }
    }

    /// <summary>Of equals, one with room, which ends the search.</summary>
    private int NearestCentre()
    {
        int nearest = room.Length;
        for (int centre = 0; centre < room.Length; centre++)
        {
            var (distance, least) = (_routes[centre].Distance, _routes[nearest].Distance);
            if (!_routes[centre].IsSettled && (distance < least || (distance == least && HasRoom(centre))))
            {
                nearest = centre;
            }
        }

        return nearest;
    }

    private void UpdatePrices(TCost pathLength)
    {
        for (int centre = 0; centre < room.Length; centre++)
        {
            if (_routes[centre].IsSettled)
            {
                _prices[centre] -= pathLength - _routes[centre].Distance;
            }
        }
    }

    private TFlow MostAlongPath(int end, TFlow quantity)
    {
        var most = end < room.Length ? TFlow.Min(quantity, room[end]) : quantity;
        for (var route = _routes[end]; route.From != NoCentre; route = _routes[route.From])
        {
            most = TFlow.Min(most, table.Flows(route.Point)[route.From]);
        }

        return most;
    }

    private void MoveAlongPath(int end, TFlow amount)
    {
        if (end < room.Length)
        {
            room[end] -= amount;
        }

        for (int centre = end; centre != NoCentre; centre = _routes[centre].From)
        {
            var (point, from) = (_routes[centre].Point, _routes[centre].From);
            var flows = table.Flows(point);
            if (centre < room.Length && TFlow.IsZero(flows[centre]))
            {
                _members[centre].Add(point);
            }

            flows[centre] += amount;
            if (from != NoCentre)
            {
                flows[from] -= amount;
            }
        }
    }

    /// <summary>The best way found into a centre: a point that moves there, and from where if it is not new.</summary>
    private record struct Route(TCost Distance, int Point, int From, bool IsSettled);
}
