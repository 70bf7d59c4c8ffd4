// These were released in one kind's namespace, and serve every kind that is a linear program.
global using Binding = OptGrpc.Solvers.Recipe.Binding;
global using Fractions = OptGrpc.Solvers.Blend.Fractions;
global using Interval = OptGrpc.Solvers.Blend.Interval;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.LinearProgramming.Ranges;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>Turns a linear program's exact results into public types.</summary>
internal static class Reporting
{
    public static Fractions ToFractions(this ScaledVector vector) => new(vector.Numerators, vector.Denominator);

    public static Interval ToInterval(this OptimumBounds bounds) => new(bounds.Lower, bounds.Upper);

    public static Binding BindingOf(this ExactSolution solution, int variable) =>
        (solution.IsAt(variable, VariableState.AtLower), solution.IsAt(variable, VariableState.AtUpper)) switch
        {
            (true, true) => Binding.Both,
            (true, false) => Binding.Min,
            (false, true) => Binding.Max,
            _ => Binding.None,
        };

    /// <summary>The bound whose range goes with a binding limit.</summary>
    public static VariableState Side(this Binding binding) =>
        binding == Binding.Max ? VariableState.AtUpper : VariableState.AtLower;

    public static Interval ToInterval(this ExactRange range) => new(
        range.Lower?.ToDouble() ?? double.NegativeInfinity, range.Upper?.ToDouble() ?? double.PositiveInfinity);
}
