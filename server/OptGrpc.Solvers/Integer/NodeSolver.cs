using System.Numerics;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer;

/// <summary>How a case ended: closed, with a contradiction in the proof; to be split; or neither.</summary>
internal readonly record struct NodeEnding(Branching? Branching, bool IsUnresolved = false)
{
    public static NodeEnding Closed => default;
}

/// <summary>Closes one case of the search, or says where to split it.</summary>
/// <remarks>
/// A case is closed only by a <see cref="SafeSum"/> or in exact arithmetic. That is needed at a tie with the best plan,
/// and where a column has no bound to make up for a rounding error. Tolerances decide only what is tried.
/// </remarks>
internal sealed class NodeSolver(SearchContext context)
{
    private readonly SafeSum _sum = new(context.Model);

    private Relaxation Relaxation => context.Relaxation;

    private Incumbent Incumbent => context.Incumbent;

    public NodeEnding Solve(Node node, Domain domain)
    {
        if (node.Bound > Incumbent.Cutoff)
        {
            return Close(node, node.BoundProof);
        }

        if (!context.Propagator.Propagate(domain, node.CaseId))
        {
            return NodeEnding.Closed;
        }

        var reason = Relaxation.Solve(domain, Incumbent.LooseCutoff);
        if (reason == StopReason.Infeasible)
        {
            Relaxation.CombineRay(_sum);
            return _sum.Excess(domain) > 0 ? Close(node, Combine(node)) : SolveExactly(node, domain);
        }

        if (reason is not (StopReason.Optimal or StopReason.Cutoff) || !context.Model.FitsDoubles)
        {
            return SolveExactly(node, domain);
        }

        if (node.Parent is { } parent)
        {
            context.Brancher.Learn(node.Origin.Branching, node.Origin.IsUp, Relaxation.Cost - parent.Cost);
        }

        node.Cost = Relaxation.Cost;
        Relaxation.CombinePrices(_sum);
        double bound = _sum.Excess(domain);
        node.RaiseBound(bound, Combine(node));
        if (reason == StopReason.Optimal && context.Brancher.IsWhole(domain))
        {
            Incumbent.TryRound(Relaxation.Values);
        }

        if (node.Bound > Incumbent.Cutoff)
        {
            return Close(node, node.BoundProof);
        }

        bool isInDoubt =
            reason == StopReason.Cutoff || Incumbent.SeemsBeaten(node.Cost) || double.IsInfinity(node.Bound);
        return !isInDoubt && FindBranching(node, domain, bound) is { } branching
            ? new(branching)
            : SolveExactly(node, domain);
    }

    /// <summary>Narrows the integer columns that the cutoff leaves little room, given a bound from a sum.</summary>
    public void FixByReducedCosts(SafeSum prices, double bound, Domain domain, int caseId)
    {
        if (Incumbent.Cutoff - bound is >= 0 and < double.PositiveInfinity and var slack)
        {
            int first = domain.Changes.Count;
            prices.TightenIntegers(domain, slack);
            if (domain.Changes.Count > first && context.Proof.Keeps(caseId))
            {
                context.Proof.AddTightening(caseId, prices.ToCombination(), domain.Changes, first);
            }
        }
    }

    private Branching? FindBranching(Node node, Domain domain, double bound)
    {
        FixByReducedCosts(_sum, bound, domain, node.CaseId);

        // With a big-M, a value within any tolerance of 0 may be all that keeps the cost down.
        return context.Brancher.Choose(domain)
            ?? context.Brancher.Fractional(domain, tolerance: 0).Select(each => (Branching?)each)
                .MaxBy(each => Math.Min(each!.Value.Distance(false), each.Value.Distance(true)));
    }

    private NodeEnding SolveExactly(Node node, Domain domain)
    {
        var (exact, model) = (context.Exact, context.Model);
        bool IsFractional(int column) => Brancher.IsFractional(exact.Value(column), column, domain, Brancher.Tolerance);

        // Without the cuts the case may be clearly open, and then exact arithmetic would add nothing.
        if (exact.SolveInDoubles(domain) == StopReason.Optimal && model.FitsDoubles && double.IsFinite(node.Bound)
            && !Incumbent.SeemsBeaten(exact.Cost) && Array.FindIndex(model.Integers, IsFractional) is >= 0 and int i)
        {
            return new(Branching.At(model.Integers[i], exact.Value(model.Integers[i])));
        }

        var solution = exact.FinishExactly();
        var combination = context.Proof.Keeps(node.CaseId) ? exact.Combine(solution) : null;
        if (solution.Outcome == Outcome.Infeasible)
        {
            return Close(node, combination);
        }

        var cost = solution.Cost();
        node.RaiseBound(OptimumBounds.Enclosing(cost).Lower, combination);
        node.Cost = Math.Max(node.Cost, node.Bound);
        var ending = Incumbent.Beats(cost) ? NodeEnding.Closed : SplitOrAccept(solution, cost);
        return ending == NodeEnding.Closed ? Close(node, combination) : ending;
    }

    private NodeEnding SplitOrAccept(ExactSolution solution, Fraction cost)
    {
        double[] plan =
            context.Cancellation.Tabulate(context.Model.ColumnCount, column => solution.Value(column).ToDouble());
        bool isPlan = true;
        foreach (int column in context.Model.Integers)
        {
            var value = solution.Value(column);
            BigInteger whole = value.Floor();
            bool isWhole = value.CompareTo(new(whole, 1)) == 0;
            if (!isWhole && Math.Abs(plan[column]) < IntegerModel.LargestWhole)
            {
                return new(new(column, (double)whole, plan[column] - (double)whole));
            }

            // The plan's whole values become bounds, so each must be a double's shortest decimal.
            isPlan &= isWhole && double.IsFinite(plan[column]) && value.CompareTo(Fraction.Of(plan[column])) == 0;
        }

        return new(null, IsUnresolved: !(isPlan && Incumbent.TryAccept(plan, cost)));
    }

    private Combination? Combine(Node node) => context.Proof.Keeps(node.CaseId) ? _sum.ToCombination() : null;

    private NodeEnding Close(Node node, Combination? combination)
    {
        if (context.Proof.Keeps(node.CaseId))
        {
            context.Proof.Add(node.CaseId, new ContradictionStep(combination!));
        }

        return NodeEnding.Closed;
    }
}
