namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>How far apart two feasible values of a variable can be, to within a few roundings.</summary>
/// <remarks>A column is limited by its own bounds, and by any row that sums only terms of 0 or more.</remarks>
internal sealed class FeasibleWidths(ScaledProgram program)
{
    // The most that any one term of each row can be.
    private readonly DenseVector _largestTerms = new();

    public void Measure()
    {
        var largest = _largestTerms.Reset(program.RowCount);
        program.Upper.Span[program.ColumnCount..].CopyTo(largest);
        for (int column = 0; column < program.ColumnCount; column++)
        {
            var rows = program.Columns.Indexes(column);
            var entries = program.Columns.Values(column);
            for (int i = 0; i < rows.Length; i++)
            {
                if (entries[i] < 0 || program.Lower[column] < 0)
                {
                    largest[rows[i]] = double.PositiveInfinity;
                }
            }
        }
    }

    /// <returns>Infinity if nothing is known to limit it.</returns>
    public double Of(int variable)
    {
        // A sum, because a difference could lose the bounds' own rounding errors.
        double width = Math.Abs(program.Lower[variable]) + Math.Abs(program.Upper[variable]);
        var rows = variable < program.ColumnCount ? program.Columns.Indexes(variable) : [];
        for (int i = 0; i < rows.Length; i++)
        {
            width = Math.Min(width, Math.Abs(_largestTerms[rows[i]] / program.Columns.Values(variable)[i]));
        }

        return width;
    }
}
