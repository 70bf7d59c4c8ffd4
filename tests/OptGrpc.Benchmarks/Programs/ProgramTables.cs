using System.Text.Json;
using OptGrpc.Benchmarks.Tables;
using OptGrpc.Solvers;
using static OptGrpc.Benchmarks.Programs.ProgramShapes;
using static OptGrpc.Benchmarks.Tables.Figures;

namespace OptGrpc.Benchmarks.Programs;

/// <summary>Linear programs beside GLPK, GLOP and HiGHS, and what their proofs and ranges cost.</summary>
internal static class ProgramTables
{
    private const int ContentsPerFeedRow = 400_000;

    private static readonly Dictionary<string, Action<string>> Tables = new()
    {
        ["feeds"] = PrintFeeds,
        ["netlib"] = PrintNetlib,
        ["blends"] = PrintBlends,
        ["awkward"] = PrintAwkward,
        ["mixes"] = PrintMixes,
        ["integer"] = IntegerTable.Print,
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

        PrintHeader("Netlib", "OptGrpc", "GLPK with its exact check", "GLOP", "HiGHS");
        Contest.Warm(() => problems.ForEach(problem => problem.Case.Solve(Detail.Total)));
        static void Print(string name, double[] times) =>
            PrintRow([name, Time(times[0]), .. times[1..].Select(time => $"{Time(time)}, {Ratio(time / times[0])}")]);

        List<double[]> rows = [];
        foreach (var (name, problem) in problems)
        {
            var contest = new Contest(folder, [problem]);
            var (ours, peers) = contest.Hold(contest.Glpk("xcheck"), contest.Glop(), contest.Highs("highs-ds"));
            rows.Add([ours, .. peers]);
            Print(name, rows[^1]);
        }

        var columns = Enumerable.Range(0, rows[0].Length);
        Print("Geometric mean", [.. columns.Select(column => Math.Exp(rows.Average(row => Math.Log(row[column]))))]);
        Print("Sum", [.. columns.Select(column => rows.Sum(row => row[column]))]);
    }

    private static void PrintAwkward(string folder)
    {
        PrintHeader("Recipe", "OptGrpc", "HiGHS", "Ratio");
        void Compare(string name, ProgramCase problem)
        {
            var contest = new Contest(folder, [problem]);
            PrintResult(name, contest.Hold(contest.Highs("highs-ds")));
        }

        const int Foods = 8000;
        Compare("2,000 periods that run short", AwkwardShapes.ShortStock(2000));
        Compare("8,760 periods of a store that loses stock", AwkwardShapes.LossyStore(8760));
        Compare("Diet of 8,000 foods", AwkwardShapes.Diet(Foods, null, (limits, _) => limits));
        Compare("The same, limited by 1e30", AwkwardShapes.Diet(Foods, 1e30, (each, _) => each with { Max = 1e30 }));
        Compare("The same, infeasible", AwkwardShapes.Diet(Foods, 3, (each, i) => i == 27 ? new(8 * Foods) : each));

        // HiGHS takes its limits from 1e20 on for none.
        var cube = new Contest(folder, [AwkwardShapes.KleeMinty(45)]);
        PrintRow("Klee and Minty's cube of 45", Time(cube.Ours()), "", "");
    }

    private static void PrintMixes(string folder)
    {
        PrintHeader("Whole units", "OptGrpc", "GLPK", "Ratio");
        var contest = new Contest(folder, Enumerable.Range(0, 1000).Select(seed => ProductMix(new(seed))));
        Contest.Warm(() => contest.Ours());
        PrintResult("1,000 product mixes", contest.Hold(contest.Glpk("branch", "cuts")));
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
        PrintHeader("Problem", "Total", "With its proof", "With ranges too");
        void Compare(string name, Func<bool, ProgramCase> make)
        {
            var (proof, ranges) = (make(true), make(false));
            Contest.Warm(() => ranges.Solve(Detail.Analysis));
            static string Took(ProgramCase problem, Detail detail) => Time(Median(
                Enumerable.Range(0, Rounds).Select(_ => Contest.ProcessorMicroseconds(() => problem.Solve(detail)))));
            PrintRow(name, Took(proof, Detail.Total), Took(proof, Detail.Analysis), Took(ranges, Detail.Analysis));
        }

        Compare("Sparse blend 1000×1000", skips => Sparse(1000, 5, skipsRanges: skips));
        Compare("Full blend 1000×1000", skips => Sparse(1000, 1000, skipsRanges: skips));
        Compare("Sparse blend 300×300, 17 digits", skips => Sparse(300, 10, hasLongDigits: true, skips));
        foreach (string name in Netlib().Select(problem => problem.Name).Intersect(["25fv47", "maros", "sierra"]))
        {
            Compare($"Netlib {name}", skips => Netlib(skips).First(problem => problem.Name == name).Case);
        }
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

    private static ProgramCase Sparse(int size, int parts, bool hasLongDigits = false, bool skipsRanges = false)
    {
        var (stocks, blends) = SparseBlend(size, parts, hasLongDigits);
        return ProgramCase.Of(stocks, blends, skipsRanges);
    }

    private static void PrintResult(string name, (double Ours, double[] Peers) times) =>
        PrintRow([name, Time(times.Ours), .. times.Peers.Select(Time), Ratio(times.Peers.Min() / times.Ours)]);
}
