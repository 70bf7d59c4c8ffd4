namespace OptGrpc.Load;

internal static class Measure
{
    private const int Rounds = 5;

    public static void Require(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new InvalidDataException(otherwise);
        }
    }

    public static double Percentile(IEnumerable<double> values, double fraction)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? double.NaN : sorted[(int)(fraction * (sorted.Length - 1))];
    }

    /// <summary>
    /// Prints the median rate of each run beside the first one's. They take turns, after a round to warm up, so that
    /// the machine's drift falls on all alike.
    /// </summary>
    public static async Task CompareAsync(string unit, params (string Name, Func<Task<double>> Run)[] runs)
    {
        List<double>[] rates = [.. runs.Select(_ => new List<double>())];
        for (int round = 0; round <= Rounds; round++)
        {
            foreach ((int index, (_, Func<Task<double>> run)) in runs.Index())
            {
                rates[index].Add(await run());
            }
        }

        double[] medians = [.. rates.Select(rate => Percentile(rate.Skip(1), 0.5))];
        Console.WriteLine($"| Work | {unit} a second | Ratio |\n| --- | ---: | ---: |");
        foreach (((string name, _), double median) in runs.Zip(medians))
        {
            Console.WriteLine($"| {name} | {median:N0} | {median / medians[0]:F2} |");
        }
    }
}
