using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using OptGrpc.Benchmarks.Tables;
using OptGrpc.V1;
using static OptGrpc.Benchmarks.Tables.Figures;

namespace OptGrpc.Benchmarks.Programs;

/// <summary>How many public models in whole units each solver proves in some seconds of processor time.</summary>
/// <remarks>The tool, glpsol and CBC are timed as whole runs. HiGHS is timed without Python's start-up.</remarks>
internal static partial class IntegerTable
{
    private const int Seconds = 3, PythonStartUp = 2;

    public static void Print(string folder)
    {
        string? data = Environment.GetEnvironmentVariable("OPTGRPC_PUBLIC_DATA");
        var rows = (data is null ? [] : Directory.EnumerateDirectories(data, "integer", SearchOption.AllDirectories))
            .SelectMany(integer => Directory.EnumerateFiles(integer, "*.gz", SearchOption.AllDirectories))
            .Order()
            .Select(path => (Family: Path.GetFileName(Path.GetDirectoryName(path))!, Times: Solve(folder, path)))
            .ToList();
        if (rows.Count == 0)
        {
            return;
        }

        PrintHeader("Models proven", "Models", "OptGrpc", "In 1 s", "`glpsol --cuts`", "CBC", "HiGHS", "`--verify`");
        foreach (var family in rows.GroupBy(row => row.Family).Concat(rows.GroupBy(_ => "All")))
        {
            string Proven(Func<Times, double> time, double limit = Seconds) =>
                $"{family.Count(row => time(row.Times) <= limit)}";
            var verified = family.Select(row => row.Times).Where(times => double.IsFinite(times.Ours));
            PrintRow(
                family.Key,
                $"{family.Count()}",
                Proven(times => times.Ours),
                Proven(times => times.Ours, limit: 1),
                Proven(times => times.Glpk),
                Proven(times => times.Cbc),
                Proven(times => times.Highs),
                Ratio(Median(verified.Select(times => times.Verified / times.Ours))));
        }
    }

    private static Times Solve(string folder, string path)
    {
        string file = Path.Combine(folder, Path.GetFileNameWithoutExtension(path));
        using (var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress))
        using (var plain = File.Create(file))
        {
            packed.CopyTo(plain);
        }

        string tool = Path.Combine(folder, "tool", "optgrpc"), text = Path.Combine(folder, "programs.txt");
        var model = BatchItem.Parser.ParseJson(Run.Of([tool, "convert", "linear", file]).Lines[0]).Linear;
        File.WriteAllLines(text, ToCase(model).Lines());
        string[] solve = [tool, "linear", file, "--format", "contest", "--allowance", "0"];
        var ours = Run.Within(Seconds, solve);
        string format = Path.GetExtension(file) == ".lp" ? "--lp" : "--freemps";
        var glpk = Run.Within(Seconds, ["glpsol", "--cuts", format, file]);
        var cbc = Run.Within(Seconds, ["cbc", file, "solve"]);
        var highs = Run.Within(Seconds + PythonStartUp, [Path.Combine(folder, "highs.py"), "highs"], text);
        double?[] totals =
        [
            Number(ours?.Lines[0]),
            Find(glpk, GlpkTotal()),
            Find(cbc, CbcTotal()),
            (Number(highs?.Lines[0]) * (model.Maximize ? -1 : 1)) + model.Offset,
        ];
        if (totals.Max() - totals.Min() > 0.005 + (1e-6 * Math.Abs(totals.Max() ?? 0)))
        {
            throw new InvalidOperationException($"The totals of {path} differ: {string.Join(", ", totals)}.");
        }

        static double Took(Run? run, double? total) => total is null ? double.PositiveInfinity : run!.ProcessorSeconds;
        var times = new Times(
            Took(ours, totals[0]),
            ours is null ? double.PositiveInfinity : Run.Of([.. solve, "--verify"]).ProcessorSeconds,
            Took(glpk, totals[1]),
            Took(cbc, totals[2]),
            highs is null ? double.PositiveInfinity : highs.SolveMicroseconds / 1e6);
        Console.Error.WriteLine($"{Path.GetFileName(file)}: {times}");
        File.Delete(file);
        return times;
    }

    private static double? Number(string? text) =>
        text is null ? null : double.Parse(text, CultureInfo.InvariantCulture);

    private static double? Find(Run? run, Regex total) =>
        run is not null && total.Match(string.Join('\n', run.Lines)) is { Success: true } match
            ? Number(match.Groups[1].Value)
            : null;

    private static ProgramCase ToCase(SolveLinearRequest model)
    {
        const double None = double.PositiveInfinity;
        var entries = model.Constraints
            .SelectMany((constraint, row) => constraint.Coefficients.Select((entry, i) =>
                (Column: constraint.Variables.Count == 0 ? i : constraint.Variables[i], Part: (row, entry))))
            .ToLookup(each => each.Column, each => each.Part);
        Column ToColumn(LinearVariable variable, int index) => new(
            variable.Free ? -None : variable.Min,
            variable.HasMax ? variable.Max : None,
            model.Maximize ? -variable.Objective : variable.Objective,
            [.. entries[index]])
        {
            IsInteger = variable.Integer,
        };

        return new(
            [.. model.Constraints.Select(row => (row.HasMin ? row.Min : -None, row.HasMax ? row.Max : None))],
            [.. model.Variables.Select(ToColumn)],
            _ => double.NaN);
    }

    [GeneratedRegex(@"mip = +(\S+) .*tree is empty.*\nINTEGER OPTIMAL")]
    private static partial Regex GlpkTotal();

    [GeneratedRegex(@"Result - Optimal solution found\s+Objective value: +(\S+)")]
    private static partial Regex CbcTotal();

    /// <summary>In seconds; infinite for a model that was not proven.</summary>
    private sealed record Times(double Ours, double Verified, double Glpk, double Cbc, double Highs);
}
