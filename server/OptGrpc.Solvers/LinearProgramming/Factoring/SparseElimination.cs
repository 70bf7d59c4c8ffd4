using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Factoring;

/// <summary>Factors a sparse square matrix, in doubles or modulo a prime, with pivots that keep it sparse.</summary>
/// <remarks>
/// A pivot with r others in its row and c in its column makes at most r·c new entries. Each step takes the least
/// such product among a few of the shortest rows and columns (Markowitz, 1957; Suhl and Suhl, 1990). Once what is
/// left has filled in, dense elimination finishes it. A column with no fit pivot depends on others and is left out.
/// </remarks>
internal sealed class SparseElimination<T, TField>
    where T : struct, INumberBase<T>
    where TField : struct, IField<T>
{
    // A pivot is at least this share of the largest entry in its column, which limits the growth of errors.
    private const double PivotThreshold = 0.1;

    private const int MaxLinesSearched = 4;
    private const double DenseShare = 0.25;
    private const int SmallestDenseSize = 12;

    private readonly SingletonElimination<T, TField> _singletons = new();
    private readonly ActiveMatrix<T, TField> _active = new();
    private readonly DenseElimination<T, TField> _dense = new();
    private readonly LuFactors<T> _factors = new();
    private TField _field;

    /// <returns>Factors that hold until the next call.</returns>
    public LuFactors<T> Factor(SparseMatrix<T> columns, TField field, CancellationToken cancellation)
    {
        _field = field;
        _factors.Clear();
        _singletons.Eliminate(columns, field, _factors);
        _active.Load(columns, _singletons, field, cancellation);
        while (_active.ColumnsLeft > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var pivot = ChoosePivot();
            if (pivot.Magnitude == 0)
            {
                _active.RemoveColumn(pivot.Column);
            }
            else if (pivot.Fill > 0 && HasFilledIn())
            {
                _dense.Finish(_active, columns.Count, field, _factors, cancellation);
                break;
            }
            else
            {
                _active.Eliminate(pivot.Row, pivot.Column, _factors);
            }
        }

        if (_factors.Rank == columns.Count)
        {
            _factors.Renumber();
        }

        return _factors;
    }

    private bool HasFilledIn() => _active.ColumnsLeft >= SmallestDenseSize
        && _active.EntryCount > DenseShare * _active.ColumnsLeft * _active.ColumnsLeft;

    /// <returns>A magnitude of 0 names a column that has no pivot.</returns>
    private Pivot ChoosePivot()
    {
        var best = new Pivot(-1, -1, long.MaxValue, 0);
        int searched = 0;
        for (int count = 0; ; count++)
        {
            // All shorter lines have been searched, so no pivot still to come can fill less than this.
            long leastFill = (long)(count - 1) * (count - 1);
            bool IsSettled() => best.Magnitude > 0 && (best.Fill <= leastFill || searched >= MaxLinesSearched);

            int column = _active.ColumnsByCount.First(count);
            for (; column != CountBuckets.None && !IsSettled(); column = _active.ColumnsByCount.Next(column))
            {
                searched++;
                if (!TryImprove(ref best, column, onlyRow: -1))
                {
                    return new(-1, column, 0, 0);
                }
            }

            int row = count == 0 ? CountBuckets.None : _active.RowsByCount.First(count);
            for (; row != CountBuckets.None && !IsSettled(); row = _active.RowsByCount.Next(row))
            {
                searched++;
                foreach (int crossing in _active.Rows[row])
                {
                    TryImprove(ref best, crossing, row);
                }
            }

            if (IsSettled())
            {
                return best;
            }
        }
    }

    /// <returns>Whether the column has any fit pivot.</returns>
    private bool TryImprove(ref Pivot best, int column, int onlyRow)
    {
        var entries = _active.Columns[column];
        double largest = 0;
        foreach (var (_, value) in entries)
        {
            largest = double.MaxNative(largest, _field.Magnitude(value));
        }

        foreach (var (row, value) in entries)
        {
            if (onlyRow < 0 || row == onlyRow)
            {
                double share = _field.Magnitude(value) / largest;
                long fill = (long)(entries.Length - 1) * (_active.Rows.Count(row) - 1);
                if (share >= PivotThreshold && (fill < best.Fill || (fill == best.Fill && share > best.Magnitude)))
                {
                    best = new(row, column, fill, share);
                }
            }
        }

        return largest > 0;
    }

    private readonly record struct Pivot(int Row, int Column, long Fill, double Magnitude);
}
