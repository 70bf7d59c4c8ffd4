using System.Diagnostics;
using OptGrpc.Benchmarks.Workloads;
using static OptGrpc.Benchmarks.Tables.Figures;

namespace OptGrpc.Benchmarks.Tables;

/// <summary>One thread, from numbers in memory to the total, beside LEMON or GLPK and OR-Tools.</summary>
internal static class SolverTable
{
    // Enough for the runtime to finish compiling the hot methods.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.5);

    public static void Print(string folder)
    {
        string file = Path.Combine(folder, "cases.txt");
        PrintHeader("Work", "OptGrpc", "LEMON or GLPK", "OR-Tools", "Against the faster peer");
        foreach (var workload in Catalogue.All)
        {
            Compare(workload, folder, file);
        }

        PrintMemory(folder, file);
        PrintWideArithmetic();
        File.Delete(file);
    }

    /// <summary>Runs in a process of its own, whose peak memory is measured.</summary>
    public static void SolveOnce(string name) => Console.WriteLine(Catalogue.Named(name).Cases().Single().Solve());

    private static void Compare(Workload workload, string folder, string file)
    {
        Case[] cases = [.. workload.Cases()];
        Case.WriteAll(file, cases);
        string[] answers = Warm(cases);
        List<double> ours = [], peer = [], orTools = [];
        for (int round = 0; round < Rounds; round++)
        {
            ours.Add(Measure(cases));

            var run = Run.OfPeer(folder, cases[0].Peer, file);
            Agreement.Require(workload.Name, cases[0].Peer[0], answers, run.Answers);
            peer.Add(run.SolveMicroseconds);

            // Once is enough when it is far behind.
            if (round == 0 || orTools[0] < 3 * peer[0])
            {
                var solved = Array.ConvertAll(cases, each => each.SolveWithOrTools());
                Agreement.Require(workload.Name, "OR-Tools", answers, solved.Select(each => each.Answer));
                orTools.Add(solved.Average(each => each.Time.TotalMicroseconds));
            }
        }

        double ratio = Math.Min(Median(peer), Median(orTools)) / Median(ours);
        PrintRow(workload.Name, Time(Median(ours)), Time(Median(peer)), Time(Median(orTools)), Ratio(ratio));
    }

    private static void PrintMemory(string folder, string file)
    {
        Case.WriteAll(file, Catalogue.Named(Catalogue.Largest).Cases());
        var (ours, lemon) =
            (Run.Of([Environment.ProcessPath!, "solve-once", Catalogue.Largest]), Run.OfPeer(folder, ["lemon"], file));
        Agreement.Require(Catalogue.Largest, "lemon", ours.Answers, lemon.Answers);
        PrintHeader("Peak memory", "OptGrpc", "LEMON");
        PrintRow(Catalogue.Largest, Memory(ours.PeakMebibytes), Memory(lemon.PeakMebibytes));
    }

    private static void PrintWideArithmetic()
    {
        var random = new Random(1);
        double[] x = [.. Enumerable.Range(0, 2000).Select(_ => 100 * random.NextDouble())];
        double[] y = [.. x.Select(_ => 100 * random.NextDouble())];
        double[] noise = [.. Enumerable.Range(0, 1_000_000).Select(_ => random.NextDouble())];
        (string Name, Func<int, int, double> Value)[] families =
        [
            ("Random", (i, j) => 10 * noise[(1000 * i) + j]),
            ("Distances in a plane", (i, j) => double.Hypot(x[i] - x[1000 + j], y[i] - y[1000 + j])),
            ("Distances along a line", (i, j) => Math.Abs(x[i] - x[1000 + j])),
            ("Thirds, from 1/3 to 3", (i, j) => Math.Ceiling(9 * noise[(1000 * i) + j]) / 3),
        ];
        double[] supplies = [.. Enumerable.Range(0, 1000).Select(_ => (double)random.Next(1, 101))];
        double[] demands = [.. supplies.Select(_ => (double)random.Next(1, 101))];

        PrintHeader("Transport 1000×1000", "17-digit values", "Whole cents", "Ratio");
        foreach (var (name, value) in families)
        {
            Case[] wide = [new TransportCase(supplies, demands, value)];
            Case[] cents = [new TransportCase(supplies, demands, (i, j) => Math.Round(value(i, j), 2))];
            Warm([.. wide, .. cents]);
            var rounds = Enumerable.Range(0, Rounds).Select(_ => (Wide: Measure(wide), Cents: Measure(cents))).ToList();
            double wideTime = Median(rounds.Select(round => round.Wide));
            double centsTime = Median(rounds.Select(round => round.Cents));
            PrintRow(name, Time(wideTime), Time(centsTime), Ratio(wideTime / centsTime));
        }
    }

    private static string[] Warm(Case[] cases)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
        {
            Measure(cases);
        }

        return Array.ConvertAll(cases, each => each.Solve());
    }

    private static double Measure(Case[] cases)
    {
        var clock = Stopwatch.StartNew();
        Array.ForEach(cases, each => each.Solve());
        return clock.Elapsed.TotalMicroseconds / cases.Length;
    }
}
