namespace OptGrpc.Solvers.Linear;

/// <summary>How one constraint's limits bear on the objective.</summary>
public readonly record struct LinearConstraintSensitivity
{
    /// <summary>The limit that its level meets.</summary>
    public Binding Binding { get; internal init; }

    /// <summary>The change in the objective as that limit rises by 1.</summary>
    public double ShadowPrice { get; internal init; }

    /// <summary>The values of that limit over which this holds. Null if none is met, or ranges are skipped.</summary>
    public Interval? LimitRange { get; internal init; }
}

/// <summary>How one variable's coefficient and limits bear on the plan.</summary>
public readonly record struct LinearVariableSensitivity
{
    /// <summary>The limit that its value meets. Here a minimum of 0 counts.</summary>
    public Binding Binding { get; internal init; }

    /// <summary>The change in the objective as the variable rises by 1.</summary>
    public double ReducedCost { get; internal init; }

    /// <summary>Its coefficients in the objective over which the plan stays best. Null if ranges are skipped.</summary>
    public Interval? ObjectiveRange { get; internal init; }
}

/// <summary>What the best plan owes to each limit and coefficient, and the exact numbers that prove it best.</summary>
public sealed class LinearAnalysis
{
    internal LinearAnalysis()
    {
    }

    /// <summary>One per constraint, in order.</summary>
    public IReadOnlyList<LinearConstraintSensitivity> Constraints { get; internal init; } = [];

    /// <summary>One per variable, in order.</summary>
    public IReadOnlyList<LinearVariableSensitivity> Variables { get; internal init; } = [];

    /// <summary>
    /// Whether the plan meets more limits than are needed to fix it. Then a price whose range ends at the present
    /// limit may not hold on that side.
    /// </summary>
    public bool IsDegenerate { get; internal init; }

    /// <summary>The value of each variable.</summary>
    public Fractions ExactValues { get; internal init; }

    /// <summary>The shadow price of each constraint.</summary>
    public Fractions ExactPrices { get; internal init; }
}
