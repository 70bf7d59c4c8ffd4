using OptGrpc.Solvers.Integer;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend;

/// <summary>Solves a blend problem that has whole units or fixed costs, by a search.</summary>
internal sealed class BlendChoices(BlendProblem problem, CancellationToken cancellation)
{
    private readonly int[] _charged =
        [.. Enumerable.Range(0, problem.Blends.Length).Where(blend => problem.Blends[blend].FixedCost > 0)];

    /// <param name="detail">How much to report.</param>
    /// <param name="fractional">The result without the choices, which has the cause if there is no best plan.</param>
    /// <param name="checksRounding">Whether to find out if an allowance would matter.</param>
    public BlendResult Solve(Detail detail, BlendResult fractional, bool checksRounding)
    {
        bool isUnbounded = fractional.Outcome == Outcome.Unbounded;
        var widened = checksRounding && BlendAllowance.HasRoundedNumbers(problem)
            ? ToProgram(BlendAllowance.Widen(problem, Allowance.Usual), isUnbounded)
            : null;
        bool[] isInteger = [.. problem.Blends.Select(blend => blend.IsInteger), .. _charged.Select(_ => true)];
        var shown = detail == Detail.Total ? Detail.Total : Detail.Plan;
        var integers = new IntegerProgram(ToProgram(problem, isUnbounded), isInteger, problem.Search, problem.Host);
        using var search = new IntegerSolver(integers, cancellation)
        {
            Progress = problem.Progress is { } progress && !isUnbounded ? each => progress(Finish(each, shown)) : null,
        };
        var found = search.Solve(keepsProof: detail == Detail.Analysis, widened);
        if (fractional.Outcome == Outcome.Infeasible)
        {
            return Complete(fractional, found with { Outcome = Outcome.Infeasible, Limit = SearchLimit.None });
        }

        return isUnbounded ? FinishUnbounded(fractional, found) : Finish(found, detail);
    }

    private static BlendResult Complete(BlendResult result, SearchAnswer found)
    {
        (result.Outcome, result.Search) = (found.Outcome, found.ToReport());
        result.DependsOnRounding = found.DependsOnRounding;
        return result;
    }

    /// <summary>The search has only looked for some plan, so its totals mean nothing.</summary>
    private static BlendResult FinishUnbounded(BlendResult fractional, SearchAnswer found)
    {
        var proof = found.Outcome == Outcome.Infeasible ? found.Proof : null;
        found = found with { Relaxation = null, Total = null, Bound = null, Proof = proof };
        return found.Plan is null
            ? Complete(new(), found)
            : Complete(fractional, found with { Outcome = Outcome.Unbounded, Limit = SearchLimit.None });
    }

    private LinearProgram ToProgram(BlendProblem stated, bool dropsProfits)
    {
        var program = new LinearProgram();
        BlendProgram.Write(stated, program, _charged, cancellation);
        program.Costs[..(dropsProfits ? program.ColumnCount : 0)].Clear();
        return program;
    }

    /// <summary>Solves with the plan's choices fixed. A blend that is open but not made is then closed too.</summary>
    private BlendResult Finish(SearchAnswer found, Detail detail)
    {
        if (found.Plan is not { } plan)
        {
            return Complete(new(), found);
        }

        BlendRecipe[] blends =
        [
            .. problem.Blends.Select((blend, index) =>
                blend.IsInteger ? blend with { MinQuantity = plan[index] + 0, MaxQuantity = plan[index] + 0 } : blend),
        ];
        List<int> made = [.. _charged.Where((_, link) => plan[blends.Length + link] > 0)];
        var solver = new ProgramSolver();
        ProgramAnswer answer;
        do
        {
            foreach (int closed in _charged.Except(made))
            {
                blends[closed] = blends[closed] with { MaxQuantity = 0 };
            }

            BlendProgram.Write(problem.With(problem.Stocks, blends), solver.Program, charged: [], cancellation);
            answer = solver.Solve(Detail.Analysis, cancellation);
        }
        while (made.RemoveAll(blend => answer.Exact!.Value(blend).Numerator.IsZero) > 0);

        var paid = ExactDecimal.Sum(made.Select(blend => blends[blend].FixedCost));
        var profit = answer.ExactTotal!.Value - paid.ToFraction();
        var result = new BlendReport(problem, solver.Program, answer.Exact!, cancellation).Build(detail, profit);
        result.FixedCost = _charged.Length > 0 ? Total.Of(paid) : null;
        return Complete(result, found.WithTotal(profit));
    }
}
