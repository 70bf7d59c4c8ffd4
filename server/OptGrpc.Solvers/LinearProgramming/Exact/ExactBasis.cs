using System.Diagnostics;
using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>A basis, and the exact answers to the questions that the simplex method asks of one.</summary>
/// <remarks>
/// Many rows keep their own variable in the basis. Only the square of the basic columns and the other rows, the
/// tight ones, has to be solved, and it is often far smaller than the program.
/// </remarks>
internal sealed class ExactBasis
{
    private readonly int[] _basicColumns;
    private readonly int[] _tightRows;
    private readonly (IntegerSystem Plain, IntegerSystem Transposed) _square;
    private ScaledVector? _values;
    private ScaledVector? _reducedCosts;

    private ExactBasis(
        ExactProgram program,
        VariableState[] states,
        (int[] Columns, int[] Rows) lines,
        (IntegerSystem, IntegerSystem) square,
        CancellationToken cancellation) =>
        (Program, States, (_basicColumns, _tightRows), _square, Cancellation) =
            (program, states, lines, square, cancellation);

    public ExactProgram Program { get; }

    public VariableState[] States { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The value of every variable.</summary>
    public ScaledVector Values => _values ??= ComputeValues();

    /// <summary>Under the program's own costs. That of a row's variable is the row's price.</summary>
    public ScaledVector ReducedCosts => _reducedCosts ??= Reduce(Program.Costs);

    /// <returns>Null when the basis is singular modulo each of the first <paramref name="primes"/> primes.</returns>
    public static ExactBasis? TryCreate(
        ExactProgram program, VariableState[] states, int primes, CancellationToken cancellation)
    {
        var (columns, rows) = (new List<int>(), new List<int>());
        var placeOfRow = new int[program.RowCount];
        for (int row = 0; row < placeOfRow.Length; row++)
        {
            placeOfRow[row] = states[program.ColumnCount + row] == VariableState.Basic ? -1 : rows.Count;
            if (placeOfRow[row] >= 0)
            {
                rows.Add(row);
            }
        }

        var matrix = new SparseMatrix<BigInteger>();
        for (int column = 0; column < program.ColumnCount; column++)
        {
            if (states[column] == VariableState.Basic)
            {
                cancellation.ThrowIfCancellationRequested();
                columns.Add(column);
                matrix.AddRenumbered(program.Columns, column, placeOfRow);
                matrix.EndVector();
            }
        }

        Debug.Assert(columns.Count == rows.Count, "A basis has one variable per row.");
        return IntegerSystem.TryCreate(matrix, primes, cancellation, program) is { } square
            ? new(program, states, ([.. columns], [.. rows]), square, cancellation)
            : null;
    }

    /// <summary>Whether a variable is nonbasic, and has room in the direction of a sign.</summary>
    public bool CanMove(int variable, int sign) => sign != 0 && States[variable] switch
    {
        VariableState.Basic => false,
        VariableState.AtZero => true,
        var bound => bound.Inward() == sign && !Program.IsFixed(variable),
    };

    /// <summary>How far a nonbasic variable can move in the direction of a sign; null for no limit.</summary>
    public BigInteger? Reach(int variable, int sign) =>
        sign * ((sign > 0 ? Program.Upper : Program.Lower)[variable] - Program.Bound(variable, States[variable]));

    /// <summary>How far a variable is within a bound, over the values' denominator; null if it has none.</summary>
    public BigInteger? Room(int variable, VariableState side) => Program.Bound(variable, side) switch
    {
        null => null,
        { } bound when side == VariableState.AtUpper => (bound * Values.Denominator) - Values[variable],
        { } bound => bound.IsZero ? Values[variable] : Values[variable] - (bound * Values.Denominator),
    };

    /// <summary>How far each basic variable rises as a nonbasic one rises by 1.</summary>
    public ScaledVector TableauColumn(int variable)
    {
        var amounts = new BigInteger[Program.RowCount];
        Program.SubtractColumn(amounts, variable, BigInteger.One);
        return SolveForBasics(amounts);
    }

    /// <summary>How far a basic variable rises as each nonbasic one rises by 1.</summary>
    public ScaledVector TableauRow(int basicVariable)
    {
        var unit = new BigInteger[Program.VariableCount];
        unit[basicVariable] = 1;
        return Reduce(unit);
    }

    /// <summary>What one more of each variable costs, once the basic ones have made way for it.</summary>
    public ScaledVector Reduce(BigInteger[] costs)
    {
        // A row whose variable is basic is priced by that variable's cost alone.
        var prices = new BigInteger[Program.RowCount];
        for (int row = 0; row < prices.Length; row++)
        {
            prices[row] = IsTight(row) ? 0 : -costs[Program.ColumnCount + row];
        }

        var unpriced = Array.ConvertAll(_basicColumns, column => costs[column] - Program.Price(column, prices));
        var (tightPrices, denominator) = _square.Transposed.Solve(unpriced);
        prices = Array.ConvertAll(prices, price => price * denominator);
        for (int i = 0; i < _tightRows.Length; i++)
        {
            prices[_tightRows[i]] = tightPrices[i];
        }

        var reduced = new BigInteger[Program.VariableCount];
        for (int variable = 0; variable < reduced.Length; variable++)
        {
            if (States[variable] != VariableState.Basic)
            {
                Cancellation.ThrowIfCancellationRequested();
                reduced[variable] = (costs[variable] * denominator) - Program.Price(variable, prices);
            }
        }

        return new(reduced, denominator);
    }

    private bool IsTight(int row) => States[Program.ColumnCount + row] != VariableState.Basic;

    private ScaledVector ComputeValues()
    {
        var amounts = new BigInteger[Program.RowCount];
        var bounds = new BigInteger[States.Length];
        for (int variable = 0; variable < States.Length; variable++)
        {
            if (States[variable] != VariableState.Basic)
            {
                Cancellation.ThrowIfCancellationRequested();
                bounds[variable] = Program.Bound(variable, States[variable])!.Value;
                Program.SubtractColumn(amounts, variable, bounds[variable]);
            }
        }

        var values = SolveForBasics(amounts);
        for (int variable = 0; variable < States.Length; variable++)
        {
            if (!bounds[variable].IsZero)
            {
                Cancellation.ThrowIfCancellationRequested();
                values.Numerators[variable] = bounds[variable] * values.Denominator;
            }
        }

        return values;
    }

    /// <summary>The values of the basic variables whose columns add up to the given amount in each row.</summary>
    private ScaledVector SolveForBasics(BigInteger[] amounts)
    {
        var (basics, denominator) = _square.Plain.Solve(Array.ConvertAll(_tightRows, row => amounts[row]));
        var values = new BigInteger[Program.VariableCount];
        var rowValues = values.AsSpan(Program.ColumnCount);
        for (int row = 0; row < amounts.Length; row++)
        {
            rowValues[row] = IsTight(row) ? 0 : -amounts[row] * denominator;
        }

        for (int i = 0; i < _basicColumns.Length; i++)
        {
            Cancellation.ThrowIfCancellationRequested();
            values[_basicColumns[i]] = basics[i];
            var rows = basics[i].IsZero ? [] : Program.Columns.Indexes(_basicColumns[i]);
            var entries = Program.Columns.Values(_basicColumns[i]);
            for (int entry = 0; entry < rows.Length; entry++)
            {
                if (!IsTight(rows[entry]))
                {
                    rowValues[rows[entry]] += entries[entry] * basics[i];
                }
            }
        }

        return new(values, denominator);
    }
}
