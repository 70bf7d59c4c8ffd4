using System.Numerics;
using OptGrpc.Solvers.Flows;
using OptGrpc.Solvers.Flows.Scaling;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Tests;

/// <summary>Cost scaling, which small problems never reach, made to run on thousands of them.</summary>
public class FlowSolverTests
{
    [Fact]
    public void Solve_FromEitherStart_ProvesTheSameOptimumOrFindsANegativeCycle()
    {
        int cycles = 0;
        for (int seed = 0; seed < 2000; seed++)
        {
            var network = RandomNetwork(new(seed));

            var (plain, scaled) =
                (FlowSolver.Solve(network, default), FlowSolver.Solve(network, default, alwaysScales: true));

            Assert.Equal(Prove(network, plain), Prove(network, scaled));
            cycles += scaled.NegativeCycle is null ? 0 : 1;
        }

        Assert.InRange(cycles, 50, 1000);
    }

    [Fact]
    public void Solve_AssignmentByAuction_ProvesTheSameOptimumEvenIfNoAssignmentExists()
    {
        int complete = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            int size = random.Next(1, 30), degree = random.Next(1, 8), unit = random.Next(1, 4);
            var scale = new DecimalScale();
            scale.Include(50);
            var network = new FlowNetwork<long>(2 * size, degree * size, flowBits: 12, scale);
            for (int source = 0; source < size; source++)
            {
                (network.Supplies[source], network.Supplies[size + source]) = (unit, -unit);
                for (int arc = 0; arc < degree; arc++)
                {
                    network.AddArc(source, size + random.Next(size), network.Unlimited, random.Next(-9, 50));
                }
            }

            Assert.True(Auction<long>.Suits(network));
            var scaled = Prove(network, FlowSolver.Solve(network, default, alwaysScales: true));

            Assert.Equal(Prove(network, FlowSolver.Solve(network, default)), scaled);
            complete += scaled?.Left == 0 ? 1 : 0;
        }

        Assert.InRange(complete, 100, 400);
    }

    [Fact]
    public void Solve_CostsSpreadOverManyOrders_ProvesTheOptimumOrFindsANegativeCycle()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            int orders = random.Next(5, 60);
            var network = RandomNetwork(random, whole => whole / 3.0 * Math.Pow(10, random.Next(-orders, orders)));

            Prove(network, FlowSolver.Solve(network, default));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Solve_Cancelled_Throws(bool alwaysScales) => Assert.Throws<OperationCanceledException>(
        () => FlowSolver.Solve(RandomNetwork(new(1)), new(canceled: true), alwaysScales));

    private static FlowNetwork<long> RandomNetwork(Random random, Func<int, double>? costOf = null)
    {
        int nodes = random.Next(1, 40), lowest = random.Next(3) == 0 ? -3 : 0;
        double unit = random.Next(4) switch { 0 => 1, 1 => 0.25, 2 => 1.0 / 3, _ => 1e25 };
        costOf ??= whole => unit * whole;
        double[] costs =
        [
            .. Enumerable.Range(0, random.Next(5 * nodes))
                .Select(_ => random.Next(20) == 0 ? 1e9 : costOf(random.Next(lowest, 20))),
        ];
        var scale = new DecimalScale();
        scale.Include(costs);
        var network = new FlowNetwork<long>(nodes, costs.Length, flowBits: 12, scale);
        int bias = random.Next(-6, 7), transitShare = random.Next(3);
        for (int node = 0; node < nodes; node++)
        {
            network.Supplies[node] = random.Next(4) < transitShare ? 0 : (random.Next(-9, 10) + bias) | 1;
        }

        foreach (double cost in costs)
        {
            long capacity = random.Next(2) == 0 ? network.Unlimited : random.Next(9);
            network.AddArc(random.Next(nodes), random.Next(nodes), capacity, cost);
        }

        return network;
    }

    /// <returns>How much is left and what the flow costs, or null when the cost has no floor.</returns>
    private static (long Left, BigInteger Cost)? Prove(FlowNetwork<long> network, FlowSolution<long> solution)
    {
        BigInteger Cost(int arc) => network.CostScale.ToInteger<BigInteger>(network.Costs[arc]);
        if (solution.NegativeCycle is { } cycle)
        {
            int[] following = [.. cycle[1..], cycle[0]];
            Assert.Equal(cycle.Select(arc => network.Heads[arc]), following.Select(arc => network.Tails[arc]));
            Assert.All(cycle, arc => Assert.Equal(network.Unlimited, network.Capacities[arc]));
            Assert.True(cycle.Aggregate(BigInteger.Zero, (sum, arc) => sum + Cost(arc)) < 0);
            return null;
        }

        long[] left = [.. network.Supplies];
        foreach (var (arc, flow) in solution.Flow.OnArcs.Index())
        {
            var (tail, head, capacity) = (network.Tails[arc], network.Heads[arc], network.Capacities[arc]);
            var reducedCost = Cost(arc) + solution.Potential(tail) - solution.Potential(head);
            Assert.InRange(flow, reducedCost < 0 ? capacity : 0, reducedCost > 0 ? 0 : capacity);
            left[tail] -= flow;
            left[head] += flow;
        }

        Assert.Equal(left, solution.Flow.Leftovers);
        Assert.All(left.Zip(network.Supplies), node => Assert.True(node.First * node.Second >= 0));

        // Whether a node without supply may hold a leftover depends on the start, and then so does the cost.
        bool isCostUnique = !network.Supplies.Contains(0) || !left.ContainsAnyExcept(0);
        return (left.Sum(Math.Abs), isCostUnique ? network.CostOf(solution.Flow.OnArcs, 0, default) : 0);
    }
}
