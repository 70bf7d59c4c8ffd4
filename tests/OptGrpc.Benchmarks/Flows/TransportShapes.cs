using OptGrpc.Solvers.Transport;

namespace OptGrpc.Benchmarks.Flows;

/// <summary>Seeded transport problems of the shapes on which general solvers are hard to beat.</summary>
internal static class TransportShapes
{
    /// <summary>Nine random lanes a source.</summary>
    public static TransportFlowCase Sparse(int size)
    {
        var random = new Random(1);
        return AroundHiddenPlan(RandomLanes(size, random), () => random.Next(50));
    }

    /// <summary>Every lane is open and has a capacity.</summary>
    public static TransportFlowCase Limited(int size)
    {
        var random = new Random(1);
        TransportSource Source(int _) => new(0, Draw(size, () => random.Next(1, 10_000)))
        {
            Destinations = Enumerable.Range(0, size).ToArray(),
            Capacities = Draw(size, () => random.Next(1, 10)),
        };
        return AroundHiddenPlan([.. Enumerable.Range(0, size).Select(Source)], () => random.Next(2));
    }

    public static TransportFlowCase SparseAssignment(int size) => new(RandomLanes(size, new(1)), Repeat(1, size));

    public static TransportFlowCase DenseAssignment(int size)
    {
        var random = new Random(1);
        TransportSource Source(int _) => new(1, Draw(size, () => random.Next(1_000_000)));
        return new([.. Enumerable.Range(0, size).Select(Source)], Repeat(1, size));
    }

    /// <summary>Two sources a level, each reaching its own destination and both of the next level's.</summary>
    public static TransportFlowCase Ladder(int levels)
    {
        var (random, size) = (new Random(1), 2 * levels);
        TransportSource Source(int index) => Listed(
            new[] { index, (index / 2 * 2) + 2, (index / 2 * 2) + 3 }.Where(destination => destination < size),
            () => random.Next(1, 501));
        return new([.. Enumerable.Range(0, size).Select(Source)], Repeat(1, size));
    }

    /// <summary>Each source could serve the destination opposite it in full, which makes an easy problem.</summary>
    public static TransportFlowCase Band(int size)
    {
        var random = new Random(1);
        double[] quantities = Draw(size, () => random.Next(1, 51));
        var sources = BandLanes(size, random).Zip(quantities, (source, supply) => source with { Supply = supply });
        return new([.. sources], quantities);
    }

    public static TransportFlowCase UnevenBand(int size)
    {
        var random = new Random(1);
        return AroundHiddenPlan(BandLanes(size, random), () => random.Next(50));
    }

    /// <summary>Points from a normal distribution in five dimensions, shared equally among the first ten.</summary>
    public static TransportFlowCase Clusters(int count)
    {
        const int Centres = 10;
        var random = new Random(1);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        double[][] points = [.. Enumerable.Range(0, count).Select(_ => Draw(5, Normal))];
        double Distance(double[] from, double[] to) => Math.Sqrt(from.Zip(to, (a, b) => (a - b) * (a - b)).Sum());
        TransportSource Source(double[] point) =>
            new(1, Array.ConvertAll(points[..Centres], centre => Math.Round(1000 * Distance(point, centre))));
        return new(Array.ConvertAll(points, Source), Repeat(count / Centres, Centres));
    }

    /// <summary>The supplies and demands are those of a random plan, so that everything can ship.</summary>
    private static TransportFlowCase AroundHiddenPlan(TransportSource[] sources, Func<int> shipment)
    {
        double[] demands = new double[sources.Length];
        for (int source = 0; source < sources.Length; source++)
        {
            double supply = 0;
            foreach (int destination in sources[source].Destinations.Span)
            {
                int quantity = shipment();
                (supply, demands[destination]) = (supply + quantity, demands[destination] + quantity);
            }

            sources[source] = sources[source] with { Supply = supply };
        }

        return new(sources, demands);
    }

    /// <summary>Each source reaches the seven nearest destinations along a line.</summary>
    private static TransportSource[] BandLanes(int size, Random random) =>
    [
        .. Enumerable.Range(0, size).Select(source => Listed(
            Enumerable.Range(source - 3, 7).Where(destination => (uint)destination < size), () => random.Next(1, 501))),
    ];

    private static TransportSource[] RandomLanes(int size, Random random) =>
    [
        .. Enumerable.Range(0, size).Select(source => Listed(
            Enumerable.Range(0, 8).Select(_ => random.Next(size)).Append(source).Distinct().Order(),
            () => random.Next(1, 10_000))),
    ];

    private static TransportSource Listed(IEnumerable<int> destinations, Func<double> value)
    {
        int[] listed = [.. destinations];
        return new(1, Draw(listed.Length, value)) { Destinations = listed };
    }

    private static double[] Draw(int count, Func<double> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    private static double[] Repeat(double quantity, int count) => [.. Enumerable.Repeat(quantity, count)];
}
