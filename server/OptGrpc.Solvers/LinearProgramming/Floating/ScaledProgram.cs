namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>A program in the units of its <see cref="Scaling"/>, with products by its matrix [A −I].</summary>
internal sealed class ScaledProgram
{
    // Such numbers, scaled and multiplied, stay far from overflow and underflow.
    private const double SmallestFitting = 1e-30, LargestFitting = 1e30;

    private readonly SparseMatrix<double> _transposed = new();
    private readonly PackedVectors _rows = new();
    private bool[] _isFixed = [];

    public Scaling Scaling { get; } = new();

    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    public int VariableCount => ColumnCount + RowCount;

    /// <summary>Whether all numbers are of a size at which rounding errors are purely relative.</summary>
    public bool FitsDoubles { get; private set; }

    public SparseMatrix<double> Columns { get; } = new();

    /// <summary>One per variable, as are the bounds.</summary>
    public DenseVector Costs { get; } = new();

    public DenseVector Lower { get; } = new();

    public DenseVector Upper { get; } = new();

    /// <summary>Whether a variable's bounds are equal as given. Different ones may round to the same double.</summary>
    public bool IsFixed(int variable) => _isFixed[variable];

    public void Load(LinearProgram program, CancellationToken cancellation)
    {
        (RowCount, ColumnCount, FitsDoubles) = (program.RowCount, program.ColumnCount, true);
        Scaling.Choose(program, cancellation);
        Costs.Reset(VariableCount);
        Lower.Reset(VariableCount);
        Upper.Reset(VariableCount);
        var isFixed = Buffers.Reserve(ref _isFixed, VariableCount);
        for (int variable = 0; variable < VariableCount; variable++)
        {
            double unit = Scaling.Unit(variable), factor = Check(program.BoundFactor(variable)) / unit;
            Lower[variable] = Check(program.Lower[variable]) * factor;
            Upper[variable] = Check(program.Upper[variable]) * factor;
            isFixed[variable] = program.Lower[variable] == program.Upper[variable];
            Costs[variable] = variable < ColumnCount ? Check(program.Costs[variable]) * unit / Scaling.CostUnit : 0;
        }

        LoadColumns(program, cancellation);
        _transposed.Transpose(Columns, RowCount);
        cancellation.ThrowIfCancellationRequested();
        _rows.Load(_transposed, skipsEmpty: false);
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
            sums[row] = _rows.Dot(row, values.Span) - values[ColumnCount + row];
        }
    }

    /// <summary>The sum of the rows, each times its weight. Negligible weights are first set to 0.</summary>
    public void CombineRows(DenseVector byRow, DenseVector result)
    {
        var sums = result.Reset(VariableCount);
        var weights = byRow.Span;
        for (int row = 0; row < weights.Length; row++)
        {
            if (Math.Abs(weights[row]) > Tolerances.Negligible)
            {
                _rows.AddMultipleTo(sums, weights[row], row);
                sums[ColumnCount + row] = -weights[row];
            }
            else
            {
                weights[row] = 0;
            }
        }
    }

    private void LoadColumns(LinearProgram program, CancellationToken cancellation)
    {
        Columns.Clear(program.Columns.EntryCount);
        for (int column = 0; column < ColumnCount; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = program.Columns.Indexes(column);
            var values = program.Columns.Values(column);
            double factor = Check(program.EntryFactors[column]) * Scaling.Unit(column);
            for (int i = 0; i < rows.Length; i++)
            {
                Columns.Add(rows[i], Check(values[i]) * (factor / Scaling.Unit(ColumnCount + rows[i])));
            }

            Columns.EndVector();
        }
    }

    private double Check(double value)
    {
        if (Math.Abs(value) is not ((>= SmallestFitting and <= LargestFitting) or 0 or double.PositiveInfinity))
        {
            FitsDoubles = false;
        }

        return value;
    }
}
