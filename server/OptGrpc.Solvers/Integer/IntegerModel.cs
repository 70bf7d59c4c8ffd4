using System.Numerics;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Integer;

/// <summary>A program with integer columns, by rows and in doubles, numbered and rounded as its proof has it.</summary>
/// <remarks>
/// The constraints are followed by the caller's objective, and then by the cuts. Each double here is within three
/// roundings of the exact number that it stands for.
/// </remarks>
internal sealed class IntegerModel
{
    /// <summary>From here on, doubles are too coarse to branch on.</summary>
    public const double LargestWhole = 1e15;

    /// <summary>Products of two such numbers and any bound lose nothing that matters to underflow.</summary>
    public const double SmallestFitting = 1e-70, LargestFitting = 1e70;

    public IntegerModel(LinearProgram program, bool[] isInteger, CancellationToken cancellation)
    {
        (Program, Exact, IsInteger) = (program, new(program, cancellation), isInteger);
        Integers = [.. Enumerable.Range(0, ColumnCount).Where(column => isInteger[column])];
        Rows.Transpose(program.Columns, program.RowCount);
        var columns = Rows.AllIndexes;
        var entries = Rows.AllValues;
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] *= program.EntryFactors[columns[i]];
        }

        foreach (var (row, divisor) in FindDivisors(cancellation).Index())
        {
            AddLimits(row, divisor);
        }

        double[] objective = Array.ConvertAll(program.Costs.ToArray(), cost => program.Objective.Sign * cost);
        Rows.AddNonZeros(objective, []);
        EndRow(double.NegativeInfinity);
        CostStep = FindCostStep();
        FitsDoubles = Fits(Rows.AllValues) && Fits([program.RowBoundFactor]);
    }

    /// <summary>As the caller stated it.</summary>
    public LinearProgram Program { get; }

    public ExactProgram Exact { get; }

    public int ColumnCount => Program.ColumnCount;

    /// <summary>The objective's row, which is also the number of constraints.</summary>
    public int ObjectiveRow => Program.RowCount;

    public bool[] IsInteger { get; }

    public int[] Integers { get; }

    public SparseMatrix<double> Rows { get; } = new();

    public List<(double Lower, double Upper)> Limits { get; } = [];

    /// <summary>What each row's level is always a multiple of; 0 if that is not known.</summary>
    public List<double> Steps { get; } = [];

    /// <summary>What every plan's cost is a multiple of; null if a continuous column has a cost, or none has.</summary>
    public Fraction? CostStep { get; }

    /// <summary>A constraint that has no multiple of its step within its limits.</summary>
    public int? CrossedRow { get; private set; }

    /// <summary>If not, nothing is concluded in doubles.</summary>
    public bool FitsDoubles { get; }

    /// <summary>Completes the row whose entries were last added, which has only a minimum.</summary>
    public void EndRow(double min)
    {
        Rows.EndVector();
        Limits.Add((min, double.PositiveInfinity));
        Steps.Add(0);
    }

    /// <summary>Limits the objective's row to the plans that cost at most this.</summary>
    public void SetCutoff(double cost) => Limits[ObjectiveRow] =
        Program.Objective.IsMaximised ? (-cost, double.PositiveInfinity) : (double.NegativeInfinity, cost);

    private static bool Fits(ReadOnlySpan<double> values)
    {
        bool fits = true;
        foreach (double value in values)
        {
            fits &= Math.Abs(value) is >= SmallestFitting and <= LargestFitting;
        }

        return fits;
    }

    /// <summary>That of each row's scaled entries; 0 for a row with a continuous column.</summary>
    private BigInteger[] FindDivisors(CancellationToken cancellation)
    {
        var divisors = new BigInteger[Program.RowCount];
        foreach (int column in Integers)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = Exact.Columns.Indexes(column);
            var entries = Exact.Columns.Values(column);
            for (int i = 0; i < rows.Length; i++)
            {
                ref var divisor = ref divisors[rows[i]];
                divisor = divisor.IsOne ? divisor : BigInteger.GreatestCommonDivisor(divisor, entries[i]);
            }
        }

        for (int column = 0; column < ColumnCount; column++)
        {
            foreach (int row in IsInteger[column] ? [] : Exact.Columns.Indexes(column))
            {
                divisors[row] = 0;
            }
        }

        return divisors;
    }

    private void AddLimits(int row, BigInteger divisor)
    {
        int variable = ColumnCount + row;
        double lower = Program.Lower[variable] * Program.RowBoundFactor;
        double upper = Program.Upper[variable] * Program.RowBoundFactor;
        var step = new Fraction(divisor, 1).ShiftPoint(-Exact.OwnPlaces(variable));
        if (!divisor.IsZero)
        {
            var scaledStep = divisor * PowersOfTen.Integer(Exact.ValuePlaces);
            BigInteger? fewest = Exact.Lower[variable] is { } min ? new Fraction(min, scaledStep).Ceiling() : null;
            BigInteger? most = Exact.Upper[variable] is { } max ? new Fraction(max, scaledStep).Floor() : null;
            CrossedRow ??= fewest > most ? row : null;
            lower = fewest is null ? lower : (new Fraction(fewest.Value, 1) * step).ToDouble();
            upper = most is null ? upper : (new Fraction(most.Value, 1) * step).ToDouble();
        }

        // A limit that has overflowed is left to exact arithmetic.
        Limits.Add((
            double.IsFinite(lower) ? lower : double.NegativeInfinity,
            double.IsFinite(upper) ? upper : double.PositiveInfinity));
        Steps.Add(step.ToDouble());
    }

    private Fraction? FindCostStep()
    {
        var divisor = BigInteger.Zero;
        foreach (int column in Rows.Indexes(ObjectiveRow))
        {
            if (!IsInteger[column])
            {
                return null;
            }

            divisor = BigInteger.GreatestCommonDivisor(divisor, Exact.Costs[column]);
        }

        return divisor.IsZero ? null : new Fraction(divisor, 1).ShiftPoint(-Exact.CostPlaces);
    }
}
