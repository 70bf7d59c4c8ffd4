using OptGrpc.Solvers.Flows;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Analysis;

/// <summary>Tells whether a plan's prices hold for a small change in either direction.</summary>
/// <remarks>
/// A lane that is in use and not full can carry a little more or less at the prices of its ends. So the prices hold
/// when such lanes lead from every node to a leftover, which absorbs the change. With nothing left over, they must
/// lead from every source to every destination.
/// </remarks>
internal static class Degeneracy
{
    public static bool IsPresentIn(ResidualNetwork network)
    {
        var groups = JoinByPartlyFullLanes(network);
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount).Where(node => network.Problem.Quantity(node) > 0)];
        int[] withLeftovers = [.. nodes.Where(network.HasLeftover)];
        foreach (int node in withLeftovers)
        {
            groups.Join(node, withLeftovers[0]);
        }

        return nodes.Any(node => !groups.AreJoined(node, nodes[0]));
    }

    private static DisjointSets JoinByPartlyFullLanes(ResidualNetwork network)
    {
        var groups = new DisjointSets(network.NodeCount);
        var capacityTo = new double[network.Problem.Demands.Length];
        int loadedSource = -1;
        foreach (var (source, destination, quantity, _) in network.Shipments)
        {
            network.Cancellation.ThrowIfCancellationRequested();
            var row = network.Problem.Row(source);
            for (int lane = 0; source != loadedSource && lane < row.Capacities.Length; lane++)
            {
                capacityTo[row.Destination(lane)] = row.Capacities[lane];
            }

            loadedSource = source;
            if (!row.HasCapacities || quantity < ExactDecimal.Of(capacityTo[destination]))
            {
                groups.Join(source, network.SourceCount + destination);
            }
        }

        return groups;
    }
}
