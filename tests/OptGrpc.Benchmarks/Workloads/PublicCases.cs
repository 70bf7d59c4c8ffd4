using System.Globalization;
using OptGrpc.Solvers.Blend;

namespace OptGrpc.Benchmarks.Workloads;

/// <summary>Readers for the public instances that docs/performance.md credits.</summary>
internal static class PublicCases
{
    private static readonly string? Folder = Environment.GetEnvironmentVariable("OPTGRPC_PUBLIC_DATA");

    public static bool AreAvailable => Folder is not null;

    public static Case Cifar()
    {
        double[] numbers = Read("transport-cifar_0.in");
        var (sources, destinations) = ((int)numbers[0], (int)numbers[1]);
        int firstValue = 2 + sources + destinations;
        return new TransportCase(
            numbers[2..(2 + sources)],
            numbers[(2 + sources)..firstValue],
            (source, destination) => numbers[firstValue + (source * destinations) + destination]);
    }

    /// <summary>One 32 by 32 image supplies another, at the squared distance between pixels.</summary>
    public static Case Dotmark(string family) => new TransportCase(
        Read($"dotmark-{family}-1001.csv"),
        Read($"dotmark-{family}-1002.csv"),
        (from, to) => Math.Pow((from / 32) - (to / 32), 2) + Math.Pow((from % 32) - (to % 32), 2));

    public static Case SparseAssignment()
    {
        double[] numbers = Read("assignp1500.txt");
        var costs = numbers.Skip(1)
            .Chunk(3)
            .ToDictionary(lane => ((int)lane[0] - 1, (int)lane[1] - 1), lane => lane[2]);
        return RandomCases.Assignment(
            (int)numbers[0], (source, destination) => costs.GetValueOrDefault((source, destination), -1));
    }

    public static IEnumerable<Case> Knapsacks()
    {
        double[] numbers = Read("mknapcb7.txt");
        for (int start = 1; start < numbers.Length;)
        {
            var (blends, ingredients) = ((int)numbers[start], (int)numbers[start + 1]);
            int profits = start + 3, usage = profits + blends, stocks = usage + (blends * ingredients);
            start = stocks + ingredients;
            yield return new BlendCase(numbers[stocks..start], [.. Enumerable.Range(0, blends).Select(blend =>
                new BlendRecipe(
                    numbers[profits + blend],
                    Enumerable.Range(0, ingredients)
                        .Select(row => 100 * numbers[usage + (row * blends) + blend])
                        .ToArray())
                {
                    MaxQuantity = 1,
                })]);
        }
    }

    public static string Find(string name) =>
        Directory.EnumerateFiles(Folder!, name, SearchOption.AllDirectories).First();

    private static double[] Read(string name) => Array.ConvertAll(
        File.ReadAllText(Find(name))
            .Split([' ', ',', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
        word => double.Parse(word, CultureInfo.InvariantCulture));
}
