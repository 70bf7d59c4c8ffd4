using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>The inverse of the basis, written out. With few rows, vector instructions make this the fastest.</summary>
internal sealed class DenseInverse : IBasisInverse
{
    // Each replacement adds rounding error, and factoring costs as much as one replacement per row.
    private const int MostReplacements = 400;

    private readonly DenseVector _column = new();
    private readonly DenseVector _solved = new();
    private double[] _cells = [];
    private int[] _wanted = [];
    private bool[] _isSettled = [];
    private int _size;
    private int _stride;
    private int _replacements;

    public bool IsStale => _replacements >= MostReplacements;

    /// <summary>The sum of the magnitudes of all entries, which bounds the greatest row sum and column sum.</summary>
    public double Norm()
    {
        var sum = Vector<double>.Zero;
        foreach (var cells in MemoryMarshal.Cast<double, Vector<double>>(_cells.AsSpan(0, _size * _stride)))
        {
            sum += Vector.Abs(cells);
        }

        return Vector.Sum(sum);
    }

    /// <summary>Starts from the rows' own variables, and brings in the columns one by one.</summary>
    public void Factor(ScaledProgram program, Span<int> basics, CancellationToken cancellation)
    {
        (_size, _stride) = (basics.Length, AlignedTable<double>.PadToVectors(basics.Length));
        Buffers.Reserve(ref _cells, _size * _stride, 0);
        var isSettled = Buffers.Reserve(ref _isSettled, _size, false);
        var wanted = Buffers.Reserve(ref _wanted, _size);
        basics.CopyTo(wanted);
        for (int row = 0; row < _size; row++)
        {
            (basics[row], _cells[(row * _stride) + row]) = (program.ColumnCount + row, -1);
            if (wanted[row] >= program.ColumnCount)
            {
                isSettled[wanted[row] - program.ColumnCount] = true;
            }
        }

        foreach (int variable in wanted)
        {
            if (variable < program.ColumnCount)
            {
                cancellation.ThrowIfCancellationRequested();
                program.AddColumnTo(_column.Reset(_size), 1, variable);
                Solve(_column, _solved);
                if (LargestUnsettled(isSettled) is >= 0 and int position)
                {
                    Replace(position, _solved);
                    (basics[position], isSettled[position]) = (variable, true);
                }
            }
        }

        _replacements = 0;
    }

    public void Solve(DenseVector byRow, DenseVector result)
    {
        result.Reset(_size);
        var sums = result.Vectors;
        var amounts = byRow.Span;
        for (int row = 0; row < amounts.Length; row++)
        {
            if (amounts[row] != 0)
            {
                Vectors.AddMultiple(sums, amounts[row], Column(row));
            }
        }
    }

    public void SolveTransposed(DenseVector byPosition, DenseVector result)
    {
        var sums = result.Reset(_size);
        var amounts = byPosition.Span;
        for (int position = 0; position < amounts.Length; position++)
        {
            if (amounts[position] is not 0 and var amount)
            {
                for (int row = 0; row < sums.Length; row++)
                {
                    sums[row] += amount * _cells[(row * _stride) + position];
                }
            }
        }
    }

    public void Replace(int position, DenseVector solvedColumn)
    {
        _replacements++;
        var solved = solvedColumn.Vectors;
        for (int row = 0; row < _size; row++)
        {
            ref double cell = ref _cells[(row * _stride) + position];
            if (cell != 0)
            {
                // Dividing, unlike multiplying by an inverse, leaves exact zeros when a row's variable enters.
                double multiple = cell / solvedColumn[position];
                Vectors.AddMultiple(Column(row), -multiple, solved);
                cell = multiple;
            }
        }
    }

    private Span<Vector<double>> Column(int row) =>
        MemoryMarshal.Cast<double, Vector<double>>(_cells.AsSpan(row * _stride, _stride));

    private int LargestUnsettled(ReadOnlySpan<bool> isSettled)
    {
        var (best, largest) = (-1, Tolerances.Singular);
        for (int position = 0; position < isSettled.Length; position++)
        {
            if (!isSettled[position] && Math.Abs(_solved[position]) > largest)
            {
                (best, largest) = (position, Math.Abs(_solved[position]));
            }
        }

        return best;
    }
}
