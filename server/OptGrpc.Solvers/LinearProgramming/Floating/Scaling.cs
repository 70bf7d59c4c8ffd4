namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Chooses units in which a program's entries, costs and bounds are near 1.</summary>
/// <remarks>
/// Each row is divided by the geometric mean of its least and greatest entries, and then each column by its
/// greatest. Costs and bounds go by their medians, which a stand-in for infinity cannot move. Every unit is a power
/// of two, so scaling rounds nothing.
/// </remarks>
internal sealed class Scaling
{
    private const int LargestExponent = 100;
    private const long ExponentBits = 0x7FFL << 52;

    private static readonly double LargestUnit = Math.ScaleB(1, LargestExponent);

    private readonly int[] _histogram = new int[(2 * LargestExponent) + 1];
    private (double Least, double Greatest)[] _rowSpreads = [];
    private double[] _rowFactors = [];
    private double[] _units = [];
    private double _valueUnit;

    /// <summary>The caller's cost is the scaled one times this.</summary>
    public double CostUnit { get; private set; }

    /// <summary>The least and the greatest magnitude of any entry, before scaling.</summary>
    public (double Least, double Greatest) EntrySpread { get; private set; }

    /// <summary>The caller's value of a variable is the scaled one times this.</summary>
    public double Unit(int variable) => _units[variable] * _valueUnit;

    /// <summary>Chooses the units, and writes the program's columns in them.</summary>
    public void Apply(LinearProgram program, SparseMatrix<double> columns, CancellationToken cancellation)
    {
        var units = Buffers.Reserve(ref _units, program.VariableCount);
        columns.CopyFrom(program.Columns);
        ScaleRows(program, cancellation);
        ScaleColumns(program, columns, cancellation);

        var lower = program.Lower;
        var upper = program.Upper;
        for (int variable = 0; variable < units.Length; variable++)
        {
            double factor = program.BoundFactor(variable) / units[variable];
            Tally(lower[variable] * factor);
            Tally(upper[variable] * factor);
        }

        _valueUnit = TakeMedian();
        var costs = program.Costs;
        for (int column = 0; column < costs.Length; column++)
        {
            Tally(costs[column] * units[column]);
        }

        CostUnit = TakeMedian() * _valueUnit;
    }

    /// <summary>The power of two at or below a magnitude, within the range that units may have.</summary>
    private static double ToUnit(double magnitude) => BitConverter.Int64BitsToDouble(
        BitConverter.DoubleToInt64Bits(double.MaxNative(double.MinNative(magnitude, LargestUnit), 1 / LargestUnit))
            & ExponentBits);

    private void ScaleRows(LinearProgram program, CancellationToken cancellation)
    {
        var spreads = Buffers.Reserve(ref _rowSpreads, program.RowCount, (double.MaxValue, 0));
        var factors = program.EntryFactors;
        for (int column = 0; column < factors.Length; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = program.Columns.Indexes(column);
            var values = program.Columns.Values(column)[..rows.Length];
            for (int i = 0; i < rows.Length; i++)
            {
                double magnitude = Math.Abs(values[i] * factors[column]);
                ref var spread = ref spreads[rows[i]];
                spread.Least = double.MinNative(spread.Least, magnitude);
                spread.Greatest = double.MaxNative(spread.Greatest, magnitude);
            }
        }

        Buffers.Reserve(ref _rowFactors, spreads.Length);
        EntrySpread = (1, 1);
        for (int row = 0; row < spreads.Length; row++)
        {
            var (least, greatest) = spreads[row];
            double unit = greatest == 0 ? 1 : ToUnit(Math.Sqrt(least) * Math.Sqrt(greatest));
            (_units[program.ColumnCount + row], _rowFactors[row]) = (unit, 1 / unit);
            EntrySpread =
                (double.MinNative(EntrySpread.Least, least), double.MaxNative(EntrySpread.Greatest, greatest));
        }
    }

    private void ScaleColumns(LinearProgram program, SparseMatrix<double> columns, CancellationToken cancellation)
    {
        double[] rowFactors = _rowFactors;
        var factors = program.EntryFactors;
        for (int column = 0; column < factors.Length; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = columns.Indexes(column);
            var values = columns.Values(column)[..rows.Length];
            double greatest = 0;
            for (int i = 0; i < rows.Length; i++)
            {
                values[i] *= rowFactors[rows[i]];
                greatest = double.MaxNative(greatest, Math.Abs(values[i]));
            }

            _units[column] = greatest == 0 ? 1 : 1 / ToUnit(greatest * factors[column]);
            double factor = factors[column] * _units[column];
            foreach (ref double value in values)
            {
                value *= factor;
            }
        }
    }

    private void Tally(double value)
    {
        int exponent = (int)(BitConverter.DoubleToInt64Bits(ToUnit(Math.Abs(value))) >> 52) - 1023;
        _histogram[exponent + LargestExponent] += value != 0 & double.IsFinite(value) ? 1 : 0;
    }

    /// <summary>The median of the values tallied since the last call, as a unit; 1 if there were none.</summary>
    private double TakeMedian()
    {
        int total = _histogram.Sum(), median = Math.Max(0, _histogram.AsSpan().IndexOfAnyExcept(0));
        for (int below = _histogram[median]; 2L * below < total; below += _histogram[median])
        {
            median++;
        }

        Array.Clear(_histogram);
        return total == 0 ? 1 : Math.ScaleB(1, median - LargestExponent);
    }
}
