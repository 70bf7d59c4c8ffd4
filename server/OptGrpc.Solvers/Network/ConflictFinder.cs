using System.Diagnostics;
using System.Numerics;
using OptGrpc.Solvers.Flows;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Network;

/// <summary>Finds the group of places that makes a network infeasible.</summary>
/// <remarks>
/// When as little is left as can be, no leftover supply can reach unmet demand. So the nodes that can reach unmet
/// demand are short by all of it, and those that leftover supply can reach have all of that too much (Hoffman, 1960).
/// The origin is in at most one of the two sets, and the other is a group of real places.
/// </remarks>
internal sealed class ConflictFinder(NetworkProblem problem, bool isSurplus, CancellationToken cancellation)
{
    private readonly List<int> _places = [];
    private readonly List<int> _depots = [];
    private readonly List<int> _fullLanes = [];
    private readonly List<int> _forcedLanes = [];
    private ExactDecimal _required;
    private ExactDecimal _possible;

    public static NetworkConflict Find<TFlow>(NetworkModel<TFlow> model, Flow<TFlow> flow)
        where TFlow : struct, IBinaryInteger<TFlow>
    {
        var residual = new ResidualGraph<TFlow>(model.Network, flow, model.Cancellation);
        bool[] isInside = residual.ReachFromLeftovers(SearchDirection.Upstream);
        bool isSurplus = isInside[model.Origin];
        isInside = isSurplus ? residual.ReachFromLeftovers(SearchDirection.Downstream) : isInside;

        // A throughput has no minimum, so one that crosses the other way is moved to its place's side at no loss.
        bool ArrivesInside(int place) => isSurplus
            ? isInside[place] || isInside[model.ArrivalNode(place)]
            : isInside[place] && isInside[model.ArrivalNode(place)];

        return new ConflictFinder(model.Problem, isSurplus, model.Cancellation).Describe(isInside, ArrivesInside);
    }

    private NetworkConflict Describe(bool[] isInside, Func<int, bool> arrivesInside)
    {
        for (int place = 0; place < problem.Places.Length; place++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddPlace(place, isInside[place], arrivesInside(place));
        }

        for (int lane = 0; lane < problem.Lanes.Length; lane++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool leavesInside = isInside[problem.Lanes[lane].From];
            if (leavesInside != arrivesInside(problem.Lanes[lane].To))
            {
                AddCrossingLane(lane, isRelief: leavesInside == isSurplus);
            }
        }

        Debug.Assert(_required > _possible, "The group's limits conflict.");
        return new()
        {
            IsSurplus = isSurplus,
            Places = _places,
            Depots = _depots,
            FullLanes = _fullLanes,
            ForcedLanes = _forcedLanes,
            Required = _required.ToDouble(),
            Possible = _possible.ToDouble(),
            Gap = (_required - _possible).ToDouble(),
        };
    }

    private void AddPlace(int index, bool isInside, bool arrivesInside)
    {
        var place = problem.Places[index];
        if (isInside)
        {
            _places.Add(index);
            _required += ExactDecimal.Of(isSurplus ? place.MinSupply : place.ShortageCost is null ? place.Demand : 0);
            _possible += ExactDecimal.Of(isSurplus ? place.Demand : place.Supply);
        }

        if (isInside != arrivesInside)
        {
            _depots.Add(index);
            _possible += ExactDecimal.Of(place.Throughput!.Value);
        }
    }

    /// <param name="index">A lane with one end inside.</param>
    /// <param name="isRelief">Whether it runs the way that would ease the conflict. Such a lane is full.</param>
    private void AddCrossingLane(int index, bool isRelief)
    {
        var lane = problem.Lanes[index];
        if (isRelief)
        {
            _fullLanes.Add(index);
            _possible += ExactDecimal.Of(lane.Capacity!.Value);
        }
        else if (lane.MinQuantity > 0)
        {
            _forcedLanes.Add(index);
            _required += ExactDecimal.Of(lane.MinQuantity);
        }
    }
}
