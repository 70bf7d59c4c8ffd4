using OptGrpc.V1;

namespace OptGrpc.Client.Models;

/// <summary>Tells whether lanes hold a round trip that earns money, by Bellman-Ford with a queue.</summary>
internal static class NegativeCycle
{
    public static bool Exists(int placeCount, IEnumerable<NetworkLane> lanes)
    {
        ILookup<int, (int To, Exact Cost)> leaving =
            lanes.ToLookup(lane => lane.From, lane => (lane.To, Exact.Of(lane.Cost)));
        var (costs, steps, isSettled) = (new Exact[placeCount], new int[placeCount], new bool[placeCount]);
        var pending = new Queue<int>(Enumerable.Range(0, placeCount));
        while (pending.TryDequeue(out int from))
        {
            isSettled[from] = true;
            foreach ((int to, Exact cost) in leaving[from].Where(lane => !(costs[from] + lane.Cost >= costs[lane.To])))
            {
                // A route that passes a place twice is an improvement only if the round trip earns money.
                (costs[to], steps[to]) = (costs[from] + cost, steps[from] + 1);
                if (steps[to] >= placeCount)
                {
                    return true;
                }

                if (isSettled[to])
                {
                    isSettled[to] = false;
                    pending.Enqueue(to);
                }
            }
        }

        return false;
    }
}
