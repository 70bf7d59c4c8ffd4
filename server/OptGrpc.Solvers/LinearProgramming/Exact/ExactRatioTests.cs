using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>The variable that first stops a step, after how long a step, and at which bound.</summary>
internal readonly record struct Block(int Variable, Fraction Step, VariableState Bound);

/// <summary>The ratio tests in exact arithmetic. Of equals the lowest-numbered wins, as Bland's rule needs.</summary>
internal static class ExactRatioTests
{
    /// <summary>The primal test, as the basic variables move by <paramref name="sign"/> times a direction.</summary>
    /// <returns>The first to meet a bound; null if none ever does.</returns>
    public static Block? PrimalRatioTest(this ExactBasis basis, ScaledVector direction, int sign)
    {
        Block? first = null;
        for (int variable = 0; variable < basis.States.Length; variable++)
        {
            basis.Cancellation.ThrowIfCancellationRequested();
            int movement = sign * direction[variable].Sign;
            var side = movement < 0 ? VariableState.AtLower : VariableState.AtUpper;
            if (movement != 0 && basis.Room(variable, side) is { } room)
            {
                first = Earlier(first, new(variable, new(room, BigInteger.Abs(direction[variable])), side));
            }
        }

        return Rescale(first, direction.Denominator, basis.Values.Denominator);
    }

    /// <summary>The dual test, as <paramref name="sign"/> times the rates are taken from the reduced costs.</summary>
    /// <returns>The first variable that becomes dual infeasible; null if none does.</returns>
    public static Block? DualRatioTest(
        this ExactBasis basis, ScaledVector reducedCosts, ScaledVector rates, int sign)
    {
        Block? first = null;
        for (int variable = 0; variable < basis.States.Length; variable++)
        {
            basis.Cancellation.ThrowIfCancellationRequested();
            if (basis.CanMove(variable, sign * rates[variable].Sign))
            {
                var step = new Fraction(BigInteger.Abs(reducedCosts[variable]), BigInteger.Abs(rates[variable]));
                first = Earlier(first, new(variable, step, basis.States[variable]));
            }
        }

        return Rescale(first, rates.Denominator, reducedCosts.Denominator);
    }

    private static Block Earlier(Block? known, Block block) =>
        known is { } first && first.Step.CompareTo(block.Step) <= 0 ? first : block;

    private static Block? Rescale(Block? block, BigInteger times, BigInteger over) =>
        block is { } found && times != over ? found with { Step = found.Step * new Fraction(times, over) } : block;
}
