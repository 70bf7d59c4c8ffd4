using BenchmarkDotNet.Attributes;
using OptGrpc.Benchmarks.Workloads;

namespace OptGrpc.Benchmarks;

/// <summary>The time and allocations of one solve, from numbers in memory to the proven total.</summary>
[MemoryDiagnoser]
[ShortRunJob]
public class SolverBenchmarks
{
    private Case[] _cases = [];
    private int _next;

    public static IEnumerable<string> Names => Catalogue.All.Select(workload => workload.Name);

    [ParamsSource(nameof(Names))]
    public string Work { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        _cases = [.. Catalogue.Named(Work).Cases()];
        Agreement.Require(
            Work,
            "OR-Tools",
            _cases.Select(each => each.Solve()),
            _cases.Select(each => each.SolveWithOrTools().Answer));
    }

    /// <summary>Goes round many cases, so that the branch predictor cannot learn one by heart.</summary>
    [Benchmark]
    public string Solve() => _cases[_next = (_next + 1) % _cases.Length].Solve();
}
