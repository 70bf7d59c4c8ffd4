using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>
/// A compact tableau in doubles, with a column for each slack outside the basis and for some of the blends.
/// </summary>
/// <remarks>
/// Basic values are the right-hand side less the columns times their variables. A variable at its upper bound is
/// mirrored, so each outside the basis stands at 0. The slacks' columns hold the inverse of the basis, from which
/// an absent blend's column can be rebuilt at any time.
/// </remarks>
internal sealed class Tableau
{
    // A gain this small, beside the numbers that were subtracted to give it, is taken for rounding error.
    private const double GainTolerance = 1e-12;

    private const int RightHandSide = 0, UpperBounds = 1, Scratch = 2, ExtraRows = 3;

    // The place of a blend that is outside the basis and has no column.
    private const int Absent = int.MaxValue;

    private ScaledModel _model = new();
    private AlignedTable<double> _table;
    private Column[] _columns = [];
    private int[] _basics = [];
    private bool[] _isMirrored = [];
    private bool _hasPivoted;
    private int _columnCount;

    // For each variable: its column, or the complement of its row, or Absent.
    private int[] _places = [];

    /// <summary>Starts from the basis of slacks. The variables are the blends, and then the slacks.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="mostBlendColumns">How many columns blends may need at once.</param>
    public void Reset(ScaledModel model, int mostBlendColumns)
    {
        (_model, _columnCount, _hasPivoted) = (model, 0, false);
        int mostColumns = Math.Min(model.BlendCount, model.RowCount + mostBlendColumns);
        _table = new(ExtraRows + mostColumns, model.RowCount);
        _table[RightHandSide].Fill(1);
        _table[UpperBounds].Fill(double.PositiveInfinity);
        Buffers.Reserve(ref _columns, mostColumns);
        Buffers.Reserve(ref _isMirrored, model.BlendCount + model.RowCount, false);
        var places = Buffers.Reserve(ref _places, model.BlendCount + model.RowCount, Absent);
        var basics = Buffers.Reserve(ref _basics, model.RowCount);
        for (int row = 0; row < basics.Length; row++)
        {
            basics[row] = model.BlendCount + row;
            places[basics[row]] = ~row;
        }
    }

    /// <summary>Drops the columns of all blends but some that are worth moving.</summary>
    /// <returns>How many blends keep their columns.</returns>
    public int DropBlends(int mostKept)
    {
        int kept = 0;
        for (int column = _columnCount - 1; column >= 0; column--)
        {
            int variable = _columns[column].Variable;
            if (variable >= _model.BlendCount)
            {
                continue;
            }

            if (_columns[column].Steepness > 0 && kept < mostKept)
            {
                kept++;
                continue;
            }

            Cells(--_columnCount).CopyTo(Cells(column));
            _columns[column] = _columns[_columnCount];
            _places[_columns[column].Variable] = column;
            _places[variable] = Absent;
        }

        return kept;
    }

    /// <summary>
    /// The gain of moving a blend that has no column, at the model's prices; 0 if it is not worth it.
    /// </summary>
    public double GainOfAbsent(int blend) =>
        _places[blend] == Absent && _model.Gain(blend) > 0 && NewColumn(blend) is var column
            && column.Gain > column.Noise
            ? column.Gain
            : 0;

    /// <summary>Gives an absent blend a column. The model's prices must be the present ones.</summary>
    public void BringIn(int blend)
    {
        Debug.Assert(_places[blend] == Absent);
        var vectors = _table.Vectors(ExtraRows + _columnCount);
        _model.WriteColumn(blend, _hasPivoted ? _table[Scratch] : Cells(_columnCount));
        if (_hasPivoted)
        {
            ApplyInverse(_table[Scratch][.._model.RowCount], Cells(_columnCount));
        }

        if (_isMirrored[blend])
        {
            Vectors.Scale(vectors, -1);
        }

        _columns[_columnCount] = NewColumn(blend);
        Score(ref _columns[_columnCount], vectors);
        _places[blend] = _columnCount++;
    }

    /// <summary>Raises a column's variable until it or a basic one meets a bound.</summary>
    /// <returns>How far it rose; not finite when rounding has hidden every bound.</returns>
    public double Enter(int column, bool byLowestIndex, CancellationToken cancellation)
    {
        int row = ChooseLeavingRow(column, byLowestIndex, out double step);
        double bound = UpperBound(_columns[column].Variable);
        if (row >= 0 && step < bound)
        {
            bool leavesAtUpper = Cells(column)[row] < 0;
            Pivot(row, column, cancellation);
            if (leavesAtUpper)
            {
                Mirror(column);
            }

            return step;
        }

        if (double.IsFinite(bound))
        {
            Mirror(column);
        }

        return bound;
    }

    public double Value(int blend)
    {
        double value = _places[blend] < 0 ? _table[RightHandSide][~_places[blend]] : 0;
        return _isMirrored[blend] ? UpperBound(blend) - value : value;
    }

    public double Price(int row) =>
        _places[_model.BlendCount + row] is >= 0 and var column ? -_columns[column].Gain : 0;

    /// <summary>Still answers once the table is returned. A row with no slack is at its upper bound.</summary>
    public VariableState[] ReadBasis()
    {
        var states = new VariableState[_model.BlendCount + _model.RowCount];
        for (int variable = 0; variable < states.Length; variable++)
        {
            states[variable] = _places[variable] < 0 ? VariableState.Basic
                : _isMirrored[variable] || variable >= _model.BlendCount ? VariableState.AtUpper
                : VariableState.AtLower;
        }

        return states;
    }

    public void ReturnTable() => _table.Return();

    private static void Score(ref Column column, ReadOnlySpan<Vector<double>> cells)
    {
        column.Steepness = 0;
        if (column.Gain > column.Noise)
        {
            // Never 0, even on underflow, as that would hide the column.
            column.Steepness = double.MaxNative(column.Gain / Math.Sqrt(1 + Vectors.Dot(cells, cells)), double.Epsilon);
        }
    }

    private Span<double> Cells(int column) => _table[ExtraRows + column];

    private double UpperBound(int variable) =>
        variable < _model.BlendCount ? _model.UpperBound(variable) : double.PositiveInfinity;

    private Column NewColumn(int blend)
    {
        double gain = _hasPivoted ? _model.NetGain(blend) : _model.Gain(blend);
        return new()
        {
            Variable = blend,
            Gain = _isMirrored[blend] ? -gain : gain,
            Noise = _model.Gain(blend) * GainTolerance,
        };
    }

    private void ApplyInverse(ReadOnlySpan<double> shares, Span<double> cells)
    {
        cells.Clear();
        for (int row = 0; row < shares.Length; row++)
        {
            if (shares[row] == 0)
            {
                continue;
            }

            if (_places[_model.BlendCount + row] is var place && place < 0)
            {
                cells[~place] += shares[row];
            }
            else
            {
                Vectors.AddMultiple(
                    MemoryMarshal.Cast<double, Vector<double>>(cells), shares[row], _table.Vectors(ExtraRows + place));
            }
        }
    }

    /// <summary>The column of the steepest edge (Goldfarb and Reid, 1977); -1 when none is worth moving.</summary>
    public int ChooseEnteringColumn(bool byLowestIndex)
    {
        var columns = _columns.AsSpan(0, _columnCount);
        int best = -1;
        double bestScore = 0;
        for (int column = 0; column < columns.Length; column++)
        {
            double score = columns[column].Steepness;
            score = byLowestIndex && score > 0 ? int.MaxValue - columns[column].Variable : score;
            if (score > bestScore)
            {
                (best, bestScore) = (column, score);
            }
        }

        return best;
    }

    /// <summary>The row whose variable first meets a bound as the column's rises; -1 if none does.</summary>
    private int ChooseLeavingRow(int column, bool byLowestIndex, out double step)
    {
        var urgencies = _table[Scratch];
        var basics = _basics.AsSpan(0, _model.RowCount);
        double greatest = RatioTest.Measure(Cells(column), _table[RightHandSide], _table[UpperBounds], urgencies);
        step = 1 / greatest;
        return !(greatest > 0) ? -1
            : byLowestIndex && step < RatioTest.Tolerance ? RatioTest.LowestStuck(urgencies, basics)
            : RatioTest.FirstWith(greatest, urgencies[..basics.Length]);
    }

    private void Pivot(int row, int column, CancellationToken cancellation)
    {
        Debug.Assert(_places[_basics[row]] == ~row && _places[_columns[column].Variable] == column);
        var entering = _table.Vectors(ExtraRows + column);
        var columns = _columns.AsSpan(0, _columnCount);
        double inverse = 1 / Cells(column)[row];
        double gain = columns[column].Gain;
        _hasPivoted = true;
        Eliminate(_table[RightHandSide], row, inverse, entering);
        for (int other = 0; other < columns.Length; other++)
        {
            var cells = Cells(other);
            if (cells[row] != 0 && other != column)
            {
                cancellation.ThrowIfCancellationRequested();
                double change = Eliminate(cells, row, inverse, entering) * gain;
                columns[other].Gain -= change;
                columns[other].Noise = double.MaxNative(columns[other].Noise, Math.Abs(change) * GainTolerance);
                Score(ref columns[other], MemoryMarshal.Cast<double, Vector<double>>(cells));
            }
        }

        Vectors.Scale(entering, -inverse);
        Cells(column)[row] = inverse;
        (_basics[row], int leaving) = (columns[column].Variable, _basics[row]);
        columns[column] = new()
        {
            Variable = leaving,
            Gain = -gain * inverse,
            Noise = Math.Abs(gain * inverse) * GainTolerance,
        };
        _table[UpperBounds][row] = UpperBound(_basics[row]);
        (_places[leaving], _places[_basics[row]]) = (column, ~row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Eliminate(Span<double> cells, int row, double inverse, ReadOnlySpan<Vector<double>> entering)
    {
        double multiple = cells[row] * inverse;
        Vectors.AddMultiple(MemoryMarshal.Cast<double, Vector<double>>(cells), -multiple, entering);
        return cells[row] = multiple;
    }

    /// <summary>Moves a column's variable to its other bound, and from then on measures it from there.</summary>
    private void Mirror(int column)
    {
        ref var entry = ref _columns[column];
        var cells = _table.Vectors(ExtraRows + column);
        Vectors.AddMultiple(_table.Vectors(RightHandSide), -UpperBound(entry.Variable), cells);
        Vectors.Scale(cells, -1);
        _isMirrored[entry.Variable] ^= true;
        entry.Gain = -entry.Gain;
        Score(ref entry, cells);
    }

    private struct Column
    {
        public int Variable;
        public double Gain;
        public double Noise;

        /// <summary>The gain per unit of distance moved; 0 when the column should not enter.</summary>
        public double Steepness;
    }
}
