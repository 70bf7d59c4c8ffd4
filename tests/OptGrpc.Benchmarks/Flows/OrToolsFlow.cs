using System.Globalization;
using Google.OrTools.Graph;

namespace OptGrpc.Benchmarks.Flows;

/// <summary>OR-Tools as a peer in a process of its own, since nothing else can stop its solve.</summary>
internal static class OrToolsFlow
{
    /// <summary>Reads and prints as Peers/dimacs.cpp does. Building the model is not timed.</summary>
    public static void Solve(TextReader dimacs, string mostSeconds)
    {
        using var flow = new MinCostFlow();
        foreach (var (kind, numbers) in NetworkShapes.ReadDimacs(dimacs.ReadToEnd().Split('\n')))
        {
            if (kind == 'n')
            {
                flow.SetNodeSupply(numbers[0] - 1, numbers[1]);
            }
            else if (kind == 'a')
            {
                flow.AddArcWithCapacityAndUnitCost(numbers[0] - 1, numbers[1] - 1, numbers[3], numbers[4]);
            }
        }

        var limit = Environment.CpuUsage.TotalTime
            + TimeSpan.FromSeconds(int.Parse(mostSeconds, CultureInfo.InvariantCulture));
        var solving = Task.Run(() => Timing.Of(
            () => flow.Solve() == MinCostFlowBase.Status.OPTIMAL ? $"{flow.OptimalCost()}" : "none",
            () => Environment.CpuUsage.TotalTime));
        while (!solving.Wait(TimeSpan.FromSeconds(0.1)))
        {
            if (Environment.CpuUsage.TotalTime > limit)
            {
                Environment.Exit(0);
            }
        }

        Console.WriteLine(FormattableString.Invariant($"{solving.Result.Total} {solving.Result.Seconds}"));
    }
}
