using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>The inverse of the basis, written out. With few rows, vector instructions make this the fastest.</summary>
internal sealed class DenseInverse : IBasisInverse
{
    // Each replacement adds rounding error, and factoring costs as much as one replacement per row.
    private const int MaxReplacements = 400;

    private readonly DenseMatrix _columns = new();
    private readonly DenseVector _column = new(), _solved = new(), _multiples = new();
    private int[] _wanted = [];
    private bool[] _isSettled = [];
    private int _size;
    private int _replacements;

    public bool IsStale => _replacements >= MaxReplacements;

    /// <summary>The sum of the magnitudes of all entries, which bounds the greatest row sum and column sum.</summary>
    public double Norm()
    {
        var sum = Vector<double>.Zero;
        foreach (var cells in _columns.AllVectors)
        {
            sum += Vector.Abs(cells);
        }

        return Vector.Sum(sum);
    }

    /// <summary>Starts from the rows' own variables, and brings in the columns one by one.</summary>
    public void Factor(ScaledProgram program, Span<int> basics, CancellationToken cancellation)
    {
        _size = basics.Length;
        _columns.Reset(_size, _size);
        var isSettled = Buffers.Reserve(ref _isSettled, _size, false);
        var wanted = Buffers.Reserve(ref _wanted, _size);
        basics.CopyTo(wanted);
        for (int row = 0; row < _size; row++)
        {
            (basics[row], _columns[row, row]) = (program.ColumnCount + row, -1);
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
        _columns.Combine(byRow.Span, result);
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
                    sums[row] += amount * _columns[row, position];
                }
            }
        }
    }

    public void Replace(int position, DenseVector solvedColumn)
    {
        _replacements++;
        var multiples = _multiples.Reset(_size);
        double pivot = solvedColumn[position];
        for (int row = 0; row < multiples.Length; row++)
        {
            // Dividing, unlike multiplying by an inverse, leaves exact zeros when a row's variable enters.
            multiples[row] = _columns[row, position] / pivot;
        }

        _columns.SubtractProducts(multiples, solvedColumn);
        for (int row = 0; row < multiples.Length; row++)
        {
            _columns[row, position] = multiples[row];
        }
    }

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
