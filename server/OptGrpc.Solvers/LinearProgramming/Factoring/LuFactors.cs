using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Factoring;

/// <summary>A square matrix, with its rows and columns in pivot order, as L·D·U.</summary>
/// <remarks>L and U have ones on their diagonals, which are not stored. D holds the pivots.</remarks>
internal sealed class LuFactors<T>
    where T : struct, INumberBase<T>
{
    private int[] _stepOf = [];

    /// <summary>The row of each step's pivot.</summary>
    public List<int> PivotRows { get; } = [];

    /// <summary>The column of each step's pivot.</summary>
    public List<int> PivotColumns { get; } = [];

    public List<T> InversePivots { get; } = [];

    public SparseMatrix<T> LowerColumns { get; } = new();

    public SparseMatrix<T> UpperRows { get; } = new();

    /// <summary>When this is under the matrix's size it is singular, and only the pivots' places are of use.</summary>
    public int Rank => PivotRows.Count;

    public void Clear()
    {
        PivotRows.Clear();
        PivotColumns.Clear();
        InversePivots.Clear();
        LowerColumns.Clear();
        UpperRows.Clear();
    }

    /// <summary>Completes a step whose entries of L and U were added under the matrix's own indexes.</summary>
    public void EndStep(int row, int column, T inversePivot)
    {
        PivotRows.Add(row);
        PivotColumns.Add(column);
        InversePivots.Add(inversePivot);
        LowerColumns.EndVector();
        UpperRows.EndVector();
    }

    /// <summary>Once every row has a pivot, indexes the entries by step.</summary>
    public void Renumber()
    {
        Renumber(LowerColumns.AllIndexes, PivotRows);
        Renumber(UpperRows.AllIndexes, PivotColumns);
    }

    private void Renumber(Span<int> indexes, List<int> order)
    {
        var stepOf = Buffers.Reserve(ref _stepOf, Rank);
        for (int step = 0; step < stepOf.Length; step++)
        {
            stepOf[order[step]] = step;
        }

        foreach (ref int index in indexes)
        {
            index = stepOf[index];
        }
    }
}
