using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.LinearProgramming.Factoring;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>The basis as sparse factors L·D·U, times one elementary matrix for each column replaced since.</summary>
/// <remarks>
/// This is the product form of the update (Dantzig and Orchard-Hays, 1954). L and U are kept by columns and by rows,
/// so that both solves can pass over zeros. Positions are in pivot order, which keeps the dense part together.
/// </remarks>
internal sealed class SparseInverse : IBasisInverse
{
    private const int MaxReplacements = 200;

    // Factoring takes about as long as this many simplex steps spend on the same number of entries in updates.
    private const int FactoringWorkPerEntry = 25;

    private readonly SparseElimination<double, RealField> _elimination = new();
    private readonly SparseMatrix<double> _scratch = new();
    private readonly PackedVectors _lowerColumns = new(), _lowerRows = new();
    private readonly PackedVectors _upperColumns = new(), _upperRows = new();
    private readonly PackedVectors _updates = new();
    private readonly DenseVector _inversePivots = new(), _update = new();
    private int[] _pivotRows = [];
    private int[] _unordered = [];
    private long _workUntilStale;

    public bool IsStale => _updates.Count >= MaxReplacements || _workUntilStale < 0;

    /// <summary>Those of the basis as it was last factored.</summary>
    public LuFactors<double> Factors { get; private set; } = new();

    public void Factor(ScaledProgram program, Span<int> basics, CancellationToken cancellation)
    {
        int size = basics.Length;
        var factors = Eliminate(program, basics, cancellation);
        for (int repairs = 0; factors.Rank < size; repairs++)
        {
            // Rounding can make the repaired basis look singular again, but never the rows' own.
            ReplaceDependent(basics, program.ColumnCount, factors, keptPivots: repairs < 3 ? factors.Rank : 0);
            factors = Eliminate(program, basics, cancellation);
        }

        Factors = factors;
        basics.CopyTo(Buffers.Reserve(ref _unordered, size));
        for (int step = 0; step < size; step++)
        {
            basics[step] = _unordered[factors.PivotColumns[step]];
        }

        factors.PivotRows.CopyTo(Buffers.Reserve(ref _pivotRows, size));
        factors.InversePivots.CopyTo(_inversePivots.Reset(size));
        _lowerColumns.Load(factors.LowerColumns, skipsEmpty: true);
        _lowerRows.Load(_scratch.Transpose(factors.LowerColumns, size), skipsEmpty: true);
        cancellation.ThrowIfCancellationRequested();
        _upperRows.Load(factors.UpperRows, skipsEmpty: true);
        _upperColumns.Load(_scratch.Transpose(factors.UpperRows, size), skipsEmpty: true);
        _updates.Clear();
        _workUntilStale =
            FactoringWorkPerEntry * ((2L * size) + factors.LowerColumns.EntryCount + factors.UpperRows.EntryCount);
    }

    public void Solve(DenseVector byRow, DenseVector result)
    {
        var values = result.Reset(byRow.Length);
        var amounts = byRow.Span;
        var pivotRows = _pivotRows.AsSpan(0, values.Length);
        for (int step = 0; step < values.Length; step++)
        {
            values[step] = amounts[pivotRows[step]];
        }

        SubstituteForward(_lowerColumns, values);
        DivideByPivots(result);
        SubstituteBackward(_upperColumns, values);
        SubstituteForward(_updates, values);
    }

    public void SolveTransposed(DenseVector byPosition, DenseVector result)
    {
        var values = byPosition.Span;
        for (int update = _updates.Count - 1; update >= 0; update--)
        {
            values[_updates.Key(update)] -= _updates.Dot(update, values);
        }

        SubstituteForward(_upperRows, values);
        DivideByPivots(byPosition);
        SubstituteBackward(_lowerRows, values);
        var byRow = result.Reset(values.Length);
        var pivotRows = _pivotRows.AsSpan(0, values.Length);
        for (int step = 0; step < values.Length; step++)
        {
            byRow[pivotRows[step]] = values[step];
        }
    }

    /// <remarks>For the solved column a at position r, the update subtracts x[r]·(a − e_r)/a[r] from x.</remarks>
    public void Replace(int position, DenseVector solvedColumn)
    {
        var solved = solvedColumn.Span;
        double inverse = 1 / solved[position];
        var update = _update.Reset(solved.Length);
        var vectors = _update.Vectors;
        var solvedVectors = solvedColumn.Vectors[..vectors.Length];
        int count = 0;
        for (int i = 0; i < vectors.Length; i++)
        {
            var isKept = Vector.GreaterThan(Vector.Abs(solvedVectors[i]), new(Tolerances.Negligible));
            vectors[i] = (solvedVectors[i] * inverse) & Vector.AsVectorDouble(isKept);
            count += BitOperations.PopCount(Vectors.SignBits(isKept));
        }

        update[position] = 1 - inverse;
        _updates.Add(position, _update, count);
        _workUntilStale -= _updates.Work;
    }

    private static void SubstituteForward(PackedVectors vectors, Span<double> values)
    {
        for (int vector = 0; vector < vectors.Count; vector++)
        {
            if (values[vectors.Key(vector)] is var value && Math.Abs(value) > Tolerances.Negligible)
            {
                vectors.AddMultipleTo(values, -value, vector);
            }
        }
    }

    private static void SubstituteBackward(PackedVectors vectors, Span<double> values)
    {
        for (int vector = vectors.Count - 1; vector >= 0; vector--)
        {
            if (values[vectors.Key(vector)] is var value && Math.Abs(value) > Tolerances.Negligible)
            {
                vectors.AddMultipleTo(values, -value, vector);
            }
        }
    }

    /// <summary>Keeps the columns of the first pivots, and gives every other row its own variable.</summary>
    private static void ReplaceDependent(Span<int> basics, int columnCount, LuFactors<double> factors, int keptPivots)
    {
        int[] repaired = [.. Enumerable.Range(columnCount, basics.Length)];
        var rows = CollectionsMarshal.AsSpan(factors.PivotRows)[..keptPivots];
        for (int step = 0; step < rows.Length; step++)
        {
            repaired[rows[step]] = basics[factors.PivotColumns[step]];
        }

        repaired.CopyTo(basics);
    }

    private void DivideByPivots(DenseVector values)
    {
        var vectors = values.Vectors;
        var inverses = _inversePivots.Vectors[..vectors.Length];
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] *= inverses[i];
        }
    }

    private LuFactors<double> Eliminate(ScaledProgram program, Span<int> basics, CancellationToken cancellation)
    {
        _scratch.Clear();
        foreach (int variable in basics)
        {
            program.AppendColumn(_scratch, variable);
        }

        return _elimination.Factor(_scratch, default, cancellation);
    }
}
