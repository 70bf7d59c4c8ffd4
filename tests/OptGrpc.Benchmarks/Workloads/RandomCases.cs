using OptGrpc.Solvers.Blend;

namespace OptGrpc.Benchmarks.Workloads;

internal static class RandomCases
{
    public static double Cents(Random random) => random.Next(1, 1001) / 100.0;

    /// <summary>
    /// A fifth of the lanes are forbidden. A hidden plan fixes the quantities, so that everything can ship.
    /// </summary>
    public static Case Transport(Random random, int sources, int destinations, Func<Random, double> value)
    {
        var (supplies, demands) = (new double[sources], new double[destinations]);
        var planned = new HashSet<(int, int)>();
        for (int i = 0; i < 2 * (sources + destinations); i++)
        {
            var (source, destination, quantity) = (random.Next(sources), random.Next(destinations), random.Next(1, 34));
            supplies[source] += quantity;
            demands[destination] += quantity;
            planned.Add((source, destination));
        }

        return new TransportCase(supplies, demands, (source, destination) =>
            random.Next(5) == 0 && !planned.Contains((source, destination)) ? -1 : value(random));
    }

    /// <summary>Every quantity is 1, so half of each basis is empty and most pivots are degenerate.</summary>
    public static Case Assignment(int size, Func<int, int, double> value) =>
        new TransportCase([.. Enumerable.Repeat(1.0, size)], [.. Enumerable.Repeat(1.0, size)], value);

    /// <summary>Each recipe splits 100% among 2 to 50 ingredients.</summary>
    public static Case Blend(Random random, int ingredients, int blends)
    {
        BlendRecipe Recipe(int index)
        {
            int[] cuts =
            [
                .. Enumerable.Range(0, random.Next(1, Math.Min(ingredients, 50)))
                    .Select(_ => random.Next(1001))
                    .Append(0)
                    .Append(1000)
                    .Order(),
            ];
            double[] percentages =
            [
                .. Enumerable.Range(1, ingredients)
                    .Select(part => part < cuts.Length ? (cuts[part] - cuts[part - 1]) / 10.0 : 0),
            ];
            random.Shuffle(percentages);
            return new(Cents(random), percentages);
        }

        return new BlendCase(
            [.. Enumerable.Range(0, ingredients).Select(_ => (double)random.Next(1, 501))],
            [.. Enumerable.Range(0, blends).Select(Recipe)]);
    }

    /// <summary>Equal stocks and profits, and four equal parts to each recipe.</summary>
    public static Case DegenerateBlend(Random random, int size)
    {
        BlendRecipe Recipe(int index)
        {
            double[] percentages = [.. Enumerable.Range(0, size).Select(part => part < 4 ? 25.0 : 0)];
            random.Shuffle(percentages);
            return new(1, percentages);
        }

        return new BlendCase([.. Enumerable.Repeat(100.0, size)], [.. Enumerable.Range(0, size).Select(Recipe)]);
    }
}
