using static OptGrpc.Benchmarks.Workloads.RandomCases;

namespace OptGrpc.Benchmarks.Workloads;

/// <summary>A named list of cases, made afresh and the same each time it is read.</summary>
internal sealed record Workload(string Name, Func<IEnumerable<Case>> Cases);

internal static class Catalogue
{
    public const string Largest = "Transport 2000×2000";

    public static IReadOnlyList<Workload> All { get; } =
    [
        Seeded("Transport 50×50", 1000, random => Transport(random, 50, 50, Cents)),
        Seeded("Transport 1000×1000", 2, random => Transport(random, 1000, 1000, Cents)),
        Seeded(Largest, 1, random => Transport(random, 2000, 2000, Cents)),
        .. Public("Transport CIFAR", () => [PublicCases.Cifar()]),
        .. Public("Transport DOTmark ClassicImages", () => [PublicCases.Dotmark("ClassicImages")]),
        .. Public("Transport DOTmark GRFsmooth", () => [PublicCases.Dotmark("GRFsmooth")]),
        .. Public("Transport assignp1500", () => [PublicCases.SparseAssignment()]),
        Seeded("Transport 37×61", 500, random => Transport(random, 37, 61, Cents)),
        Seeded("Transport 20×5000", 3, random => Transport(random, 20, 5000, Cents)),
        Seeded("Transport 5000×20", 3, random => Transport(random, 5000, 20, Cents)),
        Seeded("Assignment 1000×1000, three values", 1, random => Assignment(1000, (_, _) => random.Next(1, 4))),
        Seeded("Assignment 500×500, value i·j", 1, _ => Assignment(500, (i, j) => i * j)),
        Seeded("Blend 50×50", 1000, random => Blend(random, 50, 50)),
        Seeded("Blend 500×500, 5% filled", 6, random => Blend(random, 500, 500)),
        .. Public("Blend mknapcb7", PublicCases.Knapsacks),
        Seeded("Blend 20×5000", 5, random => Blend(random, 20, 5000)),
        Seeded("Blend 5000×20", 5, random => Blend(random, 5000, 20)),
        Seeded("Blend 200×200, degenerate", 10, random => DegenerateBlend(random, 200)),
        Seeded("Blend 2000×2000, 1% filled", 1, random => Blend(random, 2000, 2000)),
    ];

    public static Workload Named(string name) => All.Single(workload => workload.Name == name);

    public static Workload Seeded(string name, int count, Func<Random, Case> make) =>
        new(name, () => Enumerable.Range(0, count).Select(seed => make(new(seed))));

    public static Workload[] Public(string name, Func<IEnumerable<Case>> cases) =>
        PublicCases.AreAvailable ? [new(name, cases)] : [];
}
