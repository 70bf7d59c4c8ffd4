using System.Numerics;
using OptGrpc.Solvers.Flows.Starts;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Flows.Scaling;

/// <summary>Cost scaling for an assignment, where each supply goes whole to one demand (Bertsekas, 1988).</summary>
/// <remarks>
/// A bidder without a partner takes the one of least cost plus price, and raises that price until its next best is
/// better by the tolerance. That is a push and two relabels in one step, and reads only the bidder's own arcs, so it is
/// several times quicker than the general method. If no assignment exists, prices rise for ever, so it may give up.
/// </remarks>
internal sealed class Auction<TFlow>(FlowNetwork<TFlow> network, ArcCosts<long> costs, CancellationToken cancellation)
    where TFlow : struct, IBinaryInteger<TFlow>
{
    // Tolerances are powers of two. Phases are cheap here, so they go on until the simplex has almost nothing to do.
    private const int BitsPerPhase = 2;
    private const int LastToleranceBits = 4;

    // Random assignments take under ten.
    private const int MostStepsPerArcAndPhase = 30;

    // For a bidder with no second choice, or a far worse one.
    private const long HighestRaise = 4L << ScaledCosts.TypicalBits;
    private const int None = -1;

    private readonly ScaledCosts _costs = new(costs);
    private readonly int[] _firstArcs = new int[network.NodeCount + 1];
    private readonly long[] _prices = new long[network.NodeCount];
    private readonly int[] _winningArcs = new int[network.NodeCount];
    private readonly Queue<int> _bidders = [];

    /// <summary>Whether supplies and demands are all alike and as many, with arcs listed supply by supply.</summary>
    public static bool Suits(FlowNetwork<TFlow> network)
    {
        var (supplies, unit) = (network.Supplies, TFlow.Abs(network.Supplies[0]));
        bool suits = supplies.All(supply => TFlow.Abs(supply) == unit) && supplies.Sum(TFlow.Sign) == 0;
        for (int arc = 0; suits && arc < network.ArcCount; arc++)
        {
            suits = supplies[network.Tails[arc]] > supplies[network.Heads[arc]] && network.Capacities[arc] >= unit
                && (arc == 0 || network.Tails[arc - 1] <= network.Tails[arc]);
        }

        return suits;
    }

    /// <returns>Null if it gave up.</returns>
    public Estimate<TFlow>? TryRun()
    {
        for (int arc = 0; arc < network.ArcCount; arc++)
        {
            _firstArcs[network.Tails[arc] + 1]++;
        }

        NodeLists.CountsToEnds(_firstArcs);
        for (int bits = ScaledCosts.TypicalBits - BitsPerPhase; bits >= LastToleranceBits; bits -= BitsPerPhase)
        {
            if (!TryPhase(1L << bits))
            {
                return null;
            }
        }

        return ReadEstimate();
    }

    private bool TryPhase(long tolerance)
    {
        Array.Fill(_winningArcs, None);
        for (int node = 0; node < network.NodeCount; node++)
        {
            if (!TFlow.IsNegative(network.Supplies[node]))
            {
                _bidders.Enqueue(node);
            }
        }

        long stepsLeft = (long)MostStepsPerArcAndPhase * network.ArcCount;
        while (_bidders.TryDequeue(out int bidder))
        {
            cancellation.ThrowIfCancellationRequested();
            int first = _firstArcs[bidder], end = _firstArcs[bidder + 1];
            if (first == end || (stepsLeft -= end - first) < 0)
            {
                return false;
            }

            Bid(first, end, tolerance);
        }

        return true;
    }

    private void Bid(int firstArc, int endArc, long tolerance)
    {
        var (heads, arcCosts, prices) = (network.Heads, _costs.OfArcs, _prices);
        var (best, nextBest, bestArc) = (long.MaxValue / 2, long.MaxValue / 2, firstArc);
        for (int arc = firstArc; arc < endArc; arc++)
        {
            long value = arcCosts[arc] + prices[heads[arc]];
            long worse = value + best - Branchless.Min(value, best);
            nextBest = Branchless.Min(nextBest, worse);
            Branchless.KeepLeast(ref best, ref bestArc, value, arc);
        }

        int won = heads[bestArc];
        prices[won] += Math.Min(nextBest - best, HighestRaise) + tolerance;
        if (_winningArcs[won] != None)
        {
            _bidders.Enqueue(network.Tails[_winningArcs[won]]);
        }

        _winningArcs[won] = bestArc;
    }

    private Estimate<TFlow> ReadEstimate()
    {
        var (flow, potentials) = (Flow<TFlow>.Empty(network), new long[network.NodeCount]);
        foreach (int arc in _winningArcs.Where(arc => arc != None))
        {
            var (bidder, won) = (network.Tails[arc], network.Heads[arc]);
            flow.OnArcs[arc] = network.Supplies[bidder];
            flow.Leftovers[bidder] = flow.Leftovers[won] = TFlow.Zero;
            potentials[won] = (long)(-_prices[won] / _costs.Factor);
            potentials[bidder] = potentials[won] - costs.OfArcs[arc];
        }

        return new(flow, potentials);
    }
}
