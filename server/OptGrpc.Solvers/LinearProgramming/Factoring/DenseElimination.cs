using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Factoring;

/// <summary>Finishes a factorisation whose active part has filled in, with the largest pivot of each column.</summary>
/// <remarks>Each column in turn takes all earlier steps at once, so that it stays in the cache meanwhile.</remarks>
internal sealed class DenseElimination<T, TField>
    where T : struct, INumberBase<T>
    where TField : struct, IField<T>
{
    private readonly List<int> _rows = [];
    private readonly List<int> _columns = [];
    private int[] _placeOfRow = [];

    // One column for each step: U above the diagonal, the inverse pivot on it, and L below.
    private T[] _cells = [];

    public void Finish(
        ActiveMatrix<T, TField> active, int size, TField field, LuFactors<T> factors, CancellationToken cancellation)
    {
        _rows.Clear();
        _columns.Clear();
        var placeOfRow = Buffers.Reserve(ref _placeOfRow, size);
        for (int row = 0; row < size; row++)
        {
            if (active.Rows.Count(row) > 0)
            {
                placeOfRow[row] = _rows.Count;
                _rows.Add(row);
            }
        }

        Buffers.Reserve(ref _cells, checked(_rows.Count * active.ColumnsLeft));
        for (int column = 0; column < size; column++)
        {
            if (active.Columns.Count(column) > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                var cells = Cells(_columns.Count);
                cells.Clear();
                foreach (var (row, value) in active.Columns[column])
                {
                    cells[placeOfRow[row]] = value;
                }

                ApplyEarlierSteps(cells, field);
                TryPivot(cells, column, field);
            }
        }

        for (int step = 0; step < _columns.Count; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            WriteStep(step, field, factors);
        }
    }

    private Span<T> Cells(int step) => _cells.AsSpan(step * _rows.Count, _rows.Count);

    private void ApplyEarlierSteps(Span<T> cells, TField field)
    {
        for (int step = 0; step < _columns.Count; step++)
        {
            if (!T.IsZero(cells[step]))
            {
                field.SubtractMultiple(cells[(step + 1)..], cells[step], Cells(step)[(step + 1)..]);
            }
        }
    }

    private void TryPivot(Span<T> cells, int column, TField field)
    {
        int step = _columns.Count, best = -1;
        double largest = 0;
        for (int place = step; place < cells.Length; place++)
        {
            if (field.Magnitude(cells[place]) is var magnitude && magnitude > largest)
            {
                (best, largest) = (place, magnitude);
            }
        }

        if (best < 0)
        {
            return;
        }

        _columns.Add(column);
        SwapRows(step, best);
        cells[step] = field.Invert(cells[step]);
        foreach (ref var cell in cells[(step + 1)..])
        {
            cell = field.Multiply(cell, cells[step]);
        }
    }

    private void SwapRows(int first, int second)
    {
        (_rows[first], _rows[second]) = (_rows[second], _rows[first]);
        (_placeOfRow[_rows[first]], _placeOfRow[_rows[second]]) = (first, second);
        for (int step = 0; step < _columns.Count; step++)
        {
            var cells = Cells(step);
            (cells[first], cells[second]) = (cells[second], cells[first]);
        }
    }

    private void WriteStep(int step, TField field, LuFactors<T> factors)
    {
        var cells = Cells(step);
        for (int place = step + 1; place < cells.Length; place++)
        {
            if (!T.IsZero(cells[place]))
            {
                factors.LowerColumns.Add(_rows[place], cells[place]);
            }
        }

        for (int later = step + 1; later < _columns.Count; later++)
        {
            if (_cells[(later * cells.Length) + step] is var cell && !T.IsZero(cell))
            {
                factors.UpperRows.Add(_columns[later], field.Multiply(cell, cells[step]));
            }
        }

        factors.EndStep(_rows[step], _columns[step], cells[step]);
    }
}
