using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Blend;

/// <summary>A blend problem as a linear program: blends are columns, stocks are rows, and profits negated.</summary>
internal static class BlendProgram
{
    private const double Percent = 0.01;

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

    /// <summary>The most entries in any one row or column.</summary>
    public static int LongestLine(LinearProgram program)
    {
        var rowLengths = new int[program.RowCount];
        int longest = 0;
        for (int column = 0; column < program.ColumnCount; column++)
        {
            var rows = program.Columns.Indexes(column);
            longest = Math.Max(longest, rows.Length);
            foreach (int row in rows)
            {
                longest = Math.Max(longest, ++rowLengths[row]);
            }
        }

        return longest;
    }
}
