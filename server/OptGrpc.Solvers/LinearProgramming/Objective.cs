using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.LinearProgramming;

/// <summary>The caller's total: a program's cost, negated if the caller maximises, plus an offset.</summary>
internal readonly record struct Objective(bool IsMaximised, double Offset = 0)
{
    public int Sign => IsMaximised ? -1 : 1;

    public Fraction TotalOf(Fraction cost)
    {
        var total = IsMaximised ? -cost : cost;
        return Offset == 0 ? total : total + Fraction.Of(Offset);
    }

    public Fraction CostOf(Fraction total) => new Fraction(Sign, 1) * (total - Fraction.Of(Offset));

    public OptimumBounds TotalOf(OptimumBounds cost)
    {
        var total = IsMaximised ? new(-cost.Upper, -cost.Estimate, -cost.Lower) : cost;
        return Offset == 0 ? total : total.Plus(Offset);
    }
}
