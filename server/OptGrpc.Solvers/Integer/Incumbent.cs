using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Integer;

/// <summary>The best plan so far, which keeps every limit exactly, and the cutoff that follows from it.</summary>
internal sealed class Incumbent(IntegerModel model, ExactRelaxation exact)
{
    // Costs from the simplex that are this near, relatively, may be equal.
    private const double Tolerance = 1e-9;

    private readonly Domain _original = new(model), _fixed = new(model);
    private Fraction? _toBeat;

    /// <summary>Each integer column's value, and nearly that of each other. Null if there is no plan.</summary>
    public double[]? Plan { get; private set; }

    /// <summary>That of <see cref="Plan"/>.</summary>
    public Fraction? Cost { get; private set; }

    /// <summary>No better plan costs more than this.</summary>
    public double Cutoff { get; private set; } = double.PositiveInfinity;

    /// <summary>A cost from the simplex that is above this is clearly above the cutoff.</summary>
    public double LooseCutoff => Cutoff + (Tolerance * Math.Abs(Cutoff)) + double.Epsilon;

    /// <summary>Whether a cost from the simplex seems to leave no better plan.</summary>
    public bool SeemsBeaten(double cost) => model.CostStep is null && double.IsFinite(Cutoff)
        ? cost >= Cutoff - (Tolerance * Math.Abs(Cutoff))
        : cost > LooseCutoff;

    /// <summary>Whether no better plan costs this much or more.</summary>
    public bool Beats(Fraction cost) => _toBeat is { } toBeat && RoundUp(cost).CompareTo(toBeat) >= 0;

    /// <summary>The least cost that a plan can have, of those from a given one on.</summary>
    public Fraction RoundUp(Fraction cost) =>
        model.CostStep is { } step ? new Fraction((cost / step).Ceiling(), 1) * step : cost;

    /// <summary>From now on, only plans that cost less than this are of interest.</summary>
    public void RequireLessThan(Fraction cost)
    {
        _toBeat = cost;
        Cutoff = Math.BitIncrement(((RoundUp(cost) - model.CostStep) ?? cost).ToDouble());
        model.SetCutoff(Cutoff);
    }

    /// <summary>Rounds the integer columns, makes the best of the others, and keeps the plan if it is better.</summary>
    public bool TryRound(ReadOnlySpan<double> values)
    {
        double[] plan = values.ToArray();
        _fixed.CopyFrom(_original);
        foreach (int column in model.Integers)
        {
            _fixed.Fix(column, plan[column] = Math.Round(plan[column]));
            if (_fixed.IsEmpty || !double.IsFinite(plan[column]))
            {
                return false;
            }
        }

        return (model.Integers.Length == plan.Length ? exact.Evaluate(plan) : Complete(plan)) is { } cost
            && TryAccept(plan, cost);
    }

    /// <summary>For a plan that is known to keep every limit.</summary>
    public bool TryAccept(double[] plan, Fraction cost)
    {
        if (Beats(cost))
        {
            return false;
        }

        (Plan, Cost) = (plan, cost);
        RequireLessThan(cost);
        return true;
    }

    private Fraction? Complete(double[] plan)
    {
        if (exact.SolveInDoubles(_fixed) != StopReason.Optimal || SeemsBeaten(exact.Cost))
        {
            return null;
        }

        for (int column = 0; column < plan.Length; column++)
        {
            plan[column] = model.IsInteger[column] ? plan[column] : exact.Value(column);
        }

        return exact.FinishExactly() is { Outcome: Outcome.Optimal } solution ? solution.Cost() : null;
    }
}
