namespace OptGrpc.Cli.Kinds.Transport;

/// <summary>Builds each case around a random plan, so that everything can ship.</summary>
internal static class TransportGenerator
{
    public static void Write(Random random, int sources, int destinations, TextWriter output)
    {
        int[] supplies = new int[sources], demands = new int[destinations];
        HashSet<(int, int)> planned = [];
        for (int i = 0; i < sources + destinations; i++)
        {
            int source = i < sources ? i : random.Next(sources);
            int destination = i < sources ? random.Next(destinations) : i - sources;
            int quantity = random.Next(1, 51);
            supplies[source] += quantity;
            demands[destination] += quantity;
            planned.Add((source, destination));
        }

        output.WriteRow(sources, destinations);
        output.WriteRow(supplies.Select(supply => (decimal)supply));
        output.WriteRow(demands.Select(demand => (decimal)demand));
        for (int source = 0; source < sources; source++)
        {
            output.WriteRow(Enumerable.Range(0, destinations).Select(destination =>
                random.Next(5) == 0 && !planned.Contains((source, destination)) ? -1 : random.Price()));
        }
    }
}
