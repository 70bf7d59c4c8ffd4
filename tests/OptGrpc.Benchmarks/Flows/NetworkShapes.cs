using System.Globalization;
using OptGrpc.Benchmarks.Workloads;
using OptGrpc.Solvers.Network;

namespace OptGrpc.Benchmarks.Flows;

/// <summary>Seeded networks, and public ones.</summary>
internal static class NetworkShapes
{
    /// <summary>Lanes both ways between neighbours. One place in a hundred supplies, and as many have demand.</summary>
    public static NetworkFlowCase Grid(int side)
    {
        var (random, places) = (new Random(1), new NetworkPlace[side * side]);
        for (int pair = 0; pair < places.Length / 100; pair++)
        {
            int quantity = random.Next(1, 301);
            (places[2 * pair], places[(2 * pair) + 1]) = (new() { Supply = quantity }, new() { Demand = quantity });
        }

        random.Shuffle(places);
        var lanes =
            from place in Enumerable.Range(0, places.Length)
            from step in new (int X, int Y)[] { (1, 0), (0, 1), (-1, 0), (0, -1) }
            where (uint)((place % side) + step.X) < side && (uint)((place / side) + step.Y) < side
            select new NetworkLane(place, place + step.X + (side * step.Y), random.Next(1, 10_001))
            {
                Capacity = random.Next(200, 1001),
            };
        return new(places, [.. lanes]);
    }

    /// <summary>
    /// Plants, depots and customers at random in a square, with costs by distance. Each plant reaches each depot, and
    /// each customer is reached by the eight nearest. Plants have a fifth to spare, and depots three tenths.
    /// </summary>
    public static NetworkFlowCase SupplyChain(int customers)
    {
        var (random, plants, depots) = (new Random(1), customers / 500, customers / 50);
        var sites = Enumerable.Range(0, plants + depots + customers)
            .Select(_ => (X: random.NextDouble(), Y: random.NextDouble()))
            .ToArray();
        double Distance(int from, int to) => double.Hypot(sites[from].X - sites[to].X, sites[from].Y - sites[to].Y);
        double[] demands = [.. Enumerable.Range(0, customers).Select(_ => (double)random.Next(1, 101))];
        double total = demands.Sum();
        double Share(int count, double least) =>
            Math.Round(total / count * (least + ((1.6 - least) * random.NextDouble())));
        NetworkPlace[] places =
        [
            .. Enumerable.Range(0, plants)
                .Select(_ => new NetworkPlace { Supply = Share(plants, 0.8), SupplyCost = random.Next(1000, 2001) }),
            .. Enumerable.Range(0, depots).Select(_ => new NetworkPlace { Throughput = Share(depots, 1) }),
            .. demands.Select(demand => new NetworkPlace { Demand = demand }),
        ];
        var trunks =
            from plant in Enumerable.Range(0, plants)
            from depot in Enumerable.Range(plants, depots)
            select new NetworkLane(plant, depot, Math.Round(10_000 * Distance(plant, depot)));
        var deliveries =
            from customer in Enumerable.Range(plants + depots, customers)
            from depot in Enumerable.Range(plants, depots).OrderBy(depot => Distance(depot, customer)).Take(8)
            select new NetworkLane(depot, customer, Math.Round(30_000 * Distance(depot, customer)));
        return new(places, [.. trunks, .. deliveries]);
    }

    /// <summary>One product over periods that each have a capacity, a cost and a demand. Stock carries over.</summary>
    public static NetworkFlowCase ProductionPlan(int periods)
    {
        var random = new Random(1);
        var places = Enumerable.Range(0, periods).Select(period => new NetworkPlace
        {
            Supply = period == 0 ? 3000 : random.Next(40, 91),
            SupplyCost = random.Next(100, 1001),
            Demand = random.Next(101),
        });
        var stocks = Enumerable.Range(1, periods - 1)
            .Select(period => new NetworkLane(period - 1, period, random.Next(1, 6)));
        return new([.. places], [.. stocks]);
    }

    /// <summary>A DIMACS file whose arcs have no minimums.</summary>
    public static NetworkFlowCase Netgen(string name)
    {
        var (places, lanes) = (Array.Empty<NetworkPlace>(), new List<NetworkLane>());
        foreach (var (kind, numbers) in ReadDimacs(File.ReadLines(PublicCases.Find(name))))
        {
            if (kind == 'p')
            {
                places = new NetworkPlace[numbers[0]];
            }
            else if (kind == 'n')
            {
                places[numbers[0] - 1] = new() { Supply = Math.Max(numbers[1], 0), Demand = Math.Max(-numbers[1], 0) };
            }
            else
            {
                lanes.Add(new(numbers[0] - 1, numbers[1] - 1, numbers[4]) { Capacity = numbers[3] });
            }
        }

        return new(places, [.. lanes]);
    }

    /// <summary>The first letter and the numbers of each line that is not a comment.</summary>
    public static IEnumerable<(char Kind, int[] Numbers)> ReadDimacs(IEnumerable<string> lines) =>
        from line in lines
        where line is ['p' or 'n' or 'a', ..]
        let words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[(line[0] == 'p' ? 2 : 1)..]
        select (line[0], Array.ConvertAll(words, word => int.Parse(word, CultureInfo.InvariantCulture)));
}
