namespace OptGrpc.Solvers.Linear;

/// <summary>A number to choose.</summary>
/// <param name="Objective">What one unit adds to the objective.</param>
public readonly record struct LinearVariable(double Objective)
{
    /// <summary>The least value. With null that is 0, or no limit if the variable is free.</summary>
    public double? Min { get; init; }

    /// <summary>The greatest value, or null for no limit.</summary>
    public double? Max { get; init; }

    /// <summary>Whether it has no least value. <see cref="Min"/> must then be null.</summary>
    public bool IsFree { get; init; }

    /// <summary>Whether its value must be a whole number.</summary>
    public bool IsInteger { get; init; }

    internal double Lower => Min ?? (IsFree ? double.NegativeInfinity : 0);
}

/// <summary>Limits on a level: the sum of each coefficient times its variable.</summary>
/// <param name="Coefficients">
/// One per entry of <see cref="Variables"/>, or without those one per variable of the problem. Empty for a level of 0.
/// </param>
public readonly record struct LinearConstraint(ReadOnlyMemory<double> Coefficients)
{
    /// <summary>The only variables in the sum, counted from 0, none twice. Empty means all.</summary>
    public ReadOnlyMemory<int> Variables { get; init; }

    /// <summary>The least level, or null for no limit.</summary>
    public double? Min { get; init; }

    /// <summary>The greatest level, or null for no limit.</summary>
    public double? Max { get; init; }
}

/// <summary>A linear model. Its arrays are read, never changed. A minimum above its maximum is infeasible.</summary>
/// <param name="variables">What is chosen. Every number must be finite.</param>
/// <param name="constraints">The limits on sums of them.</param>
public sealed class LinearProblem(LinearVariable[] variables, LinearConstraint[] constraints)
{
    /// <summary>Whether the objective is made greatest, and not least.</summary>
    public bool Maximize { get; init; }

    /// <summary>Added to the objective.</summary>
    public double Offset { get; init; }

    /// <summary>With <see cref="Detail.Analysis"/>, leaves out every range. The certificate needs none.</summary>
    public bool SkipRanges { get; init; }

    /// <summary>
    /// By what share of its size, from 0 to 1, a limit may be missed if it or its row holds a number with a fraction
    /// and 12 or more digits. The size is the greatest magnitude among the limit and those numbers. With null no
    /// limit is missed, and the result says whether it depends on rounding.
    /// </summary>
    public double? Allowance { get; init; }

    /// <summary>When to stop searching, if there are choices. Null for when the answer is proven.</summary>
    public SearchLimits? Search { get; init; }

    /// <summary>What the calling program allows this solve. Null for no limits.</summary>
    public HostLimits? Host { get; init; }

    /// <summary>Is given a search's best answer so far, a few times a second, on the solver's thread.</summary>
    public Action<LinearResult>? Progress { get; init; }

    internal LinearVariable[] Variables { get; } = variables;

    internal LinearConstraint[] Constraints { get; } = constraints;

    internal void Validate(CancellationToken cancellation)
    {
        var faults = default(FaultList);
        for (int index = 0; index < Variables.Length && !faults.IsFull; index++)
        {
            ref readonly var variable = ref Variables[index];
            faults.CheckNumber(new("variables", index, "objective"), variable.Objective);
            faults.CheckNumber(new("variables", index, "min"), variable.Min ?? 0);
            faults.CheckNumber(new("variables", index, "max"), variable.Max ?? 0);
            if (variable is { IsFree: true, Min: { } min })
            {
                faults.Add(new("variables", index, "min"), $"is {min}; expected none, since the variable is free");
            }
        }

        for (int index = 0; index < Constraints.Length && !faults.IsFull; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var constraint = ref Constraints[index];
            var row = new FieldPath("constraints", index, "coefficients");
            var listed = row with { Member = "variables" };
            faults.CheckNumbers(row, constraint.Coefficients.Span);
            faults.CheckRow(row, constraint.Coefficients.Length, listed, constraint.Variables.Span, Variables.Length);
            faults.CheckNumber(row with { Member = "min" }, constraint.Min ?? 0);
            faults.CheckNumber(row with { Member = "max" }, constraint.Max ?? 0);
        }

        faults.CheckNumber(new("offset"), Offset);
        faults.CheckShare(new("allowance"), Allowance);
        Search?.Validate(ref faults);
        faults.ThrowIfAny();
    }
}
