using System.Diagnostics;
using Google.OrTools.Graph;
using OptGrpc.Solvers;
using OptGrpc.Solvers.Transport;

namespace OptGrpc.Benchmarks.Workloads;

internal sealed class TransportCase : Case
{
    private readonly TransportSource[] _sources;
    private readonly double[] _demands;
    private readonly TransportProblem _problem;

    /// <param name="supplies">Whole numbers.</param>
    /// <param name="demands">Whole numbers with the same sum.</param>
    /// <param name="value">The unit value from a source to a destination; negative where there is no lane.</param>
    public TransportCase(double[] supplies, double[] demands, Func<int, int, double> value)
    {
        var (values, listed) = (new double[demands.Length], new int[demands.Length]);
        _sources = new TransportSource[supplies.Length];
        for (int source = 0; source < supplies.Length; source++)
        {
            int count = 0;
            for (int destination = 0; destination < demands.Length; destination++)
            {
                (values[count], listed[count]) = (value(source, destination), destination);
                count += values[count] < 0 ? 0 : 1;
            }

            _sources[source] = new(supplies[source], values.AsSpan(0, count).ToArray())
            {
                Destinations = count < demands.Length ? listed[..count] : [],
            };
        }

        (_demands, _problem) = (demands, new(_sources, demands));
    }

    public override string[] Peer => ["lemon"];

    public override string Solve()
    {
        var result = TransportSolver.Solve(_problem, Detail.Total);
        return $"{result.Minimum!.Total.Rounded} to {result.Maximum!.Total.Rounded}";
    }

    public override (string Answer, TimeSpan Time) SolveWithOrTools()
    {
        var clock = new Stopwatch();
        decimal Total(int sign)
        {
            using var flow = new MinCostFlow();
            foreach (var (index, source) in _sources.Index())
            {
                flow.SetNodeSupply(index, (long)source.Supply);
                foreach (var (destination, value) in Row(source).Index().Where(lane => lane.Item >= 0))
                {
                    flow.AddArcWithCapacityAndUnitCost(
                        index,
                        _sources.Length + destination,
                        (long)source.Supply,
                        sign * (long)Math.Round(value * 100));
                }
            }

            foreach (var (destination, demand) in _demands.Index())
            {
                flow.SetNodeSupply(_sources.Length + destination, -(long)demand);
            }

            clock.Start();
            flow.Solve();
            clock.Stop();
            return sign * flow.OptimalCost() / 100m;
        }

        return (FormattableString.Invariant($"{Total(1):F2} to {Total(-1):F2}"), clock.Elapsed);
    }

    public override void Write(TextWriter text)
    {
        WriteRow(text, [_sources.Length, _demands.Length], "F0");
        WriteRow(text, _sources.Select(source => source.Supply), "F0");
        WriteRow(text, _demands, "F0");
        foreach (double[] row in _sources.Select(Row))
        {
            WriteRow(text, row, row.All(double.IsInteger) ? "F0" : "F2");
        }
    }

    private double[] Row(TransportSource source)
    {
        double[] row = [.. _demands.Select(_ => -1.0)];
        for (int lane = 0; lane < source.UnitValues.Length; lane++)
        {
            row[source.Destinations.IsEmpty ? lane : source.Destinations.Span[lane]] = source.UnitValues.Span[lane];
        }

        return row;
    }
}
