using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>The primal simplex in doubles, on a compact tableau with a column for each variable outside the basis.</summary>
/// <remarks>
/// It maximises gains times columns, with every row's sum at most 1. Basic values are the right-hand side less the
/// columns times their variables. A variable at its upper bound is mirrored, so each outside the basis stands at 0.
/// The entering column is that of the steepest edge (Goldfarb and Reid, 1977). Nothing here needs to be right:
/// its result is proved, or else repaired, elsewhere.
/// </remarks>
internal sealed class Tableau
{
    // A gain this small, beside the numbers that were subtracted to give it, is taken for rounding error.
    private const double GainTolerance = 1e-12;
    private const double PivotTolerance = 1e-10;

    // Added to each row's room, so that among rows with next to none the largest pivot wins.
    private const double RoomAllowance = 1e-14;

    private const int RightHandSide = 0, UpperBounds = 1, Scratch = 2, ExtraRows = 3;

    private AlignedTable<double> _table;
    private Column[] _columns = [];
    private int[] _basics = [];
    private double[] _upperBound = [];
    private bool[] _isMirrored = [];
    private int _rowCount;
    private int _columnCount;
    private int _firstSlack;

    /// <summary>Starts from the basis of slacks. Variables are numbered as <see cref="VariableState"/> says.</summary>
    public void Reset(int rowCount, int blendCount)
    {
        (_rowCount, _columnCount, _firstSlack) = (rowCount, 0, blendCount);
        _table = new(ExtraRows + blendCount, rowCount);
        _table[RightHandSide].Fill(1);
        _table[UpperBounds].Fill(double.PositiveInfinity);
        Buffers.Reserve(ref _columns, blendCount);
        Buffers.Reserve(ref _upperBound, blendCount + rowCount, double.PositiveInfinity);
        Buffers.Reserve(ref _isMirrored, blendCount + rowCount, false);
        var basics = Buffers.Reserve(ref _basics, rowCount);
        for (int row = 0; row < basics.Length; row++)
        {
            basics[row] = blendCount + row;
        }
    }

    /// <summary>The cells to fill, padding included, before a call of <see cref="AddColumn"/>.</summary>
    public Span<double> NextColumn => Cells(_columnCount);

    public void AddColumn(int blend, double gain, double upperBound)
    {
        _upperBound[blend] = upperBound;
        _columns[_columnCount] = new() { Variable = blend, Gain = gain, Noise = gain * GainTolerance };
        Score(ref _columns[_columnCount], _table.Vectors(ExtraRows + _columnCount));
        _columnCount++;
    }

    public void Optimise(CancellationToken cancellation)
    {
        int stalls = 0;
        for (long pivotsLeft = 50L * (_rowCount + _columnCount); pivotsLeft > 0; pivotsLeft--)
        {
            // Bland's rule cannot cycle but is slow, so it takes over only while no pivot makes progress.
            bool isStalled = stalls > _rowCount;
            int column = ChooseEnteringColumn(isStalled);
            if (column < 0)
            {
                return;
            }

            int row = ChooseLeavingRow(column, isStalled, out double step);
            if (_upperBound[_columns[column].Variable] is var bound && bound <= step)
            {
                if (double.IsInfinity(bound))
                {
                    return;
                }

                Mirror(column);
            }
            else if (row < 0)
            {
                return;
            }
            else
            {
                bool leavesAtUpper = Cells(column)[row] < 0;
                Pivot(row, column, cancellation);
                if (leavesAtUpper)
                {
                    Mirror(column);
                }
            }

            stalls = Math.Min(bound, step) < PivotTolerance ? stalls + 1 : 0;
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Writes each blend's value, and each row's price, over zeros.</summary>
    public void ReadSolution(Span<double> values, Span<double> prices)
    {
        foreach (var column in _columns.AsSpan(0, _columnCount))
        {
            if (column.Variable >= _firstSlack)
            {
                prices[column.Variable - _firstSlack] = -column.Gain;
            }
            else if (_isMirrored[column.Variable])
            {
                values[column.Variable] = _upperBound[column.Variable];
            }
        }

        var rightHandSide = _table[RightHandSide];
        for (int row = 0; row < _rowCount; row++)
        {
            if (_basics[row] is var blend && blend < _firstSlack)
            {
                values[blend] = _isMirrored[blend] ? _upperBound[blend] - rightHandSide[row] : rightHandSide[row];
            }
        }
    }

    /// <summary>Still answers once the table is returned.</summary>
    public VariableState[] ReadBasis()
    {
        var states = new VariableState[_firstSlack + _rowCount];
        foreach (var column in _columns.AsSpan(0, _columnCount))
        {
            states[column.Variable] = _isMirrored[column.Variable] ? VariableState.AtUpper : VariableState.AtLower;
        }

        foreach (int variable in _basics.AsSpan(0, _rowCount))
        {
            states[variable] = VariableState.Basic;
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

    private int ChooseEnteringColumn(bool byLowestIndex)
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
        var cells = _table.Vectors(ExtraRows + column);
        var values = _table.Vectors(RightHandSide)[..cells.Length];
        var bounds = _table.Vectors(UpperBounds)[..cells.Length];
        var urgencies = _table.Vectors(Scratch)[..cells.Length];
        var most = Vector<double>.Zero;
        for (int i = 0; i < cells.Length; i++)
        {
            var rate = Vector.Abs(cells[i]);
            var room = Vector.ConditionalSelect(Vector.LessThan(cells[i], Vector<double>.Zero), bounds[i] - values[i], values[i]);
            var urgency = rate / (Vector.MaxNative(room, Vector<double>.Zero) + new Vector<double>(RoomAllowance));
            urgencies[i] = urgency & Vector.AsVectorDouble(Vector.GreaterThan(rate, new(PivotTolerance)));
            most = Vector.MaxNative(most, urgencies[i]);
        }

        double greatest = -Vectors.Least(-most);
        step = 1 / Math.Abs(greatest);
        var rows = _table[Scratch][.._rowCount];
        int best = greatest > 0 ? MemoryMarshal.Cast<double, long>(rows).IndexOf(BitConverter.DoubleToInt64Bits(greatest)) : -1;
        for (int row = 0; byLowestIndex && best >= 0 && step < PivotTolerance && row < rows.Length; row++)
        {
            best = rows[row] * PivotTolerance > 1 && _basics[row] < _basics[best] ? row : best;
        }

        return best;
    }

    private void Pivot(int row, int column, CancellationToken cancellation)
    {
        var entering = _table.Vectors(ExtraRows + column);
        var columns = _columns.AsSpan(0, _columnCount);
        double inverse = 1 / Cells(column)[row];
        double gain = columns[column].Gain;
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
        columns[column] = new() { Variable = leaving, Gain = -gain * inverse, Noise = Math.Abs(gain * inverse) * GainTolerance };
        _table[UpperBounds][row] = _upperBound[_basics[row]];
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
        Vectors.AddMultiple(_table.Vectors(RightHandSide), -_upperBound[entry.Variable], cells);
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
