using System.Numerics;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>One bound of a variable.</summary>
internal readonly record struct Bound(int Variable, VariableState Side)
{
    /// <summary>The right side of the bound read as "±variable ≥ ±bound", times a multiplier.</summary>
    public ExactDecimal Term(LinearProgram program, BigInteger multiplier) =>
        ExactDecimal.Of(program.Bound(Variable, Side)) * ExactDecimal.Of(program.BoundFactor(Variable))
            * new ExactDecimal(Side.Inward() * multiplier, 0);
}

/// <param name="Bound">Which it is.</param>
/// <param name="Multiplier">Its weight in a Farkas proof: 1 or more.</param>
/// <param name="Witness">Values of the columns that keep the conflict's other bounds, if they were asked for.</param>
internal readonly record struct ConflictingBound(Bound Bound, BigInteger Multiplier, ScaledVector? Witness);

/// <summary>Bounds that cannot hold together.</summary>
/// <param name="Bounds">The rows' and then the columns', each in order.</param>
/// <param name="GivenWeights">The weights of the last rows, which always hold. They may have any sign.</param>
/// <param name="IsReducible">False if, without any one of the bounds, the rest can hold.</param>
/// <param name="Shortfall">Null if there are no bounds.</param>
internal sealed record Conflict(
    ConflictingBound[] Bounds, BigInteger[] GivenWeights, bool IsReducible, Shortfall? Shortfall)
{
    /// <summary>Puts a proof into lowest terms, and works out by how much one of its bounds is missed.</summary>
    public static Conflict Of(
        LinearProgram program, ConflictingBound[] bounds, BigInteger[] givenWeights, Bound? missed, bool isReducible)
    {
        var common = bounds.Select(each => each.Multiplier).Concat(givenWeights)
            .Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        bounds = Array.ConvertAll(bounds, each => each with { Multiplier = each.Multiplier / common });
        givenWeights = Array.ConvertAll(givenWeights, weight => weight / common);
        if (missed is not { } limit)
        {
            return new(bounds, givenWeights, isReducible, null);
        }

        var gap = default(ExactDecimal);
        foreach (var (bound, multiplier, _) in bounds)
        {
            gap += bound.Term(program, multiplier);
        }

        foreach (var (place, weight) in givenWeights.Index().Where(each => !each.Item.IsZero))
        {
            int variable = program.VariableCount - givenWeights.Length + place;
            var side = weight.Sign > 0 ? VariableState.AtLower : VariableState.AtUpper;
            gap += new Bound(variable, side).Term(program, BigInteger.Abs(weight));
        }

        int index = Array.FindIndex(bounds, each => each.Bound == limit);
        var amount = gap.ToFraction() / new Fraction(bounds[index].Multiplier, 1)
            / Fraction.Of(program.BoundFactor(limit.Variable));
        var reachable =
            Fraction.Of(program.Bound(limit.Variable, limit.Side)) - (amount * new Fraction(limit.Side.Inward(), 1));
        return new(bounds, givenWeights, isReducible, new(index, reachable.ToDouble(), amount.ToDouble()));
    }
}
