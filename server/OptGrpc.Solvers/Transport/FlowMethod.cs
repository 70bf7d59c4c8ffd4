using System.Diagnostics;
using System.Numerics;
using OptGrpc.Solvers.Flows;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport;

/// <summary>For very sparse problems, or those with capacities: the flow engine, with an arc per open lane.</summary>
internal sealed class FlowMethod<TFlow> : TransportMethod<TFlow>
    where TFlow : struct, IBinaryInteger<TFlow>
{
    protected override void FindPlan(in TransportJob job, int sign, ScaledPlan<TFlow> plan)
    {
        var network = BuildNetwork(job, sign, plan);
        var solution = FlowSolver.Solve(network, job.Cancellation);
        Debug.Assert(solution.NegativeCycle is null, "Lanes from sources to destinations form no cycle.");

        var flows = solution.Flow.OnArcs;
        for (int arc = 0; arc < flows.Length; arc++)
        {
            if (!TFlow.IsZero(flows[arc]))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                bool isFull = flows[arc] == network.Capacities[arc];
                plan.Ship(network.Tails[arc], network.Heads[arc] - plan.SourceCount, flows[arc], isFull);
            }
        }

        plan.Cost = network.CostOf(flows, 0, job.Cancellation);
        plan.Prices = job.Detail == Detail.Analysis ? ReadPrices(job, solution) : null;
    }

    private static FlowNetwork<TFlow> BuildNetwork(in TransportJob job, int sign, ScaledPlan<TFlow> plan)
    {
        var (shape, scale) = (job.Shape, job.Shape.Quantities);
        var network = new FlowNetwork<TFlow>(plan.NodeCount, shape.LaneCount, shape.FlowBits, shape.Values);
        for (int node = 0; node < plan.NodeCount; node++)
        {
            network.Supplies[node] = node < plan.SourceCount ? plan.Quantities[node] : -plan.Quantities[node];
        }

        for (int source = 0; source < plan.SourceCount; source++)
        {
            var row = job.Problem.Row(source);
            for (int lane = 0; lane < row.Count && !TFlow.IsZero(network.Supplies[source]); lane++)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                if (!row.LeadsToNoDemand(lane))
                {
                    var capacity = row.Limit(lane) is { } limit ? scale.ToInteger<TFlow>(limit) : network.Unlimited;
                    network.AddArc(source, plan.SourceCount + row.Destination(lane), capacity, sign * row.Values[lane]);
                }
            }
        }

        return network;
    }

    private static ExactDecimal[] ReadPrices(in TransportJob job, FlowSolution<TFlow> solution)
    {
        var (prices, places) = (new ExactDecimal[solution.Flow.Leftovers.Length], job.Shape.Values.Places);
        for (int node = 0; node < prices.Length; node++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var potential = solution.Potential(node);
            prices[node] = new(node < job.Shape.SourceCount ? -potential : potential, places);
        }

        return prices;
    }
}
