namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Chooses units in which a program's entries, costs and bounds are near 1.</summary>
/// <remarks>
/// Rows and columns take turns to centre their entries' exponents on 0, and then each column's largest entry is
/// brought between 1 and 2. Costs and bounds go by their medians, which a stand-in for infinity cannot move. Every
/// unit is a power of two, so scaling rounds nothing.
/// </remarks>
internal sealed class Scaling
{
    private const int CentringPasses = 2;
    private const int LargestExponent = 100;

    private readonly int[] _histogram = new int[(2 * LargestExponent) + 1];
    private (int Least, int Greatest)[] _rowSpreads = [];
    private int[] _exponents = [];
    private int _valueExponent;

    /// <summary>The caller's cost is the scaled one times this.</summary>
    public double CostUnit { get; private set; }

    /// <summary>The caller's value of a variable is the scaled one times this.</summary>
    public double Unit(int variable) => PowerOfTwo(_exponents[variable] + _valueExponent);

    public void Choose(LinearProgram program, CancellationToken cancellation)
    {
        var exponents = Buffers.Reserve(ref _exponents, program.VariableCount, 0);
        for (int pass = 0; pass < CentringPasses; pass++)
        {
            CentreRows(program, cancellation);
            ScaleColumns(program, isLastPass: pass == CentringPasses - 1, cancellation);
        }

        for (int variable = 0; variable < exponents.Length; variable++)
        {
            Tally(program.Lower[variable] * program.BoundFactor(variable), -exponents[variable]);
            Tally(program.Upper[variable] * program.BoundFactor(variable), -exponents[variable]);
        }

        _valueExponent = TakeMedian();
        for (int column = 0; column < program.ColumnCount; column++)
        {
            Tally(program.Costs[column], exponents[column]);
        }

        CostUnit = PowerOfTwo(TakeMedian() + _valueExponent);
    }

    private static int Exponent(double value) => (int)((BitConverter.DoubleToInt64Bits(value) >> 52) & 0x7FF) - 1023;

    private static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((long)(exponent + 1023) << 52);

    private static int Limit(int exponent) => Math.Clamp(exponent, -LargestExponent, LargestExponent);

    private void CentreRows(LinearProgram program, CancellationToken cancellation)
    {
        var spreads = Buffers.Reserve(ref _rowSpreads, program.RowCount, (short.MaxValue, -short.MaxValue));
        for (int column = 0; column < program.ColumnCount; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = program.Columns.Indexes(column);
            var values = program.Columns.Values(column);
            double factor = program.EntryFactors[column] * PowerOfTwo(_exponents[column]);
            for (int i = 0; i < rows.Length; i++)
            {
                int exponent = Exponent(values[i] * factor);
                ref var spread = ref spreads[rows[i]];
                spread = (Math.Min(spread.Least, exponent), Math.Max(spread.Greatest, exponent));
            }
        }

        for (int row = 0; row < spreads.Length; row++)
        {
            _exponents[program.ColumnCount + row] = Limit((spreads[row].Least + spreads[row].Greatest) / 2);
        }
    }

    private void ScaleColumns(LinearProgram program, bool isLastPass, CancellationToken cancellation)
    {
        var rowExponents = _exponents.AsSpan(program.ColumnCount, program.RowCount);
        for (int column = 0; column < program.ColumnCount; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = program.Columns.Indexes(column);
            var values = program.Columns.Values(column);
            double factor = program.EntryFactors[column];
            int least = short.MaxValue, greatest = -short.MaxValue;
            for (int i = 0; i < rows.Length; i++)
            {
                int exponent = Exponent(values[i] * factor) - rowExponents[rows[i]];
                (least, greatest) = (Math.Min(least, exponent), Math.Max(greatest, exponent));
            }

            _exponents[column] = -Limit(isLastPass && !rows.IsEmpty ? greatest : (least + greatest) / 2);
        }
    }

    private void Tally(double value, int shift)
    {
        if (value != 0 && double.IsFinite(value))
        {
            _histogram[Limit(Exponent(value) + shift) + LargestExponent]++;
        }
    }

    /// <summary>The median of the exponents tallied since the last call, or 0 if there were none.</summary>
    private int TakeMedian()
    {
        int total = _histogram.Sum(), median = 0;
        for (int below = _histogram[0]; 2L * below < total; below += _histogram[median])
        {
            median++;
        }

        Array.Clear(_histogram);
        return total == 0 ? 0 : median - LargestExponent;
    }
}
