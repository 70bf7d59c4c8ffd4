// These two were released in one kind's namespace, and serve every kind that is a linear program.
global using Fractions = OptGrpc.Solvers.Blend.Fractions;
global using Interval = OptGrpc.Solvers.Blend.Interval;
using OptGrpc.Solvers.LinearProgramming.Exact;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Turns a linear program's exact results into public types.</summary>
internal static class Reporting
{
    public static Fractions ToFractions(this ScaledVector vector) => new(vector.Numerators, vector.Denominator);

    public static Interval ToInterval(this ExactRange range) => new(
        range.Lower?.ToDouble() ?? double.NegativeInfinity, range.Upper?.ToDouble() ?? double.PositiveInfinity);
}
