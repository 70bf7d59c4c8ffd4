using Google.OrTools.LinearSolver;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Networks;

/// <summary>The same problems, put to a solver that knows nothing of flows, and to Transport.</summary>
public class NetworkOracleTests
{
    [Fact]
    public void Network_AgreesWithGlop()
    {
        var outcomes = new HashSet<Outcome>();
        Seeds.ForEach(400, random =>
        {
            var request = RandomNetworks.Everyday(random, random.Next(1, 25));
            var response = Solve.Proven(request);

            double? cost = SolveWithGlop(request, withCosts: true);
            bool isFeasible = SolveWithGlop(request, withCosts: false) is not null;
            Assert.Equal(
                !isFeasible ? Outcome.Infeasible : cost is null ? Outcome.Unbounded : Outcome.Optimal,
                response.Outcome);
            Assert.Equal(cost ?? 0, response.Cost?.Value ?? 0, 1e-6);
            outcomes.Add(response.Outcome);
        });

        Assert.Equal(3, outcomes.Count);
    }

    [Fact]
    public void Network_AgreesWithTransport_OnWhetherDemandCanBeMetAndAtWhatCost() => Seeds.ForEach(500, random =>
    {
        var transport = RandomProblems.AwkwardTransport(random, 8);
        (transport.Objective, transport.RequireComplete) = (V1.Objective.Minimum, false);
        var network = new SolveNetworkRequest();
        network.Places.Add(transport.Sources.Select(source => new NetworkPlace { Supply = source.Supply }));
        network.Places.Add(transport.Destinations.Select(each => new NetworkPlace { Demand = each.Demand }));
        network.Lanes.Add(transport.Lanes().Select(lane => new NetworkLane
        {
            From = lane.Source,
            To = transport.Sources.Count + lane.Destination,
            Cost = lane.Value,
            Capacity = lane.Capacity,
        }));

        var (expected, actual) = (Solve.Plain(transport), Solve.Proven(network));

        Assert.Equal(expected.Minimum.Unmet.Count == 0 ? expected.Minimum.Total : null, actual.Cost);
        Assert.Equal(expected.Unmet, actual.Conflict?.Gap ?? 0);
    });

    /// <returns>Null when there is no best plan.</returns>
    private static double? SolveWithGlop(SolveNetworkRequest request, bool withCosts)
    {
        const double NoLimit = double.PositiveInfinity;
        using var solver = Solver.CreateSolver("GLOP");
        var balances = request.Places.Select(place => solver.MakeConstraint(place.Demand, place.Demand)).ToList();
        var arrivals = request.Places
            .Select(place => solver.MakeConstraint(0, place.HasThroughput ? place.Throughput : NoLimit))
            .ToList();
        Variable Deliver(int place, double least, double most, double cost)
        {
            var quantity = solver.MakeNumVar(least, most, "");
            solver.Objective().SetCoefficient(quantity, withCosts ? cost : 0);
            balances[place].SetCoefficient(quantity, 1);
            return quantity;
        }

        foreach (var (index, place) in request.Places.Index())
        {
            Deliver(index, place.MinSupply, place.Supply, place.SupplyCost);
            Deliver(index, 0, place.HasShortageCost ? place.Demand : 0, place.ShortageCost);
        }

        foreach (var lane in request.Lanes)
        {
            var flow = Deliver(lane.To, lane.MinQuantity, lane.HasCapacity ? lane.Capacity : NoLimit, lane.Cost);
            balances[lane.From].SetCoefficient(flow, lane.From == lane.To ? 0 : -1);
            arrivals[lane.To].SetCoefficient(flow, 1);
        }

        return solver.Solve() == Solver.ResultStatus.OPTIMAL ? solver.Objective().Value() : null;
    }
}
