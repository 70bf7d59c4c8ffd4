using System.Globalization;
using Google.OrTools.LinearSolver;
using OptGrpc.Solvers;
using OptGrpc.Solvers.Blend;
using OptGrpc.Solvers.Recipe;

namespace OptGrpc.Benchmarks.Programs;

internal sealed record Column(double Lower, double Upper, double Cost, (int Row, double Entry)[] Entries)
{
    public bool IsInteger { get; init; }
}

/// <summary>A problem, both as our solver takes it and as the linear program that a peer minimises.</summary>
/// <param name="Rows">The bounds of each row.</param>
/// <param name="Columns">The variables.</param>
/// <param name="Solve">Our solver's least cost at a given detail, or NaN if there is none.</param>
internal sealed record ProgramCase((double Lower, double Upper)[] Rows, Column[] Columns, Func<Detail, double> Solve)
{
    private const double None = double.PositiveInfinity;

    public static ProgramCase Of(double[] stocks, BlendRecipe[] blends, bool skipsRanges = false) => new(
        Array.ConvertAll(stocks, stock => (-None, stock)),
        Array.ConvertAll(blends, blend => new Column(
            blend.MinQuantity,
            blend.MaxQuantity ?? None,
            -blend.Profit,
            [.. Entries(blend.Percentages, blend.Ingredients).Select(part => (part.Row, part.Entry / 100))])
        {
            IsInteger = blend.IsInteger,
        }),
        detail => -BlendSolver.Solve(new(stocks, blends) { SkipRanges = skipsRanges }, detail).Profit!.Value);

    public static ProgramCase Of(
        Nutrient[] nutrients, RecipeIngredient[] ingredients, double? batch, bool skipsRanges = false)
    {
        Nutrient[] limits = batch is null ? nutrients : [.. nutrients, new(1, 1)];
        (int, double)[] inBatch = batch is null ? [] : [(nutrients.Length, 1)];
        double factor = batch ?? 1;
        return new(
            Array.ConvertAll(limits, limit => ((limit.Min ?? -None) * factor, (limit.Max ?? None) * factor)),
            Array.ConvertAll(ingredients, each => new Column(
                each.MinQuantity,
                each.MaxQuantity ?? None,
                each.Cost,
                [.. Entries(each.Contents, each.Nutrients), .. inBatch])),
            detail => RecipeSolver
                .Solve(new(nutrients, ingredients) { Batch = batch, SkipRanges = skipsRanges }, detail)
                .Cost?.Value ?? double.NaN);
    }

    /// <summary>The two counts, each row's bounds, and each column's bounds, cost, wholeness and entries.</summary>
    public IEnumerable<string> Lines()
    {
        static string Line(params IEnumerable<double> numbers) =>
            string.Join(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));

        return
        [
            Line(Rows.Length, Columns.Length),
            .. Rows.Select(row => Line(row.Lower, row.Upper)),
            .. Columns.Select(column => Line(
            [
                column.Lower, column.Upper, column.Cost, column.IsInteger ? 1 : 0, column.Entries.Length,
                .. column.Entries.SelectMany(part => new[] { part.Row, part.Entry }),
            ])),
        ];
    }

    /// <summary>The time leaves out building the model, which from C# is mostly calls to native code.</summary>
    public (double Cost, double Microseconds) SolveWithGlop(bool usesDual)
    {
        using var solver = Solver.CreateSolver("GLOP");
        solver.SetSolverSpecificParametersAsString(usesDual ? "use_dual_simplex: true" : "");
        var rows = Array.ConvertAll(Rows, row => solver.MakeConstraint(row.Lower, row.Upper));
        foreach (var column in Columns)
        {
            var variable = solver.MakeNumVar(column.Lower, column.Upper, "");
            solver.Objective().SetCoefficient(variable, column.Cost);
            Array.ForEach(column.Entries, part => rows[part.Row].SetCoefficient(variable, part.Entry));
        }

        var status = Solver.ResultStatus.NOT_SOLVED;
        double time = Contest.ProcessorMicroseconds(() => status = solver.Solve());
        return (status == Solver.ResultStatus.OPTIMAL ? solver.Objective().Value() : double.NaN, time);
    }

    private static IEnumerable<(int Row, double Entry)> Entries(
        ReadOnlyMemory<double> values, ReadOnlyMemory<int> rows) =>
        values.ToArray().Select((value, i) => (rows.IsEmpty ? i : rows.Span[i], value)).Where(part => part.value != 0);
}
