using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Blend;

/// <summary>A blend problem as a linear program: blends are columns, stocks are rows, and profits negated.</summary>
internal static class BlendProgram
{
    private const double Percent = 0.01;

    public static LinearProgram Of(BlendProblem problem, CancellationToken cancellation)
    {
        var program = new LinearProgram();
        Write(problem, program, cancellation);
        return program;
    }

    public static void Write(BlendProblem problem, LinearProgram program, CancellationToken cancellation)
    {
        program.Reset(problem.Stocks.Length, problem.Blends.Length, expectedEntries: 0);
        for (int row = 0; row < problem.Stocks.Length; row++)
        {
            program.BoundRow(row, double.NegativeInfinity, problem.Stocks[row]);
        }

        foreach (ref readonly var blend in problem.Blends.AsSpan())
        {
            cancellation.ThrowIfCancellationRequested();
            program.Columns.AddNonZeros(blend.Entries, blend.Ingredients.Span);
            program.EndColumn(
                -blend.Profit,
                blend.MinQuantity,
                blend.MaxQuantity ?? double.PositiveInfinity,
                entryFactor: blend.Amounts.IsEmpty ? Percent : 1);
        }
    }
}
