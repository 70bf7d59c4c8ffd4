using OptGrpc.Solvers.Network;

namespace OptGrpc.Benchmarks.Flows;

/// <summary>A feasible network without minimums or shortage costs.</summary>
internal sealed class NetworkFlowCase(NetworkPlace[] places, NetworkLane[] lanes) : FlowCase
{
    private readonly NetworkProblem _problem = new(places, lanes);

    public override string Solve() => NetworkSolver.Solve(_problem).Cost!.Exact!;

    public override Func<string> Prepare(V1.SolverService.SolverServiceClient server)
    {
        var request = new V1.SolveNetworkRequest();
        foreach (var place in places)
        {
            request.Places.Add(
                new V1.NetworkPlace { Supply = place.Supply, SupplyCost = place.SupplyCost, Demand = place.Demand });
            if (place.Throughput is { } throughput)
            {
                request.Places[^1].Throughput = throughput;
            }
        }

        foreach (var lane in lanes)
        {
            request.Lanes.Add(new V1.NetworkLane { From = lane.From, To = lane.To, Cost = lane.Cost });
            if (lane.Capacity is { } capacity)
            {
                request.Lanes[^1].Capacity = capacity;
            }
        }

        return () => server.SolveNetwork(request).Cost.Exact;
    }

    /// <summary>A throughput becomes a node and an arc. Spare or priced supply needs a node to feed it.</summary>
    public override void WriteDimacs(string path)
    {
        double demand = places.Sum(place => place.Demand);
        bool needsOrigin = places.Sum(place => place.Supply) != demand || places.Any(place => place.SupplyCost != 0);
        List<double> supplies = [.. places.Select(place => (needsOrigin ? 0 : place.Supply) - place.Demand)];
        List<(int, int, double, double)> placeArcs = [];
        if (needsOrigin)
        {
            supplies.Add(demand);
            placeArcs.AddRange(places.Index().Where(each => each.Item.Supply > 0)
                .Select(each => (places.Length, each.Index, each.Item.Supply, each.Item.SupplyCost)));
        }

        int[] arrivals = [.. Enumerable.Range(0, places.Length)];
        foreach (var (index, place) in places.Index().Where(each => each.Item.Throughput is not null))
        {
            arrivals[index] = supplies.Count;
            supplies.Add(0);
            placeArcs.Add((arrivals[index], index, place.Throughput!.Value, 0));
        }

        var laneArcs = lanes.Select(lane => (lane.From, arrivals[lane.To], lane.Capacity ?? demand, lane.Cost));
        WriteDimacs(path, supplies, laneArcs.Concat(placeArcs));
    }
}
