using System.Diagnostics;
using System.Numerics;
using OptGrpc.Solvers.LinearProgramming.Exact;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>One bound of a variable.</summary>
internal readonly record struct Bound(int Variable, VariableState Side);

/// <summary>Bounds that cannot hold together, though without any one of them the rest can.</summary>
/// <param name="Bounds">In the order of their variables.</param>
/// <param name="Weights">The proof, as <see cref="ExactSolution.FarkasWeights"/> gives it.</param>
/// <param name="Witnesses">For some of the bounds, values of the columns that keep all the others.</param>
internal sealed record Conflict(
    IReadOnlyList<Bound> Bounds, BigInteger[] Weights, IReadOnlyDictionary<Bound, ScaledVector> Witnesses);

/// <summary>Narrows an infeasible program down to a conflict, by the deletion filter (Chinneck, 1991).</summary>
/// <remarks>
/// It starts from the bounds that the proof of infeasibility relies on, and tries to do without each in turn. That
/// takes one exact solve for each, of a program with only their rows. Columns are 0 or more throughout.
/// </remarks>
/// <param name="program">Infeasible, with no column's lower bound under 0.</param>
/// <param name="firstGivenRow">Rows from this one on always hold, and are never named.</param>
/// <param name="mostWitnesses">Witnesses are kept while no more bounds than this are known to be needed.</param>
internal sealed class ConflictFinder(LinearProgram program, int firstGivenRow, int mostWitnesses)
{
    private readonly ProgramSolver _solver = new();

    public Conflict Find(ExactSolution infeasible, CancellationToken cancellation)
    {
        var weights = infeasible.FarkasWeights();
        var bounds = ReliedOn(weights, Candidates());
        var witnesses = new Dictionary<Bound, ScaledVector>();

        // Every later proof relies on the bounds found to be needed, so they stay at the front of the list.
        for (int needed = 0; needed < bounds.Count;)
        {
            List<Bound> others = [.. bounds.Where((_, index) => index != needed)];
            int[] rows = Restrict(others, cancellation);
            _solver.SolveInDoubles(cancellation);
            var solution = _solver.FinishExactly(cancellation);
            if (solution.Outcome == Outcome.Infeasible)
            {
                weights = InOriginalOrder(solution.FarkasWeights(), rows);
                bounds = ReliedOn(weights, others);
                Debug.Assert(bounds.Take(needed).SequenceEqual(others.Take(needed)));
            }
            else if (++needed <= mostWitnesses)
            {
                witnesses[bounds[needed - 1]] = solution.ColumnValues();
            }
        }

        return new(bounds, weights, witnesses);
    }

    private static List<Bound> ReliedOn(BigInteger[] weights, IEnumerable<Bound> bounds) =>
        [.. bounds.Where(bound => weights[bound.Variable].Sign == bound.Side.Inward())];

    private IEnumerable<Bound> Candidates()
    {
        for (int variable = 0; variable < program.ColumnCount + firstGivenRow; variable++)
        {
            if (variable >= program.ColumnCount || program.Lower[variable] > 0)
            {
                yield return new(variable, VariableState.AtLower);
            }

            yield return new(variable, VariableState.AtUpper);
        }
    }

    /// <summary>Gives the solver the program with no costs, and with only these bounds and the given ones.</summary>
    /// <returns>The rows that it keeps.</returns>
    private int[] Restrict(List<Bound> bounds, CancellationToken cancellation)
    {
        int columnCount = program.ColumnCount;
        int[] rows =
        [
            .. bounds.Select(bound => bound.Variable - columnCount).Where(row => row >= 0),
            .. Enumerable.Range(firstGivenRow, program.RowCount - firstGivenRow),
        ];
        int[] placeOfRow = [.. Enumerable.Repeat(-1, program.RowCount)];
        var restricted = _solver.Program;
        restricted.Reset(rows.Length, columnCount, expectedEntries: 0, program.RowBoundFactor);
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
            restricted.EndColumn(0, 0, double.PositiveInfinity, program.EntryFactors[column]);
        }

        foreach (var (variable, side) in bounds)
        {
            int place = variable < columnCount ? variable : columnCount + placeOfRow[variable - columnCount];
            (side == VariableState.AtLower ? restricted.Lower : restricted.Upper)[place] =
                (side == VariableState.AtLower ? program.Lower : program.Upper)[variable];
        }

        return rows;
    }

    private BigInteger[] InOriginalOrder(BigInteger[] weights, int[] rows)
    {
        var original = new BigInteger[program.VariableCount];
        Array.Copy(weights, original, program.ColumnCount);
        foreach (var (place, row) in rows.Index())
        {
            original[program.ColumnCount + row] = weights[program.ColumnCount + place];
        }

        return original;
    }
}
