using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Networks;

/// <summary>Seeded networks with every optional feature turning up now and then.</summary>
internal static class RandomNetworks
{
    /// <summary>Most have a best plan, and the rest are infeasible or unbounded.</summary>
    public static SolveNetworkRequest Any(
        Random random, int places, int lanes, Func<double> quantity, Func<double> cost)
    {
        var request = new SolveNetworkRequest();
        double Share(params double[] choices) => choices[random.Next(choices.Length)];
        bool Chance(double share) => random.NextDouble() < share;
        double mayLack = Share(0, 0.7, 1, 1), minimums = Share(0, 0, 0, 1.0 / (places + 1));
        double throughputs = Share(0, 0.3), capacities = Share(0, 0.5, 1, 1);
        for (int index = 0; index < places; index++)
        {
            var place = new NetworkPlace { Supply = Chance(0.5) ? quantity() : 0 };
            place.Demand = Chance(0.5) ? quantity() : 0;
            place.MinSupply = Chance(minimums) ? Math.Min(place.Supply, quantity()) : 0;
            place.SupplyCost = Chance(0.5) ? cost() : 0;
            place.ShortageCost = Math.Abs(cost());
            place.Throughput = quantity();
            KeepOrClear(Chance(mayLack), place.ClearShortageCost);
            KeepOrClear(Chance(throughputs), place.ClearThroughput);
            request.Places.Add(place);
        }

        for (int index = 0; index < lanes && places > 0; index++)
        {
            var lane = new NetworkLane { From = random.Next(places), To = random.Next(places), Cost = cost() };
            lane.Capacity = quantity();
            lane.MinQuantity = Chance(minimums) ? Math.Min(lane.Capacity, quantity()) : 0;
            KeepOrClear(Chance(capacities), lane.ClearCapacity);
            request.Lanes.Add(lane);
        }

        return request;
    }

    public static SolveNetworkRequest Everyday(Random random, int places) => Any(
        random,
        places,
        random.Next(4 * places),
        Numbers.Whole(random, 9),
        Numbers.SometimesNegative(random, Numbers.Whole(random, 20)));

    public static SolveNetworkRequest Awkward(Random random, int places) => Any(
        random,
        places,
        random.Next((4 * places) + 1),
        Numbers.SometimesZero(random, Numbers.Awkward(random)),
        Numbers.SometimesNegative(random, Numbers.Awkward(random)));

    /// <summary>Goods must pass every place, and some lanes lead back or skip ahead, so costs add up far.</summary>
    public static SolveNetworkRequest Chain(Random random, int places, Func<double> cost)
    {
        var request = new SolveNetworkRequest();
        request.Places.Add(Enumerable.Range(0, places).Select(_ => new NetworkPlace()));
        (request.Places[0].Supply, request.Places[^1].Demand) = (10, random.Next(1, 12));
        for (int place = 1; place < places; place++)
        {
            request.Lanes.Add(new NetworkLane { From = place - 1, To = place, Cost = cost() });
            if (random.Next(3) == 0)
            {
                int to = Math.Clamp(place + random.Next(-3, 4), 0, places - 1);
                request.Lanes.Add(new NetworkLane { From = place, To = to, Cost = cost(), Capacity = random.Next(9) });
            }
        }

        return request;
    }

    private static void KeepOrClear(bool keeps, Action clear)
    {
        if (!keeps)
        {
            clear();
        }
    }
}
