using System.Numerics;
using OptGrpc.Solvers.Flows;

namespace OptGrpc.Solvers.Network;

/// <summary>Meets the demands at the least cost, over lanes between any places.</summary>
/// <remarks>
/// <code>
/// minimise    Σ cost(l) flow(l) + Σ supplyCost(p) supplied(p) + Σ shortageCost(p) short(p)
/// subject to  received(p) + supplied(p) = sent(p) + demand(p) - short(p)
///             minQuantity(l) ≤ flow(l) ≤ capacity(l),   minSupply(p) ≤ supplied(p) ≤ supply(p)
///             received(p) ≤ throughput(p),   0 ≤ short(p) ≤ demand(p), or 0 without a shortage cost
/// </code>
/// <para>
/// This is a minimum-cost flow with at most two nodes per place, and an arc per lane and three per place. Memory is
/// linear in those, and time in practice grows with about their 1.5th power. All arithmetic is on integers, of a
/// width chosen so that nothing can overflow for any finite input. Fixed costs and single sources take a search.
/// </para>
/// </remarks>
public static class NetworkSolver
{
    /// <summary>Solves the problem exactly. Safe to call from many threads at once.</summary>
    /// <exception cref="InvalidProblemException">The problem is malformed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static NetworkResult Solve(
        NetworkProblem problem, Detail detail = Detail.Plan, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate(cancellationToken);
        return problem.HasChoices
            ? new NetworkChoices(problem, cancellationToken).Solve(detail)
            : SolveFlow(problem, detail, cancellationToken);
    }

    /// <summary>Leaves out the fixed costs and single sources.</summary>
    internal static NetworkResult SolveFlow(NetworkProblem problem, Detail detail, CancellationToken cancellationToken)
    {
        // A limit too high to bind in any other way can still be all that stops a cycle.
        var shape = new NetworkShape(problem, mayIgnoreHugeLimits: true, cancellationToken);
        var result = Solve(problem, shape, detail, cancellationToken);
        return result.Outcome == Outcome.Unbounded && shape.IgnoresHugeLimits
            ? Solve(problem, new(problem, mayIgnoreHugeLimits: false, cancellationToken), detail, cancellationToken)
            : result;
    }

    private static NetworkResult Solve(
        NetworkProblem problem, NetworkShape shape, Detail detail, CancellationToken cancellation) =>
        (shape.FlowBits + FlowSolver.SpareFlowBits) switch
        {
            < 63 => Solve(new NetworkModel<long>(problem, shape, cancellation), detail),
            < 127 => Solve(new NetworkModel<Int128>(problem, shape, cancellation), detail),
            _ => Solve(new NetworkModel<BigInteger>(problem, shape, cancellation), detail),
        };

    private static NetworkResult Solve<TFlow>(NetworkModel<TFlow> model, Detail detail)
        where TFlow : struct, IBinaryInteger<TFlow>
    {
        var solution = FlowSolver.Solve(model.Network, model.Cancellation);
        int[]? cycle = solution.NegativeCycle;
        if (cycle is not null)
        {
            // Without costs no cycle is negative, so this settles whether any plan exists.
            Array.Clear(model.Network.Costs);
            solution = FlowSolver.Solve(model.Network, model.Cancellation);
        }

        if (!Array.TrueForAll(solution.Flow.Leftovers, TFlow.IsZero))
        {
            return new() { Outcome = Outcome.Infeasible, Conflict = ConflictFinder.Find(model, solution.Flow) };
        }

        var plan = new PlanReader<TFlow>(model, solution.Flow);
        if (cycle is not null)
        {
            return new() { Outcome = Outcome.Unbounded, Cycle = plan.ReadCycle(cycle) };
        }

        var prices = detail == Detail.Analysis ? new PriceFinder<TFlow>(model, solution) : null;
        return plan.ReadOptimum(detail, prices?.Analyse(plan.ReadExactPlan()));
    }
}
