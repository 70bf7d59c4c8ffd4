using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests;

/// <summary>Awkward problems of the shapes that small ones never have. OPTGRPC_SOAK_CASES sets how many.</summary>
public class TransportShapeSoakTests
{
    private static readonly int Cases = Seeds.SoakCases;

    [Fact]
    public void FewSourcesOrFewDestinations_AreProven() => Seeds.ForEach(Cases / 60, random =>
    {
        var (few, many) = (random.Next(1, 7), random.Next(1000, 1100));
        var (sources, destinations) = random.Next(2) == 0 ? (few, many) : (many, few);
        var request = Awkward(random, sources, destinations, _ => Enumerable.Range(0, destinations));

        // The few hold from half to one and a half times what the many do, so that they compete for them.
        double Share(double total) => Math.Min(total / few * (0.5 + random.NextDouble()), 1e300);
        double supply = request.Sources.Sum(each => each.Supply);
        double demand = request.Destinations.Sum(each => each.Demand);
        for (int index = 0; index < few; index++)
        {
            _ = sources == few
                ? request.Sources[index].Supply = Math.Round(Share(demand))
                : request.Destinations[index].Demand = Math.Round(Share(supply));
        }

        Solve.Proven(request);
    });

    [Fact]
    public void SparseProblems_AreProven() => Seeds.ForEach(Cases / 100, random =>
    {
        int size = random.Next(4) == 0 ? 1200 : 250;

        Solve.Proven(Awkward(random, size, size, source => [source, random.Next(size), random.Next(size)]));
    });

    [Fact]
    public void ProblemsOfMiddlingDensity_AreProven() => Seeds.ForEach(Cases / 25, random =>
    {
        int sources = random.Next(101, 160), destinations = random.Next(101, 160), reach = random.Next(3, 12);
        IEnumerable<int> Reach(int _) => Enumerable.Range(0, reach).Select(_ => random.Next(destinations));

        Solve.Proven(Awkward(random, sources, destinations, Reach));
    });

    [Fact]
    public void FifteenDigitValues_WhoseSumsExceed64Bits_AreProven() =>
        Solve.Proven(Ring(reach: 20, random => random.Next(50) == 0 ? 1e15 - 1 : random.Next(1000)));

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public void ValuesSpreadOverTwentyOrders_AreProven(int reach) =>
        Solve.Proven(Ring(reach, random => Math.Pow(10, 20 * random.NextDouble())));

    [Fact]
    public void LongChains_AreProven() => Seeds.ForEach(Cases / 100, random =>
    {
        int size = random.Next(150, 600), reach = random.Next(2, 4);

        Solve.Proven(Awkward(random, size, size, source => Enumerable.Range(source, Math.Min(reach, size - source))));
    });

    [Fact]
    public void TableLargeEnoughForAShortlist_FindsTheHiddenBestPlans()
    {
        // Each lane costs a price at each end, plus 1 to 999. Two hidden matchings add 0 and 1000 instead.
        const int Size = 1750;
        var random = new Random(1);
        int[] Draw() => [.. Enumerable.Range(0, Size).Select(_ => random.Next(300))];
        var (sourcePrices, destinationPrices) = (Draw(), Draw());
        var request = new SolveTransportRequest { Detail = Detail.Total };
        for (int source = 0; source < Size; source++)
        {
            int cheapest = 11 * source % Size, dearest = (cheapest + 1) % Size;
            var values = Enumerable.Range(0, Size).Select(destination => (double)sourcePrices[source]
                + destinationPrices[destination]
                + (destination == cheapest ? 0 : destination == dearest ? 1000 : random.Next(1, 1000)));
            request.Sources.Add(new Source { Supply = 1, UnitValues = { values } });
            request.Destinations.Add(new Destination { Demand = 1 });
        }

        var response = Solve.Plain(request);

        double least = sourcePrices.Sum() + destinationPrices.Sum();
        Assert.Equal((least, least + (1000 * Size)), (response.Minimum.Total.Value, response.Maximum.Total.Value));
    }

    /// <summary>Enough sources for cost scaling, each reaching the next few destinations around a circle.</summary>
    private static SolveTransportRequest Ring(int reach, Func<Random, double> value)
    {
        const int Size = 1200;
        var (random, request) = (new Random(1), new SolveTransportRequest());
        for (int source = 0; source < Size; source++)
        {
            int[] listed = [.. Enumerable.Range(source, reach).Select(destination => destination % Size)];
            var values = listed.Select(_ => value(random));
            request.Sources.Add(new Source { Supply = 2, Destinations = { listed }, UnitValues = { values } });
            request.Destinations.Add(new Destination { Demand = random.Next(1, 4) });
        }

        return request;
    }

    /// <summary>Half of them have demands that mirror the supplies, and a tenth of the lanes may be missing.</summary>
    private static SolveTransportRequest Awkward(
        Random random, int sources, int destinations, Func<int, IEnumerable<int>> reachOf)
    {
        var quantity = random.Next(4) == 0 ? () => 1 : Numbers.SometimesZero(random, Numbers.Awkward(random));
        var value = Numbers.SometimesNegative(random, Numbers.Awkward(random));
        var (mirrors, missing) = (random.Next(2) == 0, random.Next(2) * 0.1);
        var request = new SolveTransportRequest();
        for (int index = 0; index < sources; index++)
        {
            int[] reach = [.. reachOf(index).Distinct().Where(_ => random.NextDouble() >= missing)];
            var values = reach.Select(_ => value());
            request.Sources.Add(new Source { Supply = quantity(), Destinations = { reach }, UnitValues = { values } });
        }

        request.Destinations.Add(Enumerable.Range(0, destinations).Select(index =>
            new Destination { Demand = mirrors && index < sources ? request.Sources[index].Supply : quantity() }));
        return request;
    }
}
