using OptGrpc.Solvers.Integer;
using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Recipe;

/// <summary>Chooses the cheapest quantities of ingredients that keep every nutrient within its limits.</summary>
/// <remarks>
/// <code>
/// minimise    Σ cost[j]·x[j]
/// subject to  B·min[i] ≤ Σ content[i,j]·x[j] ≤ B·max[i]    for each nutrient i
///             minQuantity[j] ≤ x[j] ≤ maxQuantity[j]       for each ingredient j
///             Σ x[j] = B                                   with a batch B; without one, B is 1 above
/// </code>
/// <para>
/// This is a general linear program. A simplex in doubles finds a basis in one or two pivots a nutrient, each about
/// linear in the non-zero contents. For a small problem, error bounds usually prove that basis optimal and settle
/// the cent. Otherwise, and for an analysis, an exact simplex goes on from it, so any finite input is safe. A
/// conflict takes one further solve for each limit in it.
/// </para>
/// </remarks>
public static class RecipeSolver
{
    /// <summary>Solves the problem, exactly to the cent. Safe to call from many threads at once.</summary>
    /// <exception cref="InvalidProblemException">The problem is malformed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static RecipeResult Solve(
        RecipeProblem problem, Detail detail = Detail.Plan, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate(cancellationToken);

        int entries = CountEntries(problem);
        var solver = Workspace<ProgramSolver>.For((long)entries + problem.Nutrients.Length);
        WriteProgram(problem, entries, solver.Program, cancellationToken);
        var solved = new ProgramRun(solver, detail, cancellationToken)
        {
            Allowance = problem.Allowance,
            IsInteger = Array.Exists(problem.Ingredients, each => each.IsInteger)
                ? Array.ConvertAll(problem.Ingredients, each => each.IsInteger)
                : null,
            Limits = problem.Search,
            Host = problem.Host,
            Progress = problem.Progress is { } progress ? each => progress(Report(each)) : null,
        }.Solve();
        return Report(solved);

        RecipeResult Report(Solved each) => new RecipeReport(problem, each, cancellationToken).Build();
    }

    /// <summary>Counts one more for each ingredient, which the batch may need.</summary>
    private static int CountEntries(RecipeProblem problem)
    {
        long count = 0;
        foreach (ref readonly var ingredient in problem.Ingredients.AsSpan())
        {
            count += LinearProgram.CountEntries(ingredient.Contents.Span) + 1;
        }

        return checked((int)count);
    }

    /// <summary>Ingredients are columns and nutrients are rows. The batch is one more row.</summary>
    private static void WriteProgram(
        RecipeProblem problem, int entries, LinearProgram program, CancellationToken cancellation)
    {
        int batchRow = problem.Nutrients.Length;
        int rowCount = problem.Batch is null ? batchRow : batchRow + 1;
        program.Reset(rowCount, problem.Ingredients.Length, entries, problem.Batch ?? 1);
        for (int row = 0; row < program.RowCount; row++)
        {
            var (min, max) = row == batchRow ? new(1, 1) : problem.Nutrients[row];
            program.BoundRow(row, min ?? double.NegativeInfinity, max ?? double.PositiveInfinity);
        }

        foreach (ref readonly var ingredient in problem.Ingredients.AsSpan())
        {
            cancellation.ThrowIfCancellationRequested();
            program.Columns.AddNonZeros(ingredient.Contents.Span, ingredient.Nutrients.Span);
            if (problem.Batch is not null)
            {
                program.Columns.Add(batchRow, 1);
            }

            program.EndColumn(
                ingredient.Cost, ingredient.MinQuantity, ingredient.MaxQuantity ?? double.PositiveInfinity);
        }
    }
}
