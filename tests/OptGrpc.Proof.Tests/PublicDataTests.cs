using System.Globalization;

namespace OptGrpc.Proof.Tests;

/// <summary>Runs only when OPTGRPC_PUBLIC_DATA names a folder with the OR-Library files (J. E. Beasley).</summary>
public sealed class PublicDataFactAttribute : FactAttribute
{
    public PublicDataFactAttribute() => Skip = Folder is null ? "OPTGRPC_PUBLIC_DATA is not set." : null;

    public static string? Folder { get; } = Environment.GetEnvironmentVariable("OPTGRPC_PUBLIC_DATA");
}

public class PublicDataTests
{
    [PublicDataFact]
    public void Blend_KnapsackRelaxations_MatchTheirPublishedOptima()
    {
        var numbers = new Queue<double>(Words("mknapcb7.txt").Select(Number));
        double[] Take(double count) => [.. Enumerable.Range(0, (int)count).Select(_ => numbers.Dequeue())];
        double[] optima = [.. Words("mknapcb7-lp-optima.txt").Where((_, index) => index % 2 == 1).Select(Number)];
        Assert.Equal((30, 30), (numbers.Dequeue(), optima.Length));

        foreach (double optimum in optima)
        {
            double[] size = Take(3), profits = Take(size[0]);
            double[][] usage = [.. Enumerable.Range(0, (int)size[1]).Select(_ => Take(size[0]))];
            var request = new SolveBlendRequest
            {
                Ingredients = { Take(size[1]).Select(stock => new Ingredient { Stock = stock }) },
                Blends =
                {
                    profits.Select(
                        (profit, blend) => new Blend
                        {
                            Profit = profit,
                            MaxQuantity = 1,
                            Percentages = { usage.Select(row => 100 * row[blend]) },
                        }),
                },
            };

            Assert.Equal(optimum, Solve.Plain(request).Profit.Value, optimum * 1e-9);
            Assert.Equal(optimum, Solve.Proven(request).Profit.Value, optimum * 1e-9);
        }
    }

    [PublicDataFact]
    public void Transport_SparseAssignment_MatchesItsPublishedMinimum()
    {
        double[] numbers = [.. Words("assignp1500.txt").Select(Number)];
        var request = new SolveTransportRequest
        {
            Sources = { Enumerable.Range(0, (int)numbers[0]).Select(_ => new Source { Supply = 1 }) },
            Destinations = { Enumerable.Range(0, (int)numbers[0]).Select(_ => new Destination { Demand = 1 }) },
            RequireComplete = true,
        };
        foreach (double[] lane in numbers.Skip(1).Chunk(3))
        {
            request.Sources[(int)lane[0] - 1].Destinations.Add((int)lane[1] - 1);
            request.Sources[(int)lane[0] - 1].UnitValues.Add(lane[2]);
        }

        Assert.Equal("5839", Solve.Proven(request).Minimum.Total.Exact);
    }

    private static double Number(string word) => double.Parse(word, CultureInfo.InvariantCulture);

    private static string[] Words(string file) =>
        File.ReadAllText(Path.Combine(PublicDataFactAttribute.Folder!, file))
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
