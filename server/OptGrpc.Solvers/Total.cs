using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers;

/// <summary>The value of a best plan.</summary>
public sealed class Total
{
    internal Total(double value, string rounded, string? exact)
    {
        Value = value;
        Rounded = rounded;
        Exact = exact;
    }

    /// <summary>
    /// The double nearest the optimum, or an infinity when it is too large. Where the result gives bounds on the
    /// optimum, a number within them.
    /// </summary>
    public double Value { get; }

    /// <summary>The true optimum rounded once to two places, halves away from zero.</summary>
    public string Rounded { get; }

    /// <summary>The true optimum as a decimal or a fraction. Null where the result gives bounds on it.</summary>
    public string? Exact { get; }

    internal static Total Of(ExactDecimal total)
    {
        var fraction = total.ToFraction();
        return new(fraction.ToDouble(), fraction.ToCentsText(), total.ToString());
    }

    internal static Total Of(Fraction total) => new(total.ToDouble(), total.ToCentsText(), total.ToString());
}
