using System.Numerics;
using OptGrpc.Solvers.Flows;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Transport.Bipartite;
using OptGrpc.Solvers.Transport.Lopsided;

namespace OptGrpc.Solvers.Transport;

/// <summary>Ships as much as can be shipped, at the least and at the greatest total value.</summary>
/// <remarks>
/// <code>
/// minimise    Σ value(s, d) x(s, d) + M (Σ supply(s) - Σ x(s, d))
/// subject to  Σ over d of x(s, d) ≤ supply(s),   Σ over s of x(s, d) ≤ demand(d)
///             0 ≤ x(s, d) ≤ capacity(s, d)
/// </code>
/// <para>
/// The penalty M exceeds the value of any path of lanes, so the cheapest plan also ships the most. The maximum is the
/// minimum of the negated values. A plan is best when prices exist under which no lane with room costs less than the
/// prices of its ends, and no lane in use costs more.
/// </para>
/// <para>
/// The problem alone chooses the method, and each method states its own time. Memory is linear in the number of
/// lanes. All arithmetic is on integers, of a width chosen so that nothing can overflow for any finite input.
/// </para>
/// </remarks>
public static class TransportSolver
{
    /// <summary>Solves the problem exactly. Safe to call from many threads at once.</summary>
    /// <exception cref="InvalidProblemException">The problem is malformed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static TransportResult Solve(
        TransportProblem problem, Detail detail = Detail.Plan, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate(cancellationToken);

        var job = new TransportJob(problem, new(problem, cancellationToken), detail, cancellationToken);
        return (job.Shape.FlowBits + (job.Shape.SuitsFlowEngine ? FlowSolver.SpareFlowBits : 0)) switch
        {
            < 63 => ChooseMethod<long>(job).Solve(job),
            < 127 => ChooseMethod<Int128>(job).Solve(job),
            _ => ChooseMethod<BigInteger>(job).Solve(job),
        };
    }

    private static TransportMethod<TFlow> ChooseMethod<TFlow>(in TransportJob job)
        where TFlow : struct, IBinaryInteger<TFlow>
    {
        var shape = job.Shape;
        if (shape.SuitsFlowEngine)
        {
            return new FlowMethod<TFlow>();
        }

        if (shape.IsLopsided)
        {
            return shape.CostBits switch
            {
                < 63 => new LopsidedMethod<long, TFlow>(),
                < 127 => new LopsidedMethod<Int128, TFlow>(),
                _ => new LopsidedMethod<BigInteger, TFlow>(),
            };
        }

        long size = shape.SourceCount + shape.DestinationCount;
        return CostRounding.Exact(shape.Values, shape.LargestCost<int>()) is not null
            ? Workspace<BipartiteMethod<int, TFlow>>.For(size)
            : Workspace<BipartiteMethod<long, TFlow>>.For(size);
    }
}

/// <summary>A valid problem and all that is known about it before it is solved.</summary>
internal readonly record struct TransportJob(
    TransportProblem Problem, TransportShape Shape, Detail Detail, CancellationToken Cancellation);
