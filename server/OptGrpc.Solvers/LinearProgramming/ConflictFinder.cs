using System.Diagnostics;
using System.Numerics;
using OptGrpc.Solvers.LinearProgramming.Exact;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Narrows an infeasible program down to a conflict, by the deletion filter (Chinneck, 1991).</summary>
/// <remarks>
/// It starts from the bounds that a Farkas proof relies on, and tries to do without each in turn, rows first. Each try
/// solves a program with only their rows again, from the last basis, and confirms the result exactly. A last solve
/// finds how near one of the bounds can be approached, and its prices are the proof that is reported.
/// </remarks>
/// <param name="program">Infeasible. Its entries have no factors.</param>
/// <param name="firstGivenRow">Rows from this one on always hold, and are never named.</param>
/// <param name="isNonNegative">Whether a column always stays at 0 or more. That is never named either.</param>
/// <param name="cancellation">Checked throughout.</param>
internal sealed class ConflictFinder(
    LinearProgram program, int firstGivenRow, Func<int, bool> isNonNegative, CancellationToken cancellation)
{
    /// <summary>Up to this length a conflict is always narrowed fully, and can have its witnesses.</summary>
    private const int ShortConflict = 100;

    // A longer one is narrowed while the tries that are left, times the size of their program, stay within this.
    private const long MaxWork = 2_000_000;

    private readonly ProgramSolver _solver = new();
    private readonly Dictionary<Bound, ScaledVector> _witnesses = [];

    // The solver's program has the same columns, and only some of the rows. Bounds name the original's variables.
    private int[] _placeOf = [];
    private ExactProgram? _exact;
    private List<Bound> _bounds = [];
    private BigInteger[] _weights = [];

    /// <param name="infeasible">The program's solution; null if some variable's bounds cross.</param>
    /// <param name="keepsWitnesses">Whether a short conflict needs them.</param>
    public Conflict Find(ExactSolution? infeasible, bool keepsWitnesses)
    {
        _weights = infeasible?.FarkasWeights() ?? new BigInteger[program.VariableCount];
        int? crossed = program.FindCrossedBounds();
        _bounds = [.. Candidates().Where(bound => crossed is null ? IsReliedOn(bound) : bound.Variable == crossed)];
        bool isReducible = !TryNarrow(keepsWitnesses);
        Bound? missed = _bounds.Count == 0 ? null : ChooseMissedBound();
        BigInteger? missedWeight = missed is { } approached && !isReducible ? Approach(approached) : null;
        BigInteger Multiplier(Bound bound) =>
            (bound == missed ? missedWeight : null) ?? BigInteger.Abs(_weights[bound.Variable]);
        ScaledVector? Witness(Bound bound) =>
            keepsWitnesses && _bounds.Count <= ShortConflict ? _witnesses[bound] : null;
        return Conflict.Of(
            program,
            [.. _bounds.Select(bound => new ConflictingBound(bound, Multiplier(bound), Witness(bound)))],
            _weights[(program.ColumnCount + firstGivenRow)..],
            missed,
            isReducible);
    }

    private IEnumerable<Bound> Candidates() => Enumerable.Range(program.ColumnCount, firstGivenRow)
        .Concat(Enumerable.Range(0, program.ColumnCount))
        .SelectMany(each => new Bound[] { new(each, VariableState.AtLower), new(each, VariableState.AtUpper) })
        .Where(bound => program.Bound(bound.Variable, bound.Side) != Relaxed(bound));

    private bool IsReliedOn(Bound bound) => _weights[bound.Variable].Sign == bound.Side.Inward();

    private bool IsOfRow(Bound bound) => bound.Variable >= program.ColumnCount;

    /// <summary>What a bound becomes when it is done without.</summary>
    private double Relaxed(Bound bound) =>
        bound.Side == VariableState.AtLower && !IsOfRow(bound) && isNonNegative(bound.Variable)
            ? 0
            : -bound.Side.Inward() * double.PositiveInfinity;

    private bool TryNarrow(bool keepsWitnesses)
    {
        Restrict();

        // Every later proof relies on the bounds found to be needed, so they stay at the front of the list.
        for (int needed = 0; needed < _bounds.Count;)
        {
            var tried = _bounds[needed];
            long triesLeft = _bounds.Skip(needed).Count(bound => IsOfRow(bound) == IsOfRow(tried));
            long size = _solver.Program.VariableCount + _solver.Program.Columns.EntryCount;
            if (_bounds.Count > ShortConflict && triesLeft * size > MaxWork)
            {
                return false;
            }

            var solution = SolveWithout(tried);
            if (solution.Outcome == Outcome.Infeasible)
            {
                _weights = InOriginalOrder(solution.FarkasWeights());
                _bounds.RemoveAt(needed);
                _bounds.FindAll(bound => !IsReliedOn(bound)).ForEach(bound => Set(bound, Relaxed(bound)));
                _bounds.RemoveAll(bound => !IsReliedOn(bound));
                continue;
            }

            if (++needed <= ShortConflict && keepsWitnesses)
            {
                _witnesses[tried] = solution.ColumnValues();
            }

            Set(tried, program.Bound(tried.Variable, tried.Side));
        }

        return true;
    }

    /// <summary>Gives the solver the program with no costs, and only the conflict's and the given bounds.</summary>
    private void Restrict()
    {
        int columnCount = program.ColumnCount;
        int[] rows =
        [
            .. _bounds.Where(IsOfRow).Select(bound => bound.Variable - columnCount).Distinct(),
            .. Enumerable.Range(firstGivenRow, program.RowCount - firstGivenRow),
        ];
        int[] placeOfRow = [.. Enumerable.Repeat(-1, program.RowCount)];
        var restricted = _solver.Program;
        restricted.Reset(rows.Length, columnCount, expectedEntries: 0, program.RowBoundFactor);
        restricted.Memory = program.Memory;
        foreach (var (place, row) in rows.Index())
        {
            placeOfRow[row] = place;
            if (row >= firstGivenRow)
            {
                restricted.BoundRow(place, program.Lower[columnCount + row], program.Upper[columnCount + row]);
            }
        }

        for (int column = 0; column < columnCount; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            restricted.Columns.AddRenumbered(program.Columns, column, placeOfRow);
            restricted.EndColumn(0, Relaxed(new(column, VariableState.AtLower)), double.PositiveInfinity);
        }

        _placeOf =
            [.. Enumerable.Range(0, columnCount), .. placeOfRow.Select(place => place < 0 ? -1 : columnCount + place)];
        foreach (var (variable, side) in _bounds)
        {
            restricted.Bound(_placeOf[variable], side) = program.Bound(variable, side);
        }
    }

    private void Set(Bound bound, double value)
    {
        _solver.Program.Bound(_placeOf[bound.Variable], bound.Side) = value;
        if (_exact is not null)
        {
            _solver.Floating.UpdateBounds(_solver.Program, _placeOf[bound.Variable]);
        }
    }

    private ExactSolution SolveWithout(Bound bound)
    {
        Set(bound, Relaxed(bound));
        if (_exact is null)
        {
            _solver.Floating.Solve(_solver.Program, cancellation);
        }
        else
        {
            _solver.Floating.Resolve(cancellation);
        }

        var solution = _solver.FinishExactly(_exact, cancellation);
        _exact = solution.Program;
        return solution;
    }

    /// <summary>A row's bound if there is one, and of those the one that adds most to the contradiction.</summary>
    private Bound ChooseMissedBound() => _bounds.Where(bound => IsOfRow(bound) == IsOfRow(_bounds[0]))
        .MaxBy(bound => bound.Term(program, BigInteger.Abs(_weights[bound.Variable])));

    /// <summary>Moves a variable as near to a bound as the others allow. The prices there prove the conflict.</summary>
    /// <returns>The bound's own weight in that proof.</returns>
    private BigInteger Approach(Bound bound)
    {
        var restricted = _solver.Program;
        int place = _placeOf[bound.Variable];
        for (int column = 0; column < restricted.ColumnCount; column++)
        {
            int entry = restricted.Columns.Indexes(column).IndexOf(place - restricted.ColumnCount);
            double rate = entry >= 0 ? restricted.Columns.Values(column)[entry] : 0;
            restricted.Costs[column] = -bound.Side.Inward() * (column == place ? 1 : rate);
        }

        restricted.Bound(place, bound.Side) = Relaxed(bound);
        _solver.SolveInDoubles(cancellation);
        var solution = _solver.FinishExactly(_exact, cancellation);
        Debug.Assert(solution.Outcome == Outcome.Optimal, "The others can hold, and they stop it short of the bound.");
        var (weights, denominator) = solution.ReducedCosts(first: 0);
        _weights = InOriginalOrder(weights);
        return denominator;
    }

    private BigInteger[] InOriginalOrder(BigInteger[] weights) =>
        Array.ConvertAll(_placeOf, place => place < 0 ? BigInteger.Zero : weights[place]);
}
