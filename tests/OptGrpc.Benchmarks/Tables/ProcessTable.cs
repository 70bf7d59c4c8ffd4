using OptGrpc.Benchmarks.Workloads;
using static OptGrpc.Benchmarks.Tables.Figures;
using static OptGrpc.Benchmarks.Workloads.RandomCases;

namespace OptGrpc.Benchmarks.Tables;

/// <summary>The command from text to text, with start-up and gRPC, beside C++ programs that have no network.</summary>
internal static class ProcessTable
{
    private static readonly Workload[] Workloads =
    [
        Catalogue.Seeded("20,000 transport cases of 50×50", 20_000, random => Transport(random, 50, 50, Cents)),
        Catalogue.Seeded("4 transport cases of 1500×1500", 4, random => Transport(random, 1500, 1500, Cents)),
        .. Catalogue.Public("10 CIFAR cases", () => Enumerable.Repeat(PublicCases.Cifar(), 10)),
        Catalogue.Seeded("20,000 blend cases of 50×50", 20_000, random => Blend(random, 50, 50)),
    ];

    public static void Print(string folder)
    {
        string file = Path.Combine(folder, "cases.txt");
        PrintHeader(
            "Work", "LEMON or GLPK", "Portable", "Ratio", "Native", "Ratio", "Peak memory", "Ten times the file");
        foreach (var workload in Workloads)
        {
            Compare(workload, folder, file);
        }

        File.Delete(file);
    }

    private static void Compare(Workload workload, string folder, string file)
    {
        Case.WriteAll(file, workload.Cases());
        var first = workload.Cases().First();
        Run Ours(string build) =>
            Run.Of([Path.Combine(folder, build, "optgrpc"), first is BlendCase ? "blend" : "transport", file]);

        List<Run> peer = [], portable = [], native = [];
        for (int round = 0; round < Rounds; round++)
        {
            peer.Add(Run.OfPeer(folder, first.Peer, file));
            portable.Add(Ours("portable"));
            native.Add(Ours("native"));
            Agreement.Require(workload.Name, first.Peer[0], portable[^1].Answers, peer[^1].Answers);
            Agreement.Require(workload.Name, first.Peer[0], native[^1].Answers, peer[^1].Answers);
        }

        Repeat(file, 10);
        var longer = Ours("portable");
        var tenTimes = Enumerable.Repeat(portable[0].Answers, 10).SelectMany(answers => answers);
        Agreement.Require(workload.Name, "the shorter file", longer.Answers, tenTimes);

        static double Took(List<Run> runs) => Median(runs.Select(run => run.Time.TotalMicroseconds));
        PrintRow(
            workload.Name,
            Time(Took(peer)),
            Time(Took(portable)),
            Ratio(Took(peer) / Took(portable)),
            Time(Took(native)),
            Ratio(Took(peer) / Took(native)),
            Memory(Median(portable.Select(run => run.PeakMebibytes))),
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
