using System.Diagnostics;
using OptGrpc.Solvers.Blend.Floating;
using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Blend;

/// <summary>Chooses how much of each blend to make for the greatest profit within stock.</summary>
/// <remarks>
/// <code>
/// maximise    Σ profit[j]·x[j]
/// subject to  Σ amount[i,j]·x[j] ≤ stock[i]              for each ingredient i
///             minQuantity[j] ≤ x[j] ≤ maxQuantity[j]     for each blend j
/// </code>
/// <para>
/// This is a linear program whose amounts are never negative, so two simple tests settle the other outcomes. It is
/// feasible exactly when stock covers the minimum quantities, and then unbounded exactly when a profitable blend
/// takes nothing and has no maximum.
/// </para>
/// <para>
/// A simplex in doubles finds a basis. Its plan and its prices give proven bounds on the optimum, by weak duality.
/// When those round to the same cent, that is the answer. Otherwise, and for an analysis, an exact simplex goes on
/// from that basis. So doubles only ever save time, and any finite input is safe. There are one or two pivots for
/// each blend that is made. On a small problem's dense tableau each takes the ingredients times those blends; on the
/// general solver's sparse factors, about the non-zero amounts. Whole units and fixed costs take a search.
/// </para>
/// </remarks>
public static class BlendSolver
{
    /// <summary>Solves the problem, exactly to the cent. Safe to call from many threads at once.</summary>
    /// <exception cref="InvalidProblemException">The problem is malformed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static BlendResult Solve(
        BlendProblem problem, Detail detail = Detail.Plan, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate(cancellationToken);

        var stated = problem.Allowance is { } allowance ? BlendAllowance.Widen(problem, allowance) : problem;
        if (Array.Exists(problem.Blends, blend => blend.IsInteger || blend.FixedCost > 0))
        {
            var fractional = SolveFractional(stated, Detail.Total, cancellationToken);
            return new BlendChoices(stated, cancellationToken)
                .Solve(detail, fractional, checksRounding: problem.Allowance is null);
        }

        var result = SolveFractional(stated, detail, cancellationToken);
        if (problem.Allowance is null && result.Outcome != Outcome.Unbounded
            && BlendAllowance.WidenIfItMayMatter(problem) is { } widened)
        {
            var other = SolveFractional(widened, Detail.Total, cancellationToken);
            result.DependsOnRounding = Allowance.Differ(result.Profit, other.Outcome, other.Profit);
        }

        return result;
    }

    private static BlendResult SolveFractional(BlendProblem problem, Detail detail, CancellationToken cancellationToken)
    {
        var orders = new Orders(problem, cancellationToken);
        if (orders.FindShortages(cancellationToken) is { Count: > 0 } shortages)
        {
            return new() { Outcome = Outcome.Infeasible, Shortages = shortages };
        }

        if (FindUnboundedBlends(problem.Blends) is { } unbounded)
        {
            return new() { Outcome = Outcome.Unbounded, UnboundedBlends = unbounded };
        }

        var quick = Workspace<QuickSolver>.For(problem.Stocks.Length + problem.Blends.Length);
        var general = quick.Solve(problem, orders, cancellationToken);
        if (detail != Detail.Analysis && quick.TryProve(problem, orders, detail, cancellationToken) is { } proven)
        {
            return proven;
        }

        var program = general?.Program ?? BlendProgram.Of(problem, cancellationToken);
        var solution = general?.FinishExactly(cancellationToken) ?? quick.FinishExactly(program, cancellationToken);
        Debug.Assert(solution.Outcome == Outcome.Optimal, "The other outcomes were ruled out above.");
        return new BlendReport(problem, program, solution, cancellationToken).Build(detail, -solution.Cost());
    }

    private static List<int>? FindUnboundedBlends(BlendRecipe[] blends)
    {
        List<int>? unbounded = null;
        for (int index = 0; index < blends.Length; index++)
        {
            ref readonly var blend = ref blends[index];
            if (blend is { Profit: > 0, MaxQuantity: null } && !TakesSomething(blend.Entries))
            {
                (unbounded ??= []).Add(index);
            }
        }

        return unbounded;
    }

    private static bool TakesSomething(ReadOnlySpan<double> entries)
    {
        foreach (double entry in entries)
        {
            if (entry > 0)
            {
                return true;
            }
        }

        return false;
    }
}
