namespace OptGrpc.Cli.Kinds.Network;

/// <summary>Writes DIMACS text. Supplies and demands are what a random flow leaves, so that flow is a plan.</summary>
internal static class NetworkGenerator
{
    public static void Write(Random random, int places, int lanes, TextWriter output)
    {
        long[] balances = new long[places];
        var arcs = new (int From, int To, int Capacity, int Cost)[lanes];
        for (int i = 0; i < lanes; i++)
        {
            int from = random.Next(places), to = (from + random.Next(1, Math.Max(places, 2))) % places;
            int flow = i == 0 || random.Next(3) == 0 ? random.Next(1, 51) : 0;
            arcs[i] = (from + 1, to + 1, flow + random.Next(1, 101), random.Next(1, 1001));
            balances[from] += flow;
            balances[to] -= flow;
        }

        output.WriteLine($"p min {places} {lanes}");
        foreach ((int place, long balance) in balances.Index().Where(place => place.Item != 0))
        {
            output.WriteLine($"n {place + 1} {balance}");
        }

        foreach ((int from, int to, int capacity, int cost) in arcs)
        {
            output.WriteLine($"a {from} {to} 0 {capacity} {cost}");
        }
    }
}
