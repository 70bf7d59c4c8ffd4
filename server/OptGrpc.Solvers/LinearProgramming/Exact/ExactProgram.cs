using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>A program scaled to whole numbers.</summary>
/// <remarks>
/// Each row has a power of ten of its own, just enough for its entries, which keeps determinants short. All values
/// share another, and all costs a third.
/// </remarks>
internal sealed class ExactProgram
{
    private const int MaxQuickPlaces = 6;

    // What a long whole number takes: for each decimal digit, and besides. A short one takes no room of its own.
    private const double BytesPerDigit = 0.42, BytesPerLongNumber = 32;

    private readonly int[] _rowPlaces;
    private readonly MemoryMeter? _memory;
    private double _bytes;

    public ExactProgram(LinearProgram program, CancellationToken cancellation)
        : this(program, sameRows: null, cancellation)
    {
    }

    /// <param name="program">What to scale.</param>
    /// <param name="sameRows">One with the same entries, which need not be scaled again.</param>
    /// <param name="cancellation">Checked for each column.</param>
    public ExactProgram(LinearProgram program, ExactProgram? sameRows, CancellationToken cancellation)
    {
        (ColumnCount, RowCount) = (program.ColumnCount, program.RowCount);
        (_rowPlaces, Columns) = (sameRows?._rowPlaces ?? new int[RowCount], sameRows?.Columns ?? new());
        (_memory, _bytes) = (program.Memory, sameRows?._bytes ?? 0);
        if (sameRows is null)
        {
            LoadColumns(program, cancellation);
        }

        var costs = new ExactDecimal[VariableCount];
        var bounds = new (ExactDecimal? Lower, ExactDecimal? Upper)[VariableCount];
        for (int variable = 0; variable < VariableCount; variable++)
        {
            cancellation.ThrowIfCancellationRequested();
            double factor = program.BoundFactor(variable);
            ExactDecimal? Bound(double bound) => double.IsFinite(bound) ? Product(bound, factor) : null;
            var (lower, upper) = bounds[variable] = (Bound(program.Lower[variable]), Bound(program.Upper[variable]));
            ValuePlaces = Math.Max(ValuePlaces, Math.Max(lower?.Places ?? 0, upper?.Places ?? 0) - OwnPlaces(variable));
            costs[variable] = variable < ColumnCount ? Read(program.Costs[variable]) : default;
            CostPlaces = Math.Max(CostPlaces, costs[variable].Places);
        }

        RequireMemory(VariableCount * BytesPerDigit * (CostPlaces + (2 * ValuePlaces)));
        (Costs, Lower, Upper) =
            (new BigInteger[VariableCount], new BigInteger?[VariableCount], new BigInteger?[VariableCount]);
        for (int variable = 0; variable < VariableCount; variable++)
        {
            cancellation.ThrowIfCancellationRequested();
            Costs[variable] = costs[variable].ScaledTo(CostPlaces);
            Lower[variable] = bounds[variable].Lower?.ScaledTo(ValuePlaces + OwnPlaces(variable));
            Upper[variable] = bounds[variable].Upper?.ScaledTo(ValuePlaces + OwnPlaces(variable));
        }
    }

    public int ColumnCount { get; }

    public int RowCount { get; }

    public int VariableCount => ColumnCount + RowCount;

    /// <summary>The columns of [A −I]: one per variable.</summary>
    public SparseMatrix<BigInteger> Columns { get; }

    public BigInteger[] Costs { get; }

    /// <summary>Null for no bound.</summary>
    public BigInteger?[] Lower { get; }

    /// <summary>Null for no bound.</summary>
    public BigInteger?[] Upper { get; }

    public int CostPlaces { get; }

    public int ValuePlaces { get; }

    /// <summary>By how many places a variable is scaled beyond <see cref="ValuePlaces"/>: its row's, or none.</summary>
    public int OwnPlaces(int variable) => variable < ColumnCount ? 0 : _rowPlaces[variable - ColumnCount];

    /// <summary>Says what a basis of this program is about to hold.</summary>
    /// <exception cref="InsufficientMemoryException">The host refuses it.</exception>
    public void RequireMemory(double bytes) => _memory?.RequireForExact(_bytes + bytes);

    public bool IsFixed(int variable) => Lower[variable] is { } lower && lower == Upper[variable];

    /// <summary>A variable's value in a nonbasic state; null if it has no such bound.</summary>
    public BigInteger? Bound(int variable, VariableState state) => state switch
    {
        VariableState.AtLower => Lower[variable],
        VariableState.AtUpper => Upper[variable],
        _ => BigInteger.Zero,
    };

    public void SubtractColumn(BigInteger[] amounts, int variable, BigInteger multiple)
    {
        var rows = multiple.IsZero ? [] : Columns.Indexes(variable);
        var entries = Columns.Values(variable);
        for (int i = 0; i < rows.Length; i++)
        {
            amounts[rows[i]] -= entries[i] * multiple;
        }
    }

    /// <summary>The sum of a variable's entries, each times its row's price.</summary>
    public BigInteger Price(int variable, BigInteger[] prices)
    {
        var rows = Columns.Indexes(variable);
        var entries = Columns.Values(variable);
        var sum = BigInteger.Zero;
        for (int i = 0; i < rows.Length; i++)
        {
            if (!prices[rows[i]].IsZero)
            {
                sum += entries[i] * prices[rows[i]];
            }
        }

        return sum;
    }

    /// <summary>The shortest decimal, found sooner when it has few places, as most have.</summary>
    private static ExactDecimal Read(double value)
    {
        for (int places = 0; places <= MaxQuickPlaces; places++)
        {
            double digits = Math.Round(value * PowersOfTen.Doubles[places]);
            if (digits / PowersOfTen.Doubles[places] == value && Math.Abs(digits) < ExactDecimal.ShortLimit)
            {
                return new((long)digits, places);
            }
        }

        return ExactDecimal.Of(value);
    }

    private static ExactDecimal Product(double value, double factor) =>
        factor == 1 ? Read(value) : Read(value) * Read(factor);

    private void LoadColumns(LinearProgram program, CancellationToken cancellation)
    {
        Columns.Clear(program.Columns.EntryCount + RowCount);
        var places = new short[program.Columns.EntryCount];
        for (int column = 0; column < ColumnCount; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = program.Columns.Indexes(column);
            var values = program.Columns.Values(column);
            for (int i = 0; i < rows.Length; i++)
            {
                var entry = Product(values[i], program.EntryFactors[column]);
                _rowPlaces[rows[i]] = Math.Max(_rowPlaces[rows[i]], entry.Places);
                places[Columns.EntryCount] = (short)entry.Places;
                Columns.Add(rows[i], entry.Digits);
            }

            Columns.EndVector();
        }

        var allRows = Columns.AllIndexes;
        var entries = Columns.AllValues;
        for (int i = 0; i < entries.Length && _memory is not null; i++)
        {
            double digits = (entries[i].GetBitLength() / 3.3) + _rowPlaces[allRows[i]] - places[i];
            _bytes += digits < 9 ? 0 : BytesPerLongNumber + (BytesPerDigit * digits);
        }

        RequireMemory(0);
        for (int i = 0; i < entries.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            entries[i] = new ExactDecimal(entries[i], places[i]).ScaledTo(_rowPlaces[allRows[i]]);
        }

        for (int row = 0; row < RowCount; row++)
        {
            Columns.Add(row, BigInteger.MinusOne);
            Columns.EndVector();
        }
    }
}
