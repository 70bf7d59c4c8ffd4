using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Flows.Starts;

/// <summary>Fills the arcs that lead straight from a supply to a demand, the cheapest first, in linear time.</summary>
internal static class GreedyFlows
{
    // Arcs are sorted only roughly, into classes of equal width. The median cost is this many classes from 0.
    private const int ClassesToMedian = 128;
    private const int ClassesEachWay = 4 * ClassesToMedian;

    /// <returns>Whether it filled any.</returns>
    public static bool TryAdd<TFlow>(
        FlowNetwork<TFlow> network, ArcCosts<long> costs, Flow<TFlow> flow, CancellationToken cancellation)
        where TFlow : struct, IBinaryInteger<TFlow>
    {
        var (left, hasFilled) = (flow.Leftovers, false);
        foreach (int arc in SortRoughly(costs, cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            var (tail, head) = (network.Tails[arc], network.Heads[arc]);
            if (left[tail] > TFlow.Zero && TFlow.IsNegative(left[head]))
            {
                var amount = TFlow.Min(network.Capacities[arc] - flow.OnArcs[arc], TFlow.Min(left[tail], -left[head]));
                flow.OnArcs[arc] += amount;
                left[tail] -= amount;
                left[head] += amount;
                hasFilled = true;
            }
        }

        return hasFilled;
    }

    private static int[] SortRoughly(ArcCosts<long> costs, CancellationToken cancellation)
    {
        double factor = ClassesToMedian / costs.SampleMedian();
        Span<int> nextPlace = stackalloc int[(2 * ClassesEachWay) + 2];
        foreach (long cost in costs.OfArcs)
        {
            nextPlace[ClassOf(cost * factor) + 1]++;
        }

        for (int costClass = 1; costClass < nextPlace.Length; costClass++)
        {
            nextPlace[costClass] += nextPlace[costClass - 1];
        }

        int[] arcs = GC.AllocateUninitializedArray<int>(costs.OfArcs.Length);
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            cancellation.ThrowIfCancellationRequested();
            arcs[nextPlace[ClassOf(costs.OfArcs[arc] * factor)]++] = arc;
        }

        return arcs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ClassOf(double scaledCost) => ClassesEachWay
        + double.ConvertToIntegerNative<int>(double.ClampNative(scaledCost, -ClassesEachWay, ClassesEachWay));
}
