using System.Diagnostics;
using System.Globalization;
using Google.OrTools.LinearSolver;
using OptGrpc.Solvers;
using OptGrpc.Solvers.Blend;

namespace OptGrpc.Benchmarks.Workloads;

/// <param name="stocks">Whole numbers.</param>
/// <param name="blends">
/// Dense recipes in tenths of a percent, either all without a maximum or all with one of 1.
/// </param>
internal sealed class BlendCase(double[] stocks, BlendRecipe[] blends) : Case
{
    private readonly BlendProblem _problem = new(stocks, blends);

    public override string[] Peer => blends[0].MaxQuantity is null ? ["glpk"] : ["glpk", "at-most-one"];

    public override string Solve() => BlendSolver.Solve(_problem, Detail.Total).Profit!.Rounded;

    public override (string Answer, TimeSpan Time) SolveWithOrTools()
    {
        using var solver = Solver.CreateSolver("GLOP");
        var limits = Array.ConvertAll(stocks, stock => solver.MakeConstraint(double.NegativeInfinity, stock));
        foreach (var blend in blends)
        {
            var quantity = solver.MakeNumVar(0, blend.MaxQuantity ?? double.PositiveInfinity, "");
            solver.Objective().SetCoefficient(quantity, blend.Profit);
            foreach (var (ingredient, percentage) in blend.Percentages.ToArray().Index().Where(part => part.Item > 0))
            {
                limits[ingredient].SetCoefficient(quantity, percentage / 100);
            }
        }

        solver.Objective().SetMaximization();
        var clock = Stopwatch.StartNew();
        solver.Solve();
        clock.Stop();
        return (solver.Objective().Value().ToString("F2", CultureInfo.InvariantCulture), clock.Elapsed);
    }

    public override void Write(TextWriter text)
    {
        WriteRow(text, [stocks.Length, blends.Length], "F0");
        WriteRow(text, stocks, "F0");
        foreach (var blend in blends)
        {
            WriteRow(text, [.. blend.Percentages.Span, blend.Profit], "0.0#");
        }
    }
}
