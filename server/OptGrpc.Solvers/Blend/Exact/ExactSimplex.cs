using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Exact;

/// <summary>The simplex method in exact arithmetic, from any basis. Bland's rule (1977) makes it finite.</summary>
/// <remarks>
/// Each pivot solves its basis afresh. That would be wasteful from far away, but the basis found in doubles is
/// nearly always optimal already, and otherwise a few pivots short.
/// </remarks>
internal static class ExactSimplex
{
    // A sound basis is singular modulo one prime about once in a million; doubles can also deliver an unsound one.
    private const int PrimesForFirstBasis = 2;

    public static ExactBasis Solve(IntegerModel model, VariableState[] start, CancellationToken cancellation)
    {
        var basis = ExactBasis.TryCreate(model, start, PrimesForFirstBasis, cancellation)
            ?? Create(model, SlackBasis(model), cancellation);
        return Improve(model, MakeFeasible(model, basis, cancellation), cancellation);
    }

    /// <summary>The dual simplex, under made-up profits for which the starting basis is as good as any.</summary>
    private static ExactBasis MakeFeasible(IntegerModel model, ExactBasis basis, CancellationToken cancellation)
    {
        BigInteger[]? profits = null;
        while (FindOutOfBounds(model, basis) is var (leaving, bound))
        {
            profits ??= FindImproving(basis, basis.Gains(model.Profits)) is null
                ? model.Profits
                : MadeUpProfits(basis);

            // Making nothing is feasible, so some variable can always bring the leaving one back.
            int sign = bound == VariableState.AtLower ? 1 : -1;
            var entering = basis.FindFirstToGain(basis.Gains(profits), basis.Rates(leaving), sign)!.Value;
            basis = Exchange(model, basis, entering.Variable, leaving, bound, cancellation);
        }

        return basis;
    }

    private static BigInteger[] MadeUpProfits(ExactBasis basis) =>
        [.. basis.States.Select((_, variable) => new BigInteger(-basis.Freedom(variable)))];

    /// <summary>The primal simplex.</summary>
    private static ExactBasis Improve(IntegerModel model, ExactBasis basis, CancellationToken cancellation)
    {
        while (FindImproving(basis, basis.Gains(model.Profits)) is { } entering)
        {
            int freedom = basis.Freedom(entering);
            var block = basis.FindFirstAtBound(basis.ExpressColumn(entering), -freedom);
            if (model.UpperBounds[entering] is { } width && !(block?.Step.CompareTo(new Fraction(width, 1)) < 0))
            {
                block = new(entering, default, freedom > 0 ? VariableState.AtUpper : VariableState.AtLower);
            }

            // Unbounded problems were turned away before, so something blocks.
            basis = Exchange(model, basis, entering, block!.Value.Variable, block.Value.Bound, cancellation);
        }

        return basis;
    }

    private static int? FindImproving(ExactBasis basis, ScaledVector gains)
    {
        for (int variable = 0; variable < basis.States.Length; variable++)
        {
            if (gains[variable].Sign * basis.Freedom(variable) > 0)
            {
                return variable;
            }
        }

        return null;
    }

    private static (int Variable, VariableState Bound)? FindOutOfBounds(IntegerModel model, ExactBasis basis)
    {
        for (int variable = 0; variable < model.VariableCount; variable++)
        {
            var value = basis.Values[variable];
            if (value.Sign < 0 || value > model.UpperBounds[variable] * basis.Values.Denominator)
            {
                return (variable, value.Sign < 0 ? VariableState.AtLower : VariableState.AtUpper);
            }
        }

        return null;
    }

    private static ExactBasis Exchange(
        IntegerModel model,
        ExactBasis basis,
        int entering,
        int leaving,
        VariableState bound,
        CancellationToken cancellation)
    {
        VariableState[] states = [.. basis.States];
        states[entering] = VariableState.Basic;
        states[leaving] = bound;
        return Create(model, states, cancellation);
    }

    /// <summary>For a basis that is known not to be singular, so that some prime will serve.</summary>
    private static ExactBasis Create(IntegerModel model, VariableState[] states, CancellationToken cancellation) =>
        ExactBasis.TryCreate(model, states, int.MaxValue, cancellation)!;

    private static VariableState[] SlackBasis(IntegerModel model) =>
    [
        .. Enumerable.Repeat(VariableState.AtLower, model.BlendCount),
        .. Enumerable.Repeat(VariableState.Basic, model.RowCount),
    ];
}
