using System.Runtime.InteropServices;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Minimise c·x subject to Ax − s = 0 and l ≤ (x, s) ≤ u.</summary>
/// <remarks>
/// The variables are the columns' x and then the rows' s, numbered in that order. Every double stands for its
/// shortest decimal, and an infinite bound is no bound. Two factors let a caller state a product
/// without rounding it: one for each column's entries, and one for all the rows' bounds.
/// </remarks>
internal sealed class LinearProgram
{
    private double[] _costs = [];
    private double[] _entryFactors = [];
    private double[] _lower = [];
    private double[] _upper = [];

    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    public int VariableCount => ColumnCount + RowCount;

    /// <summary>The non-zero entries of A, before their factors.</summary>
    public SparseMatrix<double> Columns { get; } = new();

    /// <summary>What every row's bounds are multiplied by. More than 0.</summary>
    public double RowBoundFactor { get; private set; }

    /// <summary>How the cost becomes the caller's total.</summary>
    public Objective Objective { get; set; }

    /// <summary>Null when memory has no limit.</summary>
    public MemoryMeter? Memory { get; set; }

    public Span<double> Costs => _costs.AsSpan(0, ColumnCount);

    /// <summary>What each column's entries are multiplied by. More than 0.</summary>
    public ReadOnlySpan<double> EntryFactors => _entryFactors.AsSpan(0, ColumnCount);

    /// <summary>One per variable, before <see cref="RowBoundFactor"/>.</summary>
    public Span<double> Lower => _lower.AsSpan(0, VariableCount);

    /// <summary>One per variable, before <see cref="RowBoundFactor"/>.</summary>
    public Span<double> Upper => _upper.AsSpan(0, VariableCount);

    /// <summary>How many values are not 0. It compares bits, which is faster, so −0 is counted.</summary>
    public static int CountEntries(ReadOnlySpan<double> values) =>
        values.Length - MemoryMarshal.Cast<double, long>(values).Count(0);

    /// <summary>Starts a program whose rows have no bounds yet, and whose columns must all be added.</summary>
    public void Reset(int rowCount, int columnCount, int expectedEntries, double rowBoundFactor = 1)
    {
        (RowCount, ColumnCount, RowBoundFactor) = (rowCount, columnCount, rowBoundFactor);
        (Objective, Memory) = (default, null);
        Columns.Clear(expectedEntries);
        Buffers.Reserve(ref _costs, columnCount);
        Buffers.Reserve(ref _entryFactors, columnCount);
        Buffers.Reserve(ref _lower, VariableCount, double.NegativeInfinity);
        Buffers.Reserve(ref _upper, VariableCount, double.PositiveInfinity);
    }

    public void BoundRow(int row, double lower, double upper) =>
        (_lower[ColumnCount + row], _upper[ColumnCount + row]) = (lower, upper);

    /// <summary>Completes the column whose entries were last added to <see cref="Columns"/>.</summary>
    public void EndColumn(double cost, double lower, double upper, double entryFactor = 1)
    {
        SetColumn(Columns.Count, cost, lower, upper, entryFactor);
        Columns.EndVector();
    }

    public void SetColumn(int column, double cost, double lower, double upper, double entryFactor = 1) =>
        (_costs[column], _lower[column], _upper[column], _entryFactors[column]) = (cost, lower, upper, entryFactor);

    public void CopyFrom(LinearProgram source)
    {
        Reset(source.RowCount, source.ColumnCount, expectedEntries: 0, source.RowBoundFactor);
        (Objective, Memory) = (source.Objective, source.Memory);
        Columns.CopyFrom(source.Columns);
        source.Costs.CopyTo(_costs);
        source.EntryFactors.CopyTo(_entryFactors);
        source.Lower.CopyTo(_lower);
        source.Upper.CopyTo(_upper);
    }

    /// <summary>Adds rows after the present ones, so that all variables keep their numbers.</summary>
    public void AddRows(SparseMatrix<double> rows, ReadOnlySpan<(double Lower, double Upper)> bounds)
    {
        var allRows = new SparseMatrix<double>().Transpose(Columns, RowCount);
        int first = RowCount;
        RowCount += rows.Count;
        Array.Resize(ref _lower, Math.Max(_lower.Length, VariableCount));
        Array.Resize(ref _upper, Math.Max(_upper.Length, VariableCount));
        for (int row = 0; row < rows.Count; row++)
        {
            allRows.AddNonZeros(rows.Values(row), rows.Indexes(row));
            allRows.EndVector();
            BoundRow(first + row, bounds[row].Lower, bounds[row].Upper);
        }

        Columns.Transpose(allRows, ColumnCount);
    }

    public ref double Bound(int variable, VariableState side) =>
        ref (side == VariableState.AtLower ? _lower : _upper)[variable];

    /// <summary>The first variable whose lower bound is above its upper. No simplex method takes one.</summary>
    public int? FindCrossedBounds()
    {
        for (int variable = 0; variable < VariableCount; variable++)
        {
            if (_lower[variable] > _upper[variable])
            {
                return variable;
            }
        }

        return null;
    }

    public double BoundFactor(int variable) => variable < ColumnCount ? 1 : RowBoundFactor;

    /// <summary>The basis of the rows' own variables, which is never singular.</summary>
    public VariableState[] SlackBasis()
    {
        var states = new VariableState[VariableCount];
        states.AsSpan(ColumnCount).Fill(VariableState.Basic);
        return states;
    }
}
