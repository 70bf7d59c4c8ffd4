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
        PrintHeader("Work", "OptGrpc", "LEMON or GLPK", "Ratio", "Peak memory", "On ten times the file");
        foreach (var workload in Workloads)
        {
            Case.WriteAll(file, workload.Cases());
            var first = workload.Cases().First();
            string[] command =
                [Path.Combine(folder, "cli", "optgrpc"), first is BlendCase ? "blend" : "transport", file];
            var rounds = Enumerable.Range(0, Rounds)
                .Select(_ => (Ours: Run.Of(command), Peer: Run.OfPeer(folder, first.Peer, file)))
                .ToList();
            rounds.ForEach(
                round => Agreement.Require(workload.Name, first.Peer[0], round.Ours.Answers, round.Peer.Answers));

            Repeat(file, 10);
            var longer = Run.Of(command);
            Agreement.Require(
                workload.Name,
                "the shorter file",
                longer.Answers,
                Enumerable.Repeat(rounds[0].Ours.Answers, 10).SelectMany(answers => answers));

            double ours = Median(rounds.Select(round => round.Ours.Time.TotalMicroseconds));
            double peer = Median(rounds.Select(round => round.Peer.Time.TotalMicroseconds));
            double memory = Median(rounds.Select(round => round.Ours.PeakMebibytes));
            PrintRow(
                workload.Name,
                Time(ours),
                Time(peer),
                Ratio(peer / ours),
                Memory(memory),
                Memory(longer.PeakMebibytes));
        }

        File.Delete(file);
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
