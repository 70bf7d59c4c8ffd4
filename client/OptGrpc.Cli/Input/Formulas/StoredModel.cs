using OptGrpc.Cli.Input.Grids;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Decision cells in several rows and columns, with the variable of each by row and then by column.</summary>
internal sealed record DecisionBlock(CellRange Range, string[] Rows, string[] Columns, int[] Variables);

/// <summary>What a request does not say of the Solver model that it came from.</summary>
/// <param name="Book">The workbook.</param>
/// <param name="Decisions">The cell of each of the first variables. Any others stand for long formulas.</param>
/// <param name="Saved">Each variable's value in the workbook.</param>
/// <param name="Blocks">The tables among the decisions.</param>
/// <param name="Used">The cells that the model rests on.</param>
internal sealed record StoredModel(
    Book Book, List<SheetCell> Decisions, List<double> Saved, List<DecisionBlock> Blocks, HashSet<SheetCell> Used)
{
    // Solver's own default precision.
    public const double Precision = 1e-6;

    public static bool IsWhole(double saved) => Math.Abs(saved - Math.Round(saved)) <= 10 * Precision;

    public bool Uses(Location location)
    {
        int mark = location.Cell?.LastIndexOf('!') ?? -1;
        Worksheet? sheet = mark < 0 ? Book.Sheets[0] : Book.SheetNamed(location.Cell![..mark]);
        return CellRange.ParseAddress(location.Cell.AsSpan(mark + 1)) is var (row, column)
            && sheet?[row, column] is { } cell && Used.Contains(cell);
    }

    /// <summary>How the saved decisions fall short of an optimum. Null if they do not, or none are saved.</summary>
    public string? CompareSaved(SolveLinearRequest request, Total optimum)
    {
        if (Decisions.All(cell => cell.Saved is not Number))
        {
            return null;
        }

        if (Faults(request).OfType<string>().FirstOrDefault() is { } fault)
        {
            return $"the values saved in the workbook are no plan: {fault}";
        }

        double saved = request.Offset + request.Variables.Zip(Saved, (one, value) => one.Objective * value).Sum();
        double gap = Math.Abs(optimum.Value - saved);
        return gap <= Precision * Math.Max(1, Math.Abs(optimum.Value))
            ? null
            : $"the values saved in the workbook are not the optimum: their total is {Wording.Amount(saved)}, which is "
                + $"{Wording.Amount(gap)} {(saved < optimum.Value ? "less" : "more")}";
    }

    private static string? Miss(string name, double[] terms, double? min, double? max)
    {
        double miss = Math.Max((min - terms.Sum()) ?? 0, (terms.Sum() - max) ?? 0);
        return miss > Precision * Math.Max(1, terms.Sum(Math.Abs))
            ? $"{Wording.Quote(name)} misses its limit by {Wording.Amount(miss)}"
            : null;
    }

    private IEnumerable<string?> Faults(SolveLinearRequest request)
    {
        foreach ((LinearVariable one, double value) in request.Variables.Zip(Saved))
        {
            yield return one.Integer && !IsWhole(value)
                ? $"{Wording.Quote(one.Name)} is no whole number"
                : Miss(one.Name, [value], one.Free ? null : one.Min, one.HasMax ? one.Max : null);
        }

        foreach (LinearConstraint row in request.Constraints)
        {
            double[] terms = [.. row.Variables.Zip(row.Coefficients, (index, factor) => factor * Saved[index])];
            yield return Miss(row.Name, terms, row.HasMin ? row.Min : null, row.HasMax ? row.Max : null);
        }
    }
}
