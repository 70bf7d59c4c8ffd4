using System.Numerics;

namespace OptGrpc.Solvers.Transport;

/// <summary>Ships as much as can be shipped, at the least and at the greatest total value.</summary>
/// <remarks>
/// <para>
/// The method is the primal network simplex (Dantzig, 1951). An extra root node takes unshipped supply and covers
/// unmet demand, at a penalty that exceeds the cost of any path of lanes, so the cheapest flow is also a greatest
/// one. A flow is best when node potentials exist under which no arc that has room has a negative reduced cost.
/// Strongly feasible trees (Cunningham, 1976) rule out cycling. The maximum is the minimum of the negated values.
/// </para>
/// <para>
/// In practice it takes a few pivots per source and destination, and memory linear in the number of lanes.
/// All arithmetic is on integers, of a width chosen so that nothing can overflow for any finite input.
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
        return job.Shape.FlowBits switch
        {
            < 63 => SolveWithFlows<long>(job),
            < 127 => SolveWithFlows<Int128>(job),
            _ => SolveWithFlows<BigInteger>(job),
        };
    }

    private static TransportResult SolveWithFlows<TFlow>(in TransportJob job)
        where TFlow : struct, IBinaryInteger<TFlow>
    {
        var shape = job.Shape;
        long size = shape.SourceCount + shape.DestinationCount + (shape.HasLimits ? (long)shape.LaneCount : 0);
        bool fits32Bits = shape.Values.IsShort
            && Math.Round(shape.Values.Largest * shape.Values.ShortFactor) <= shape.LargestCost<int>();
        return fits32Bits
            ? Workspace<TransportEngine<int, TFlow>>.For(size).Solve(job)
            : Workspace<TransportEngine<long, TFlow>>.For(size).Solve(job);
    }
}

/// <summary>A valid problem and all that is known about it before it is solved.</summary>
internal readonly record struct TransportJob(
    TransportProblem Problem, TransportShape Shape, Detail Detail, CancellationToken Cancellation);
