using OptGrpc.Solvers.Integer;
using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Linear;

/// <summary>Chooses the values of variables that make a weighted sum least or greatest, within linear limits.</summary>
/// <remarks>
/// <code>
/// minimise or maximise    offset + Σ objective[j]·x[j]
/// subject to              min[i] ≤ Σ coefficient[i,j]·x[j] ≤ max[i]    for each constraint i
///                         min[j] ≤ x[j] ≤ max[j]                       for each variable j
/// </code>
/// <para>
/// A simplex in doubles finds a basis in one or two pivots a constraint. Error bounds often prove that basis optimal
/// and settle the cent. Otherwise, and for an analysis, an exact simplex goes on from it, so any finite input is safe.
/// Integer variables take a search by branch and cut, whose time may be exponential in their number.
/// </para>
/// </remarks>
public static class LinearSolver
{
    /// <summary>Solves the problem, exactly to the cent. Safe to call from many threads at once.</summary>
    /// <exception cref="InvalidProblemException">The problem is malformed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static LinearResult Solve(
        LinearProblem problem, Detail detail = Detail.Plan, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate(cancellationToken);

        int entries = CountEntries(problem);
        long size = (long)entries + problem.Variables.Length + problem.Constraints.Length;
        var solver = Workspace<ProgramSolver>.For(size);
        WriteProgram(problem, entries, solver.Program, cancellationToken);
        var solved = new ProgramRun(solver, detail, cancellationToken)
        {
            Allowance = problem.Allowance,
            IsInteger = Array.Exists(problem.Variables, each => each.IsInteger)
                ? Array.ConvertAll(problem.Variables, each => each.IsInteger)
                : null,
            Limits = problem.Search,
            Host = problem.Host,
            Progress = problem.Progress is { } progress ? each => progress(Report(each)) : null,
        }.Solve();
        return Report(solved);

        LinearResult Report(Solved each) => new LinearReport(problem, each, cancellationToken).Build();
    }

    private static int CountEntries(LinearProblem problem) =>
        problem.Constraints.Sum(constraint => LinearProgram.CountEntries(constraint.Coefficients.Span));

    private static void WriteProgram(
        LinearProblem problem, int entries, LinearProgram program, CancellationToken cancellation)
    {
        program.Reset(problem.Constraints.Length, problem.Variables.Length, entries);
        program.Objective = new(problem.Maximize, problem.Offset);
        var rows = Workspace<SparseMatrix<double>>.For(entries + program.VariableCount);
        rows.Clear(entries);
        foreach (ref readonly var constraint in problem.Constraints.AsSpan())
        {
            cancellation.ThrowIfCancellationRequested();
            program.BoundRow(
                rows.Count, constraint.Min ?? double.NegativeInfinity, constraint.Max ?? double.PositiveInfinity);
            rows.AddNonZeros(constraint.Coefficients.Span, constraint.Variables.Span);
            rows.EndVector();
        }

        program.Columns.Transpose(rows, program.ColumnCount);
        for (int column = 0; column < program.ColumnCount; column++)
        {
            ref readonly var variable = ref problem.Variables[column];
            double cost = program.Objective.Sign * variable.Objective;
            program.SetColumn(column, cost, variable.Lower, variable.Max ?? double.PositiveInfinity);
        }
    }
}
