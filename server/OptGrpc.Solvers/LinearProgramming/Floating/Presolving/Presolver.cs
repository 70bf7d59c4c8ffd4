namespace OptGrpc.Solvers.LinearProgramming.Floating.Presolving;

/// <summary>Removes the rows and columns that need no simplex method (Andersen and Andersen, 1995).</summary>
/// <remarks>
/// It only proposes a basis, which is then solved from and proven on the whole program. So it may round, and it leaves
/// alone whatever looks infeasible or unbounded. A pass takes time linear in the entries of what has changed.
/// </remarks>
internal sealed class Presolver(LinearProgram original)
{
    private const int MaxPasses = 20;

    // A row's sum that is this near to a bound, for the size of its terms, is taken to meet it.
    private const double Tolerance = 1e-11;

    // Substitution multiplies entries by the ratio of the two in the equation, and searches the lines that it changes.
    private const double MaxEntryRatio = 1e3;
    private const int MaxSearchedEntries = 2000, MaxSearchedRow = 100;

    private readonly WorkingProgram _program = new(original);
    private readonly List<Reduction> _reductions = [];
    private int[] _kept = [];

    /// <returns>Null unless at least the given share of the rows and columns could be removed.</returns>
    public LinearProgram? TryReduce(double minShare, CancellationToken cancellation)
    {
        for (int pass = 0; pass < MaxPasses && _program.IsChanged.Contains(true); pass++)
        {
            for (int variable = _program.VariableCount - 1; variable >= 0; variable--)
            {
                cancellation.ThrowIfCancellationRequested();
                if (_program.IsChanged[variable] && !_program.IsRemoved[variable])
                {
                    _program.IsChanged[variable] = false;
                    Reduce(variable);
                }

                _program.IsChanged[variable] &= !_program.IsRemoved[variable];
            }
        }

        if (_program.RemovedCount < minShare * _program.VariableCount)
        {
            return null;
        }

        var reduced = new LinearProgram();
        _kept = _program.WriteTo(reduced);
        return reduced.FindCrossedBounds() is null ? reduced : null;
    }

    /// <summary>The basis of the whole program that goes with that of the reduced one. It can be had once.</summary>
    public VariableState[] Postsolve(FloatingSolver solved) =>
        new Postsolver(_program, _kept, solved).Undo(_reductions);

    private void Reduce(int variable)
    {
        if (variable < _program.ColumnCount)
        {
            ReduceColumn(variable);
        }
        else if (_program.Lengths[variable] == 1)
        {
            ReduceSingleton(variable);
        }
        else if (!TryReduceByActivity(variable) && _program.Lengths[variable] == 2 && IsFixed(variable))
        {
            ReduceDoubleton(variable);
        }
    }

    private bool IsFixed(int variable) => _program.Lower[variable] == _program.Upper[variable];

    private void ReduceColumn(int column)
    {
        // A column that no row stops from moving the way that its cost favours goes to its bound (dual fixing).
        bool mayFall = _program.Costs[column] >= 0 && double.IsFinite(_program.Lower[column]);
        bool mayRise = _program.Costs[column] <= 0 && double.IsFinite(_program.Upper[column]);
        foreach (var (row, entry) in _program[column])
        {
            if (!_program.IsRemoved[row])
            {
                mayFall &= double.IsInfinity(entry > 0 ? _program.Lower[row] : _program.Upper[row]);
                mayRise &= double.IsInfinity(entry > 0 ? _program.Upper[row] : _program.Lower[row]);
            }
        }

        if (IsFixed(column) || mayFall || mayRise)
        {
            Fix(column, mayFall ? VariableState.AtLower : VariableState.AtUpper);
        }
        else if (_program.Lengths[column] == 1 && _program.Entry(column) is var (row, entry)
            && FindTightLevel(column, row, entry) is { } level)
        {
            MakeSlack(column, row, entry, level);
        }
    }

    /// <summary>
    /// The sum that a column's only row has at the optimum, if it is an equation or if nothing else stops the column.
    /// </summary>
    private double? FindTightLevel(int column, int row, double entry)
    {
        if (IsFixed(row) || _program.Costs[column] == 0 || _program[row].Length > MaxSearchedRow)
        {
            return IsFixed(row) ? _program.Lower[row] : null;
        }

        bool raisesRow = (_program.Costs[column] < 0) == (entry > 0);
        double level = raisesRow ? _program.Upper[row] : _program.Lower[row], reach = 0;
        foreach (var (other, value) in _program[row])
        {
            if (!_program.IsRemoved[other])
            {
                // The column goes as far as it can, and all others as far as they can the other way.
                var (low, high) = Range(0, value, other);
                reach += raisesRow == (other == column) ? high : low;
            }
        }

        return double.IsFinite(level) && (raisesRow ? reach >= level : reach <= level) ? level : null;
    }

    private void Fix(int column, VariableState side)
    {
        _reductions.Add(new(ReductionRule.FixedColumn, Column: column) { Side = IsFixed(column) ? null : side });
        double value = side == VariableState.AtLower ? _program.Lower[column] : _program.Upper[column];
        foreach (var (row, entry) in value == 0 ? [] : _program[column])
        {
            _program.Shift(row, entry * value);
        }

        _program.Remove(column);
    }

    private void MakeSlack(int column, int row, double entry, double level)
    {
        _reductions.Add(new(ReductionRule.SlackColumn, row, column) { Entry = entry });
        _program.Remove(column);
        foreach (var (other, value) in _program.Costs[column] == 0 ? [] : _program[row])
        {
            if (!_program.IsRemoved[other])
            {
                _program.AddToCost(other, -_program.Costs[column] * value / entry);
            }
        }

        var (lower, upper) = Range(level, -entry, column);
        _program.SetBounds(row, lower, upper);
    }

    private void ReduceSingleton(int row)
    {
        var (column, entry) = _program.Entry(row);
        if (TryTighten(column, Range(0, 1 / entry, row)) is { } tightened)
        {
            _reductions.Add(new(ReductionRule.SingletonRow, row, column) { Entry = entry, Tightened = tightened });
            _program.Remove(row);
        }
    }

    /// <summary>Compares a row's bounds with the least and the greatest sum that its columns' bounds allow.</summary>
    private bool TryReduceByActivity(int row)
    {
        double least = 0, greatest = 0, size = 0;
        foreach (var (column, entry) in _program[row])
        {
            if (!_program.IsRemoved[column])
            {
                var (low, high) = Range(0, entry, column);
                (least, greatest) = (least + low, greatest + high);
                size += double.MinNative(Math.Abs(low), Math.Abs(high));
            }
        }

        var (lower, upper) = (_program.Lower[row], _program.Upper[row]);
        double slack = double.IsFinite(size) ? Tolerance * size : 0;
        if (least >= lower - slack && greatest <= upper + slack)
        {
            _reductions.Add(new(ReductionRule.RedundantRow, row));
            _program.Remove(row);
        }
        else if (Math.Abs(least - upper) <= slack || Math.Abs(greatest - lower) <= slack)
        {
            Force(row, Math.Abs(least - upper) <= slack ? VariableState.AtUpper : VariableState.AtLower);
        }

        return _program.IsRemoved[row];
    }

    private void Force(int row, VariableState side)
    {
        _reductions.Add(new(ReductionRule.ForcingRow, row) { Side = side });
        _program.Remove(row);
        foreach (var (column, entry) in _program[row])
        {
            if (!_program.IsRemoved[column])
            {
                Fix(column, entry > 0 ? side.Opposite() : side);
            }
        }
    }

    /// <summary>Solves the equation for its shorter column: column = constant + rate × kept.</summary>
    private void ReduceDoubleton(int row)
    {
        var (first, second) = (_program.Entry(row), _program.Entry(row, skipped: 1));
        bool isFirstShorter = _program.Lengths[first.Variable] <= _program.Lengths[second.Variable];
        var ((column, entry), (kept, keptEntry)) = isFirstShorter ? (first, second) : (second, first);
        double constant = _program.Lower[row] / entry, rate = -keptEntry / entry;
        long searched = 0;
        foreach (var (other, _) in _program[column])
        {
            searched += _program[other].Length + _program[kept].Length;
        }

        if (Math.Abs(rate) is not (> 1 / MaxEntryRatio and < MaxEntryRatio) || searched > MaxSearchedEntries
            || TryTighten(kept, Range(-constant / rate, 1 / rate, column)) is not { } tightened)
        {
            return;
        }

        _reductions.Add(new(ReductionRule.DoubletonEquation, row, column)
        {
            Entry = entry,
            Kept = (kept, keptEntry),
            Tightened = tightened,
        });
        _program.Remove(row);
        _program.Remove(column);
        _program.AddToCost(kept, rate * _program.Costs[column]);
        foreach (var (other, value) in _program[column])
        {
            if (!_program.IsRemoved[other])
            {
                _program.Shift(other, value * constant);
                _program.AddToEntry(other, kept, value * rate);
            }
        }
    }

    /// <summary>The least and the greatest of constant + rate × variable.</summary>
    private (double Lower, double Upper) Range(double constant, double rate, int variable)
    {
        double atLower = constant + (rate * _program.Lower[variable]);
        double atUpper = constant + (rate * _program.Upper[variable]);
        return rate > 0 ? (atLower, atUpper) : (atUpper, atLower);
    }

    /// <returns>Which bounds became tighter; null, with nothing changed, if they would cross.</returns>
    private (bool Lower, bool Upper)? TryTighten(int column, (double Lower, double Upper) implied)
    {
        var (lower, upper) = (_program.Lower[column], _program.Upper[column]);
        var tightened = (Lower: implied.Lower > lower, Upper: implied.Upper < upper);
        (lower, upper) = (Math.Max(lower, implied.Lower), Math.Min(upper, implied.Upper));
        if (!(lower - upper <= Tolerance * Math.Min(Math.Abs(lower), Math.Abs(upper))))
        {
            return null;
        }

        _program.SetBounds(column, lower, Math.Max(lower, upper));
        return tightened;
    }
}
