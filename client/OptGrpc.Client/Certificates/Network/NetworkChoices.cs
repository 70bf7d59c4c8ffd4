using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>What a network's plan has chosen: the lanes that it uses, and the places that it opens.</summary>
internal sealed class NetworkChoices(SolveNetworkRequest request, FeasibleNetworkPlan plan)
{
    public Exact FixedCost => Exact.Sum(
        request.Lanes.Where((_, lane) => IsUsed(lane)).Select(lane => Exact.Of(lane.FixedCost))
            .Concat(request.Places.Where((_, place) => IsOpen(place)).Select(place => Exact.Of(place.FixedCost))));

    public void CheckSingleSources()
    {
        var isServed = new bool[request.Places.Count];
        foreach (int place in request.Lanes.Where((_, lane) => IsUsed(lane)).Select(lane => lane.To))
        {
            Require(!(isServed[place] && request.Places[place].SingleSource), "places[{0}] has two sources", place);
            isServed[place] = true;
        }
    }

    /// <summary>A copy of the request, in which all that the plan has chosen against is closed.</summary>
    public SolveNetworkRequest Fix()
    {
        bool IsClosed(int place) => request.Places[place].FixedCost > 0 && !IsOpen(place);
        SolveNetworkRequest closed = request.Clone();
        foreach ((int index, NetworkLane lane) in closed.Lanes.Index())
        {
            if (IsClosed(lane.From) || (NetworkChoiceModel.HasChoice(request, lane) && !IsUsed(index)))
            {
                lane.Capacity = 0;
            }
        }

        foreach (NetworkPlace place in closed.Places.Where((_, index) => IsClosed(index)))
        {
            place.Supply = 0;
        }

        return closed;
    }

    private bool IsUsed(int lane) => plan.Flows[lane].Sign > 0;

    private bool IsOpen(int place) => plan.Supplied[place].Sign > 0 || plan.Sent[place].Sign > 0;
}
