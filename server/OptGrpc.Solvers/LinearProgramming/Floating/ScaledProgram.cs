using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>A program in the units of its <see cref="Scaling"/>, with products by its matrix [A −I].</summary>
internal sealed class ScaledProgram
{
    // Such numbers, scaled and multiplied, stay far from overflow and underflow.
    private const double SmallestFitting = 1e-30, LargestFitting = 1e30;

    // Vector instructions get through about this many cells in the time of one listed entry.
    private const long MaxCellsPerEntry = 5;

    private readonly SparseMatrix<double> _transposed = new();
    private readonly PackedVectors _sparseRows = new();
    private readonly DenseMatrix _denseRows = new();
    private bool[] _isFixed = [];

    public Scaling Scaling { get; } = new();

    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    public int VariableCount => ColumnCount + RowCount;

    /// <summary>Whether products are faster with the zeros written out.</summary>
    public bool IsDense { get; private set; }

    /// <summary>Whether all numbers are of a size at which rounding errors are purely relative.</summary>
    public bool FitsDoubles { get; private set; }

    /// <summary>Whether even the largest bounds are taken to be real limits, and not stand-ins for none.</summary>
    public bool UsesAllBounds { get; private set; }

    public SparseMatrix<double> Columns { get; } = new();

    /// <summary>One per variable, as are the bounds.</summary>
    public DenseVector Costs { get; } = new();

    public DenseVector Lower { get; } = new();

    public DenseVector Upper { get; } = new();

    public static bool IsDenseEnough(LinearProgram program) =>
        IsDenseEnough((double)program.RowCount * program.ColumnCount, program.Columns.EntryCount);

    public static bool IsDenseEnough(double cells, double entries) => cells <= MaxCellsPerEntry * entries;

    /// <summary>Whether a variable's bounds are equal as given. Different ones may round to the same double.</summary>
    public bool IsFixed(int variable) => _isFixed[variable];

    public void Load(LinearProgram program, bool usesAllBounds, CancellationToken cancellation)
    {
        (RowCount, ColumnCount, UsesAllBounds) = (program.RowCount, program.ColumnCount, usesAllBounds);
        Scaling.Apply(program, Columns, usesAllBounds, cancellation);
        LoadCostsAndBounds(program);
        cancellation.ThrowIfCancellationRequested();
        IsDense = IsDenseEnough(program);
        if (IsDense)
        {
            LoadDenseRows(cancellation);
        }
        else
        {
            _sparseRows.Load(_transposed.Transpose(Columns, RowCount), skipsEmpty: false);
        }
    }

    /// <summary>Takes one variable's bounds from the loaded program, in which they may have changed.</summary>
    public void LoadBounds(LinearProgram program, int variable)
    {
        var (lower, upper) = (program.Lower[variable], program.Upper[variable]);
        double factor = program.BoundFactor(variable) / Scaling.Unit(variable);
        (Lower[variable], Upper[variable], _isFixed[variable]) = (lower * factor, upper * factor, lower == upper);
        FitsDoubles &= Fits(lower) & Fits(upper);
    }

    public double SumOfMagnitudes(int variable)
    {
        double sum = variable < ColumnCount ? 0 : 1;
        foreach (double entry in variable < ColumnCount ? Columns.Values(variable) : [])
        {
            sum += Math.Abs(entry);
        }

        return sum;
    }

    public void AddColumnTo(Span<double> byRow, double factor, int variable)
    {
        if (variable >= ColumnCount)
        {
            byRow[variable - ColumnCount] -= factor;
            return;
        }

        var rows = Columns.Indexes(variable);
        var values = Columns.Values(variable);
        for (int i = 0; i < rows.Length; i++)
        {
            byRow[rows[i]] += factor * values[i];
        }
    }

    public void AppendColumn(SparseMatrix<double> matrix, int variable)
    {
        if (variable >= ColumnCount)
        {
            matrix.Add(variable - ColumnCount, -1);
        }
        else
        {
            var rows = Columns.Indexes(variable);
            var values = Columns.Values(variable);
            for (int i = 0; i < rows.Length; i++)
            {
                matrix.Add(rows[i], values[i]);
            }
        }

        matrix.EndVector();
    }

    /// <summary>Ax − s, for a value of every variable.</summary>
    public void Multiply(DenseVector values, DenseVector byRow)
    {
        var sums = byRow.Reset(RowCount);
        for (int row = 0; row < sums.Length; row++)
        {
            double sum =
                IsDense ? Vectors.Dot(_denseRows.Line(row), values.Vectors) : _sparseRows.Dot(row, values.Span);
            sums[row] = sum - values[ColumnCount + row];
        }
    }

    /// <summary>The sum of the rows, each times its weight. Negligible weights are first set to 0.</summary>
    public void CombineRows(DenseVector byRow, DenseVector result)
    {
        var sums = result.Reset(VariableCount);
        var weights = byRow.Span;
        var vectors = byRow.Vectors;
        for (int i = 0; i < vectors.Length; i++)
        {
            var isKept = Vector.GreaterThan(Vector.Abs(vectors[i]), new(Tolerances.Negligible));
            vectors[i] &= Vector.AsVectorDouble(isKept);
            for (ulong bits = IsDense ? 0 : Vectors.SignBits(isKept); bits != 0; bits &= bits - 1)
            {
                int row = (i * Vector<double>.Count) + BitOperations.TrailingZeroCount(bits);
                _sparseRows.AddMultipleTo(sums, weights[row], row);
            }
        }

        if (IsDense)
        {
            _denseRows.Combine(weights, result);
        }

        RealField.AddMultiple(sums[ColumnCount..], -1, weights);
    }

    private static bool Fits(double value)
    {
        double magnitude = Math.Abs(value);
        return (magnitude >= SmallestFitting | magnitude == 0)
            & (magnitude <= LargestFitting | magnitude == double.PositiveInfinity);
    }

    private void LoadCostsAndBounds(LinearProgram program)
    {
        FitsDoubles = Scaling.EntrySpread is ( >= SmallestFitting, <= LargestFitting) && Fits(program.RowBoundFactor);
        Lower.Reset(VariableCount);
        Upper.Reset(VariableCount);
        Buffers.Reserve(ref _isFixed, VariableCount);
        for (int variable = 0; variable < VariableCount; variable++)
        {
            LoadBounds(program, variable);
        }

        var givenCosts = program.Costs;
        var costs = Costs.Reset(VariableCount);
        for (int column = 0; column < givenCosts.Length; column++)
        {
            costs[column] = givenCosts[column] * (Scaling.Unit(column) / Scaling.CostUnit);
            FitsDoubles &= Fits(givenCosts[column]);
        }
    }

    private void LoadDenseRows(CancellationToken cancellation)
    {
        _denseRows.Reset(RowCount, ColumnCount);
        for (int column = 0; column < ColumnCount; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = Columns.Indexes(column);
            var values = Columns.Values(column)[..rows.Length];
            for (int i = 0; i < rows.Length; i++)
            {
                _denseRows[rows[i], column] = values[i];
            }
        }
    }
}
