using OptGrpc.Benchmarks.Workloads;
using static OptGrpc.Benchmarks.Flows.NetworkShapes;
using static OptGrpc.Benchmarks.Flows.TransportShapes;
using static OptGrpc.Benchmarks.Tables.Figures;

namespace OptGrpc.Benchmarks.Flows;

/// <summary>Processor times on flow problems, as a library and in a server, beside the peers.</summary>
internal sealed class FlowTable(string folder, LocalServer server)
{
    private const int FlowRounds = 3;
    private const int MostPeerSeconds = 60;

    // A peer that takes longer than this runs once.
    private const double RepeatedPeerSeconds = 4;

    private static readonly (string Name, Func<FlowCase> Make)[] Rows =
    [
        ("Sparse 40,000", () => Sparse(40_000)),
        ("Sparse assignment 50,000", () => SparseAssignment(50_000)),
        ("Ladder 30,000", () => Ladder(30_000)),
        ("Clusters 60,000", () => Clusters(60_000)),
        ("Band 50,000", () => Band(50_000)),
        ("Uneven band 50,000", () => UnevenBand(50_000)),
        ("Limited 500", () => Limited(500)),
        .. Public("NETGEN 2,048 lanes", () => Netgen("netgen_8_08a.min")),
        .. Public("NETGEN 65,536 lanes", () => Netgen("netgen_8_13a.min")),
        ("Grid 10,000 lanes", () => Grid(50)),
        ("Grid 160,000 lanes", () => Grid(200)),
        ("Grid 1,000,000 lanes", () => Grid(500)),
        ("Supply chain 41,000 lanes", () => SupplyChain(5000)),
        ("Supply chain 225,000 lanes", () => SupplyChain(25_000)),
        ("Supply chain 970,000 lanes", () => SupplyChain(85_000)),
        ("Production plan 50,000 periods", () => ProductionPlan(50_000)),
    ];

    private static readonly (string Name, Func<FlowCase> Make)[] RowsWithoutPeers =
    [
        ("Ladder 300,000", () => Ladder(300_000)),
        ("Clusters 1,000,000", () => Clusters(1_000_000)),
    ];

    private static readonly (string Name, Func<TransportFlowCase> Make)[] Assignments =
    [
        ("Dense assignment 2,500", () => DenseAssignment(2500)),
        ("Dense assignment 3,000", () => DenseAssignment(3000)),
    ];

    private readonly string _file = Path.Combine(folder, "flow.input");

    /// <param name="folder">Holds the peers and the server.</param>
    /// <param name="words">If any, only the rows whose names hold one of them.</param>
    public static void Print(string folder, string[] words)
    {
        using var server = new LocalServer(folder);
        new FlowTable(folder, server).Print(name => words.Length == 0 || words.Any(name.Contains));
    }

    private static (string, Func<FlowCase>)[] Public(string name, Func<FlowCase> make) =>
        PublicCases.AreAvailable ? [(name, make)] : [];

    private void Print(Func<string, bool> isWanted)
    {
        string lemon = Path.Combine(folder, "dimacs");
        string[] ours = ["Work", "Library", "Server"], ratios = ["Library ratio", "Server ratio"];
        PrintHeader([.. ours, "LEMON simplex", "LEMON scaling", "OR-Tools", .. ratios]);
        foreach (var (name, make) in Rows.Where(row => isWanted(row.Name)))
        {
            var problem = make();
            problem.WriteDimacs(_file);
            Compare(name, problem, [lemon, "simplex"], [lemon, "scaling"], [Environment.ProcessPath!, "or-tools-flow"]);
        }

        PrintHeader([.. ours, "scipy", .. ratios]);
        foreach (var (name, make) in Assignments.Where(row => isWanted(row.Name)))
        {
            var problem = make();
            problem.WriteTable(_file);
            Compare(name, problem, ["/usr/bin/python3", Path.Combine(folder, "assignment.py")]);
        }

        PrintHeader(ours);
        foreach (var (name, make) in RowsWithoutPeers.Where(row => isWanted(row.Name)))
        {
            Compare(name, make());
        }

        File.Delete(_file);
    }

    private void Compare(string name, FlowCase problem, params string[][] peers)
    {
        var send = problem.Prepare(server.Client);
        Func<Timing>[] ours =
        [
            () => Timing.Of(problem.Solve, () => Environment.CpuUsage.TotalTime),
            () => Timing.Of(send, server.ProcessorTime),
        ];

        // Once for the runtime to compile, and once to optimise.
        Array.ForEach([.. ours, .. ours], measure => measure());
        var timings = Enumerable.Range(0, ours.Length + peers.Length).Select(_ => new List<Timing>()).ToArray();
        for (int round = 0; round < FlowRounds; round++)
        {
            timings[0].Add(ours[0]());
            timings[1].Add(ours[1]());
            RunPeers(peers, timings[2..]);
        }

        string?[] totals = [.. timings.SelectMany(each => each).Select(each => each.Total).OfType<string>().Distinct()];
        if (totals.Length > 1)
        {
            throw new InvalidOperationException($"{name}: the totals differ: {string.Join(", ", totals)}.");
        }

        var medians = Array.ConvertAll(timings, Timing.Median);
        var ratios = medians[2..].OrderBy(peer => peer.Seconds).Take(1).SelectMany(fastest => medians[..2].Select(
            our => (fastest.Total is null ? "over " : "") + Ratio(fastest.Seconds / our.Seconds)));
        PrintRow([name, .. medians.Select(median => median.ToString()), .. ratios]);
    }

    /// <summary>Stops a peer once it has taken twice as long as the fastest before it.</summary>
    private void RunPeers(string[][] peers, List<Timing>[] timings)
    {
        double fastest = MostPeerSeconds;
        foreach (var (peer, earlier) in peers.Zip(timings))
        {
            if (earlier is [] or [{ Total: not null, Seconds: < RepeatedPeerSeconds }, ..])
            {
                earlier.Add(Timing.OfPeer(peer, _file, Math.Min(MostPeerSeconds, 2 + (int)(2 * fastest))));
            }

            fastest = Math.Min(fastest, earlier[^1].Seconds);
        }
    }
}
