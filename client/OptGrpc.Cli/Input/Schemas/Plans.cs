using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>Tells a plan from the problem's values, where both have the same rows and columns.</summary>
internal static class Plans
{
    public static Matrix[] Among(Matrix[] rivals, MatrixShape shape)
    {
        // Formulas outweigh titles: of two tables that are multiplied, the one that is also summed is the plan.
        Matrix[] factors = Array.FindAll(rivals, one => Within(FactorsOf(one), one, rivals).Any());
        bool areTold = shape.PlansLookAlike && factors.Any(IsSummed) && !factors.All(IsSummed);
        return Array.FindAll(rivals, one => areTold && factors.Contains(one) ? IsSummed(one)
            : IsAllZeros(one) || UnreadLine.IsCalledPlan(one.Table) || (areTold && Sources(one, factors).Any(IsSummed))
                || (shape.PlansLookAlike && !UnreadLine.IsCalledValues(one.Table) && IsConstrained(one)));
    }

    /// <summary>The tables that the user named, or else all but those from which formulas work out another.</summary>
    public static Matrix[] WithoutInputs(Matrix[] rivals) =>
        Array.FindAll(rivals, one => one.Table.Caption.Any(IsNamedAsValues)) is [_, ..] named ? named
        : [.. rivals.Except(rivals.Where(one => FactorsOf(one) is not []).SelectMany(one => Sources(one, rivals)))];

    private static bool IsNamedAsValues(Heading title) => title.Given is not null && title.Mentions(Lexicon.Money);

    private static CellRange[] FactorsOf(Matrix matrix) => matrix.Table.Formulas.FactorsOf(matrix.FirstValue);

    private static IEnumerable<Matrix> Sources(Matrix matrix, Matrix[] others) =>
        Within(matrix.Table.Formulas.SourcesOf(matrix.FirstValue), matrix, others);

    private static IEnumerable<Matrix> Within(CellRange[] ranges, Matrix matrix, Matrix[] others) =>
        others.Where(other => other.Table.Grid == matrix.Table.Grid && ranges.Any(other.FirstValue.IsIn));

    private static bool IsSummed(Matrix matrix) => matrix.Table.Formulas.IsSummed(matrix.FirstValue);

    private static bool IsAllZeros(Matrix matrix)
    {
        Line[] across = [.. matrix.PossibleMembers(matrix.Across)];
        return matrix.PossibleMembers(matrix.Down).SelectMany(line => across.Select(cross => line.At(cross).Content))
            .All(cell => cell is { IsBlank: true } or { Kind: CellKind.Number, Value: 0 });
    }

    // A solver's constraints stand beside the plan, and a finished plan's columns sum to the demands.
    private static bool IsConstrained(Matrix matrix)
    {
        Line[] sources = [.. matrix.PossibleMembers(matrix.Down)];
        Line? demands = matrix.Across.Required?.Lines[0];
        double Sum(Line column) => sources.Sum(source => source.At(column).Content.Value);
        bool MeetsDemand(Line column) => demands?.Table.Find(!demands.IsRow, column.Name) is { } cross
            && Math.Abs(Sum(column) - demands.At(cross).Content.Value) < 1e-6;
        return matrix.Table.AllLines.Any(line => line.IsComparedToLimit)
            || matrix.PossibleMembers(matrix.Across).All(MeetsDemand);
    }
}
