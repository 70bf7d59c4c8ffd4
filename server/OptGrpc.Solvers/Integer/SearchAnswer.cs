using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer;

/// <summary>Where a search stands, or how it ended. Totals are the caller's.</summary>
/// <param name="Outcome">Infeasible or unbounded only when that is proven.</param>
/// <param name="Relaxation">The answer when units may be fractions, if there was time for it.</param>
internal sealed record SearchAnswer(Outcome Outcome, ProgramAnswer? Relaxation)
{
    /// <summary>The value of each integer column in the best plan; when unbounded, in some plan.</summary>
    public double[]? Plan { get; init; }

    /// <summary>That of the best plan.</summary>
    public Fraction? Total { get; init; }

    public Fraction? Bound { get; init; }

    public SearchLimit Limit { get; init; }

    public long Nodes { get; init; }

    public long Work { get; init; }

    public List<ProofStep>? Proof { get; init; }

    public bool IsProofTooLarge { get; init; }

    public bool DependsOnRounding { get; init; }

    /// <summary>Null unless there is both a plan and a bound.</summary>
    public double? Gap
    {
        get
        {
            if (Total is not { } total || Bound is not { } bound)
            {
                return null;
            }

            var (distance, size) = ((total - bound).Abs(), total.Abs().CompareTo(bound.Abs()) > 0 ? total : bound);
            return distance.Numerator.IsZero ? 0 : Math.Max((distance / size.Abs()).ToDouble(), double.Epsilon);
        }
    }

    /// <summary>For a plan that has since been spared the fixed costs of choices which it does not use.</summary>
    public SearchAnswer WithTotal(Fraction total) => Bound?.CompareTo(total) == 0
        ? this with { Total = total, Outcome = Outcome.Optimal, Limit = SearchLimit.None }
        : this with { Total = total };

    public SearchReport ToReport() => new()
    {
        Limit = Limit,
        Bound = Bound is { } bound ? Solvers.Total.Of(bound) : null,
        Gap = Gap,
        Relaxation = Relaxation?.Total,
        Nodes = Nodes,
        Work = Work,
        Proof = Proof,
        IsProofTooLarge = IsProofTooLarge,
    };
}
