using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Doubles whose shortest decimals are proven to enclose an optimum, and the best guess at it.</summary>
internal readonly record struct OptimumBounds(double Lower, double Estimate, double Upper)
{
    /// <summary>The nearest double to an exact optimum, and the nearest on either side of it.</summary>
    public static OptimumBounds Enclosing(Fraction optimum)
    {
        double nearest = optimum.ToDouble();
        int excess = double.IsInfinity(nearest)
            ? Math.Sign(nearest)
            : ExactDecimal.Of(nearest).ToFraction().CompareTo(optimum);
        return new(
            excess > 0 ? Math.BitDecrement(nearest) : nearest,
            nearest,
            excess < 0 ? Math.BitIncrement(nearest) : nearest);
    }

    /// <summary>Adds a number of which the given double is the nearest.</summary>
    /// <remarks>
    /// Each end takes a step outward for that conversion, one for being a decimal, one for the sum, and one for
    /// being read as a decimal again.
    /// </remarks>
    public OptimumBounds Plus(double amount) => new(
        Math.BitDecrement(Math.BitDecrement(Math.BitDecrement(amount) + Math.BitDecrement(Lower))),
        amount + Estimate,
        Math.BitIncrement(Math.BitIncrement(Math.BitIncrement(amount) + Math.BitIncrement(Upper))));

    /// <summary>The total, if everything within the bounds rounds to the same cent.</summary>
    public Total? TrySettle()
    {
        double cents = Math.Round((Lower + Upper) / 2 * 100);
        bool isSettled = Math.Abs(cents) < ExactDecimal.ShortLimit
            && Math.BitDecrement(Lower * 100) > cents - 0.5 && Math.BitIncrement(Upper * 100) < cents + 0.5;
        return isSettled
            ? new(Math.Clamp(Tidy.Value(Estimate), Lower, Upper), new ExactDecimal((long)cents, 2).ToFixedText(), null)
            : null;
    }
}
