using OptGrpc.Solvers.LinearProgramming.Factoring;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>A square matrix modulo a prime as L·D·U, with both triangles kept by rows.</summary>
internal sealed record ModularFactors(
    PrimeField Field,
    int[] PivotRows,
    int[] PivotColumns,
    long[] InversePivots,
    SparseMatrix<long> LowerRows,
    SparseMatrix<long> UpperRows)
{
    /// <returns>The factors of the matrix and of its transpose; null when it is singular modulo this prime.</returns>
    public static (ModularFactors Plain, ModularFactors Transposed)? TryCreate(
        SparseMatrix<long> encodedColumns, PrimeField field, CancellationToken cancellation)
    {
        int size = encodedColumns.Count;
        var factors = new SparseElimination<long, PrimeField>().Factor(encodedColumns, field, cancellation);
        if (factors.Rank < size)
        {
            return null;
        }

        int[] rows = [.. factors.PivotRows], columns = [.. factors.PivotColumns];
        long[] inverses = [.. factors.InversePivots];
        var lowerRows = new SparseMatrix<long>().Transpose(factors.LowerColumns, size);
        var upperColumns = new SparseMatrix<long>().Transpose(factors.UpperRows, size);
        return (
            new(field, rows, columns, inverses, lowerRows, factors.UpperRows),
            new(field, columns, rows, inverses, upperColumns, factors.LowerColumns));
    }

    /// <summary>Solves for the given residues, and gives each unknown as the congruent number nearest to 0.</summary>
    public long[] Solve(ReadOnlySpan<long> residues, Span<long> scratch)
    {
        var field = Field;
        for (int step = 0; step < scratch.Length; step++)
        {
            var values = LowerRows.Values(step);
            long residue = residues[PivotRows[step]];
            scratch[step] = values.IsEmpty
                ? residue
                : field.Subtract(residue, field.Dot(values, LowerRows.Indexes(step), scratch));
        }

        var unknowns = new long[scratch.Length];
        for (int step = scratch.Length - 1; step >= 0; step--)
        {
            var values = UpperRows.Values(step);
            long quotient = field.Multiply(scratch[step], InversePivots[step]);
            scratch[step] = values.IsEmpty
                ? quotient
                : field.Subtract(quotient, field.Dot(values, UpperRows.Indexes(step), scratch));
            unknowns[PivotColumns[step]] = field.Centre(scratch[step]);
        }

        return unknowns;
    }
}
