using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Factoring;

/// <summary>Takes the pivots that are alone in their column or their row, which is most of a typical basis.</summary>
/// <remarks>Such a pivot changes no other entry, so the matrix is only read, in time linear in its entries.</remarks>
internal sealed class SingletonElimination<T, TField>
    where T : struct, INumberBase<T>
    where TField : struct, IField<T>
{
    /// <summary>The count of a row or column that has its pivot.</summary>
    public const int Done = -1;

    private readonly SparseMatrix<T> _rows = new();
    private int[] _columnCounts = [], _rowCounts = [], _waiting = [];

    /// <summary>How many entries each column has in the rows that are left.</summary>
    public ReadOnlySpan<int> ColumnCounts => _columnCounts.AsSpan(0, _rows.Count);

    /// <summary>How many entries each row has in the columns that are left.</summary>
    public ReadOnlySpan<int> RowCounts => _rowCounts.AsSpan(0, _rows.Count);

    public void Eliminate(SparseMatrix<T> columns, TField field, LuFactors<T> factors)
    {
        _rows.Transpose(columns, columns.Count);
        var columnCounts = Buffers.Reserve(ref _columnCounts, columns.Count);
        var rowCounts = Buffers.Reserve(ref _rowCounts, columns.Count);
        for (int line = 0; line < columns.Count; line++)
        {
            (columnCounts[line], rowCounts[line]) = (columns.Indexes(line).Length, _rows.Indexes(line).Length);
        }

        // A pivot that is alone in its row leaves no further column with a single entry, so one pass of each will do.
        Eliminate(columns, columnCounts, _rows, rowCounts, field, factors, byColumns: true);
        Eliminate(_rows, rowCounts, columns, columnCounts, field, factors, byColumns: false);
    }

    /// <summary>The line that crosses a singleton goes into the factors: a row into U, and a column into L.</summary>
    private void Eliminate(
        SparseMatrix<T> lines,
        Span<int> counts,
        SparseMatrix<T> crossings,
        Span<int> crossingCounts,
        TField field,
        LuFactors<T> factors,
        bool byColumns)
    {
        var waiting = Buffers.Reserve(ref _waiting, counts.Length);
        int end = 0;
        for (int line = 0; line < counts.Length; line++)
        {
            waiting[end] = line;
            end += counts[line] == 1 ? 1 : 0;
        }

        var target = byColumns ? factors.UpperRows : factors.LowerColumns;
        for (int next = 0; next < end; next++)
        {
            int line = waiting[next], place = 0;
            var candidates = lines.Indexes(line);
            while (place < candidates.Length && crossingCounts[candidates[place]] == Done)
            {
                place++;
            }

            if (place == candidates.Length || field.Magnitude(lines.Values(line)[place]) == 0)
            {
                continue;
            }

            var (crossing, inverse) = (candidates[place], field.Invert(lines.Values(line)[place]));
            counts[line] = crossingCounts[crossing] = Done;
            var others = crossings.Indexes(crossing);
            var values = crossings.Values(crossing);
            for (int i = 0; i < others.Length; i++)
            {
                if (counts[others[i]] != Done)
                {
                    target.Add(others[i], field.Multiply(values[i], inverse));
                    if (--counts[others[i]] == 1)
                    {
                        waiting[end++] = others[i];
                    }
                }
            }

            factors.EndStep(byColumns ? crossing : line, byColumns ? line : crossing, inverse);
        }
    }
}
