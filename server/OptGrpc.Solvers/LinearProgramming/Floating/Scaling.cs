namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Chooses units in which a program's entries, costs and bounds are near 1.</summary>
/// <remarks>
/// Each row is divided by the geometric mean of its least and greatest entries, and then each column by its
/// greatest. Costs and bounds go by their medians. Every unit is a power of two, so scaling rounds nothing.
/// </remarks>
internal sealed class Scaling
{
    private const int LargestExponent = 100;
    private const long ExponentBits = 0x7FFL << 52;

    // People write such a bound for "no limit", and may do so on most variables. It then sets the median, but may
    // raise the unit only this many times above the median of the other bounds.
    private const double SmallestStandIn = 1e9, MaxStandInInfluence = 1024;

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
    public void Apply(
        LinearProgram program, SparseMatrix<double> columns, bool usesAllBounds, CancellationToken cancellation)
    {
        var units = Buffers.Reserve(ref _units, program.VariableCount);
        columns.CopyFrom(program.Columns);
        ScaleRows(program, cancellation);
        ScaleColumns(program, columns, cancellation);

        bool hasStandIns = TallyBounds(program, includesStandIns: true);
        _valueUnit = TakeMedian() ?? 1;
        if (hasStandIns && !usesAllBounds)
        {
            TallyBounds(program, includesStandIns: false);
            _valueUnit = Math.Min(_valueUnit, (MaxStandInInfluence * TakeMedian()) ?? _valueUnit);
        }

        var costs = program.Costs;
        for (int column = 0; column < costs.Length; column++)
        {
            Tally(costs[column] * units[column]);
        }

        CostUnit = (TakeMedian() ?? 1) * _valueUnit;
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

    /// <returns>Whether any bound may be a stand-in for none.</returns>
    private bool TallyBounds(LinearProgram program, bool includesStandIns)
    {
        Span<double> lower = program.Lower, upper = program.Upper;
        bool hasStandIns = false;
        for (int variable = 0; variable < lower.Length; variable++)
        {
            double factor = program.BoundFactor(variable) / _units[variable];
            bool isFarBelow = lower[variable] is <= -SmallestStandIn and > double.NegativeInfinity;
            bool isFarAbove = upper[variable] is >= SmallestStandIn and < double.PositiveInfinity;
            Tally(isFarBelow && !includesStandIns ? 0 : lower[variable] * factor);
            Tally(isFarAbove && !includesStandIns ? 0 : upper[variable] * factor);
            hasStandIns |= isFarBelow | isFarAbove;
        }

        return hasStandIns;
    }

    private void Tally(double value)
    {
        int exponent = (int)(BitConverter.DoubleToInt64Bits(ToUnit(Math.Abs(value))) >> 52) - 1023;
        _histogram[exponent + LargestExponent] += value != 0 & double.IsFinite(value) ? 1 : 0;
    }

    /// <summary>The median of the values tallied since the last call, as a unit; null if there were none.</summary>
    private double? TakeMedian()
    {
        int total = _histogram.Sum(), median = Math.Max(0, _histogram.AsSpan().IndexOfAnyExcept(0));
        for (int below = _histogram[median]; 2L * below < total; below += _histogram[median])
        {
            median++;
        }

        Array.Clear(_histogram);
        return total == 0 ? null : Math.ScaleB(1, median - LargestExponent);
    }
}
