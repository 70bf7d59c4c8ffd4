using System.Diagnostics;
using System.Globalization;
using OptGrpc.Benchmarks.Tables;
using OptGrpc.Solvers;

namespace OptGrpc.Benchmarks.Programs;

/// <summary>Times solvers on the same cases, in processor time a case, and requires that their costs agree.</summary>
internal sealed class Contest
{
    // The peers' own tolerances are about this.
    private const double RelativeTolerance = 1e-6;

    // A method that takes this many times as long as we do is not run again.
    private const double FarBehind = 8;

    // Enough for the runtime to finish compiling the hot methods.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.5);

    private readonly string _folder;
    private readonly ProgramCase[] _cases;
    private readonly double[] _costs;

    public Contest(string folder, IEnumerable<ProgramCase> cases)
    {
        (_folder, _cases) = (folder, [.. cases]);
        _costs = Array.ConvertAll(_cases, each => each.Solve(Detail.Total));
        File.WriteAllLines(CaseFile, _cases.SelectMany(each => each.Lines()));
    }

    private string CaseFile => Path.Combine(_folder, "programs.txt");

    public static double ProcessorMicroseconds(Action work)
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalMicroseconds;
    }

    public static void Warm(Action work)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
        {
            work();
        }
    }

    /// <summary>Our median time, and that of each peer's fastest method. All take turns.</summary>
    public (double Ours, double[] Peers) Hold(params Func<double>[][] peers)
    {
        List<double> ours = [];
        var times = peers.SelectMany(methods => methods).ToDictionary(method => method, _ => new List<double>());
        for (int round = 0; round < Figures.Rounds; round++)
        {
            ours.Add(Ours());
            foreach (var (method, runs) in times.Where(each => round == 0 || each.Value[0] < FarBehind * ours[0]))
            {
                runs.Add(method());
            }
        }

        double Fastest(Func<double>[] methods) => methods.Min(method => Figures.Median(times[method]));
        return (Figures.Median(ours), Array.ConvertAll(peers, Fastest));
    }

    public double Ours() =>
        ProcessorMicroseconds(() => Array.ForEach(_cases, each => each.Solve(Detail.Total))) / _cases.Length;

    public Func<double>[] Glpk(params string[] methods) => Programs("glpk-programs", methods);

    public Func<double>[] Highs(params string[] methods) => Programs("highs.py", methods);

    public Func<double>[] Glop() => [() => Glop(usesDual: false), () => Glop(usesDual: true)];

    private double Glop(bool usesDual)
    {
        var solved = Array.ConvertAll(_cases, each => each.SolveWithGlop(usesDual));
        RequireAgreement("GLOP", [.. solved.Select(each => each.Cost)]);
        return solved.Average(each => each.Microseconds);
    }

    private Func<double>[] Programs(string program, string[] methods) => Array.ConvertAll<string, Func<double>>(
        methods,
        method => () =>
        {
            var run = Run.OfPeer(_folder, [program, method], CaseFile);
            RequireAgreement(program, [.. run.Lines.Select(line => double.Parse(line, CultureInfo.InvariantCulture))]);
            return run.SolveMicroseconds;
        });

    private void RequireAgreement(string peer, double[] costs)
    {
        bool Agree(double ours, double theirs) =>
            ours.Equals(theirs) || Math.Abs(ours - theirs) <= RelativeTolerance * Math.Abs(ours);
        if (costs.Length != _costs.Length || _costs.Zip(costs, Agree).Contains(false))
        {
            throw new InvalidOperationException($"{peer} does not find our costs, of which the first is {_costs[0]}.");
        }
    }
}
