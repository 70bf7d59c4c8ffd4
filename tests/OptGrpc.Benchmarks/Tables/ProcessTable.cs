using OptGrpc.Benchmarks.Workloads;
using static OptGrpc.Benchmarks.Tables.Figures;
using static OptGrpc.Benchmarks.Workloads.RandomCases;

namespace OptGrpc.Benchmarks.Tables;

/// <summary>The installed command from text to text, with its start-up, beside C++ programs.</summary>
internal static class ProcessTable
{
    private static readonly Workload[] Workloads =
    [
        Catalogue.Seeded("20,000 transport cases of 50×50", 20_000, random => Transport(random, 50, 50, Cents)),
        Catalogue.Seeded("4 transport cases of 1500×1500", 4, random => Transport(random, 1500, 1500, Cents)),
        .. Catalogue.Public("10 CIFAR cases", () => Enumerable.Repeat(PublicCases.Cifar(), 10)),
        Catalogue.Seeded("20,000 blend cases of 50×50", 20_000, random => Blend(random, 50, 50)),
    ];

    public static void Print(string folder, string[] words)
    {
        string file = Path.Combine(folder, "cases.txt");
        using var server = new LocalServer(folder);
        PrintHeader("Work", "LEMON or GLPK", "Tool", "Native", "With a server", "Peak memory", "Ten times the file");
        foreach (var workload in Workloads.Where(workload => words is [] || words.Any(workload.Name.Contains)))
        {
            Compare(workload, folder, file, server.Address);
        }

        File.Delete(file);
    }

    private static void Compare(Workload workload, string folder, string file, string server)
    {
        Case.WriteAll(file, workload.Cases());
        var first = workload.Cases().First();
        string kind = first is BlendCase ? "blend" : "transport";
        Run Ours(string build, params string[] options) =>
            Run.Of([Path.Combine(folder, build, "optgrpc"), kind, file, .. options]);

        // The server's first batch of a shape compiles its code.
        Ours("tool", "--server", server);
        List<Run> peer = [], tool = [], native = [], served = [];
        for (int round = 0; round < Rounds; round++)
        {
            peer.Add(Run.OfPeer(folder, first.Peer, file));
            tool.Add(Ours("tool"));
            native.Add(Ours("native"));
            served.Add(Ours("tool", "--server", server));
            foreach (Run ours in (Run[])[tool[^1], native[^1], served[^1]])
            {
                Agreement.Require(workload.Name, first.Peer[0], ours.Answers, peer[^1].Answers);
            }
        }

        Repeat(file, 10);
        var longer = Ours("tool");
        var tenTimes = Enumerable.Repeat(tool[0].Answers, 10).SelectMany(answers => answers);
        Agreement.Require(workload.Name, "the shorter file", longer.Answers, tenTimes);

        static double Took(List<Run> runs) => Median(runs.Select(run => run.Time.TotalMicroseconds));
        string BesidePeer(List<Run> runs) => $"{Time(Took(runs))}, {Ratio(Took(peer) / Took(runs))}";
        PrintRow(
            workload.Name,
            Time(Took(peer)),
            BesidePeer(tool),
            BesidePeer(native),
            BesidePeer(served),
            Memory(Median(tool.Select(run => run.PeakMebibytes))),
            Memory(longer.PeakMebibytes));
    }

    private static void Repeat(string file, int times)
    {
        byte[] text = File.ReadAllBytes(file);
        for (int copy = 1; copy < times; copy++)
        {
            File.AppendAllBytes(file, text);
        }
    }
}
