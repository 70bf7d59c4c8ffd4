using System.Text.Json;
using OptGrpc.Benchmarks.Tables;
using OptGrpc.Solvers;
using static OptGrpc.Benchmarks.Programs.ProgramShapes;
using static OptGrpc.Benchmarks.Tables.Figures;

namespace OptGrpc.Benchmarks.Programs;

/// <summary>Recipes and large blends beside GLPK, GLOP and HiGHS, and what their proofs and ranges cost.</summary>
internal static class ProgramTables
{
    private const int ContentsPerFeedRow = 400_000;

    private static readonly Dictionary<string, Action<string>> Tables = new()
    {
        ["feeds"] = PrintFeeds,
        ["netlib"] = PrintNetlib,
        ["blends"] = PrintBlends,
        ["ranges"] = _ => PrintRanges(),
        ["verify"] = PrintVerification,
    };

    /// <summary>Prints the named tables, or with no names all.</summary>
    public static void Print(string folder, string[] names)
    {
        foreach (string name in names.Length > 0 ? names : [.. Tables.Keys])
        {
            Tables[name](folder);
        }
    }

    private static void PrintFeeds(string folder)
    {
        PrintHeader("Feed: ingredients × nutrients", "OptGrpc", "GLPK", "GLOP", "Against the faster peer");
        void Compare(int ingredients, int nutrients, int duplicates = 0)
        {
            var seeds = Enumerable.Range(0, ContentsPerFeedRow / (ingredients * nutrients));
            var contest =
                new Contest(folder, seeds.Select(seed => Feed(new(seed), ingredients, nutrients, duplicates)));
            Contest.Warm(() => contest.Ours());
            string name = $"{ingredients}×{nutrients}" + (duplicates > 0 ? $", and {duplicates} offered twice" : "");
            PrintResult(name, contest.Hold(contest.Glpk("primal", "dual"), contest.Glop()));
        }

        Compare(30, 15);
        Compare(60, 40);
        Compare(100, 30);
        Compare(200, 15);
        Compare(200, 60);
        Compare(100, 30, duplicates: 20);
    }

    private static void PrintNetlib(string folder)
    {
        var problems = Netlib().ToList();
        if (problems.Count == 0)
        {
            return;
        }

        PrintHeader("Netlib", "OptGrpc", "GLPK with its exact check", "Ratio", "GLOP, with no proof", "Ratio");
        Contest.Warm(() => problems.ForEach(problem => problem.Case.Solve(Detail.Total)));
        static void Print(string name, double ours, double glpk, double glop) =>
            PrintRow(name, Time(ours), Time(glpk), Ratio(glpk / ours), Time(glop), Ratio(glop / ours));

        List<double[]> rows = [];
        foreach (var (name, problem) in problems)
        {
            var contest = new Contest(folder, [problem]);
            var (ours, peers) = contest.Hold(contest.Glpk("xcheck"), contest.Glop());
            rows.Add([ours, .. peers]);
            Print(name, ours, peers[0], peers[1]);
        }

        double Mean(int column) => Math.Exp(rows.Average(row => Math.Log(row[column])));
        Print("Geometric mean", Mean(0), Mean(1), Mean(2));
    }

    private static void PrintBlends(string folder)
    {
        PrintHeader("Blend", "OptGrpc", "GLPK", "GLOP", "HiGHS", "Against the fastest peer");
        void Compare(string name, ProgramCase problem, params string[] glpkMethods)
        {
            var contest = new Contest(folder, [problem]);
            Contest.Warm(() => contest.Ours());
            var highs = contest.Highs("highs-ds", "highs-ipm");
            PrintResult(name, contest.Hold(contest.Glpk(glpkMethods), contest.Glop(), highs));
        }

        Compare("Sparse 500×500", Sparse(500, 5), "primal", "dual");
        Compare("Sparse 1000×1000", Sparse(1000, 5), "primal", "dual");
        Compare("Sparse 4000×4000", Sparse(4000, 5), "primal", "dual");
        Compare("Sparse 4000×4000, two parts", Sparse(4000, 2), "primal", "dual");

        // GLPK's primal simplex takes a pivot for each blend at its limit, and minutes in all.
        Compare("Limited 5×10,000", BoundedBlend(5, 10_000), "dual");
        Compare("Limited 5×40,000", BoundedBlend(5, 40_000), "dual");
        Compare("Limited 1×10,000", BoundedBlend(1, 10_000), "dual");
        Compare("Limited 1×40,000", BoundedBlend(1, 40_000), "dual");
    }

    private static void PrintRanges()
    {
        PrintHeader("Blend", "Total", "With prices and ranges");
        void Compare(string name, ProgramCase problem)
        {
            Contest.Warm(() => problem.Solve(Detail.Total));
            string Took(Detail detail) => Time(Contest.ProcessorMicroseconds(() => problem.Solve(detail)));
            PrintRow(name, Took(Detail.Total), Took(Detail.Analysis));
        }

        Compare("Sparse 1000×1000", Sparse(1000, 5));
        Compare("Full 1000×1000", Sparse(1000, 1000));
        Compare("Sparse 300×300, 17 digits", Sparse(300, 10, hasLongDigits: true));
    }

    /// <summary>Whole runs of the installed tool, by the clock.</summary>
    private static void PrintVerification(string folder)
    {
        PrintHeader("Sparse blend, 17 digits", "The command", "With `--verify`", "Ratio");
        string file = Path.Combine(folder, "blend.json");
        foreach (int size in new[] { 300, 500 })
        {
            var (stocks, blends) = SparseBlend(size, 10, hasLongDigits: true);
            var request = new
            {
                ingredients = stocks.Select(stock => new { stock }),
                blends = blends.Select(blend => new { blend.Profit, blend.Percentages, blend.Ingredients }),
            };
            File.WriteAllText(file, JsonSerializer.Serialize(new { blend = request }, JsonSerializerOptions.Web));
            double Took(params string[] options) =>
                Run.Of([Path.Combine(folder, "tool", "optgrpc"), "batch", file, .. options]).Time.TotalMicroseconds;
            var rounds = Enumerable.Range(0, Rounds).Select(_ => (Plain: Took(), Verified: Took("--verify"))).ToList();
            double plain = Median(rounds.Select(round => round.Plain));
            double verified = Median(rounds.Select(round => round.Verified));
            PrintRow($"{size}×{size}", Time(plain), Time(verified), Ratio(verified / plain));
        }
    }

    private static ProgramCase Sparse(int size, int parts, bool hasLongDigits = false)
    {
        var (stocks, blends) = SparseBlend(size, parts, hasLongDigits);
        return ProgramCase.Of(stocks, blends);
    }

    private static void PrintResult(string name, (double Ours, double[] Peers) times) =>
        PrintRow([name, Time(times.Ours), .. times.Peers.Select(Time), Ratio(times.Peers.Min() / times.Ours)]);
}
