namespace OptGrpc.Solvers.Linear;

/// <summary>Why the objective has no best value: any multiple of the direction can be added to the start.</summary>
public sealed class LinearRay
{
    internal LinearRay(Fractions direction, Fractions start) => (Direction, Start) = (direction, start);

    /// <summary>A change of each variable, which together improve the objective and approach no limit.</summary>
    public Fractions Direction { get; }

    /// <summary>Values that keep every limit.</summary>
    public Fractions Start { get; }
}

/// <summary>The answer to a linear model.</summary>
public sealed class LinearResult
{
    internal LinearResult()
    {
    }

    /// <summary>Optimal, infeasible or unbounded; with choices, perhaps feasible or unknown.</summary>
    public Outcome Outcome { get; internal init; }

    /// <summary>The best objective, whose value lies in <see cref="ObjectiveBounds"/>. Null unless optimal.</summary>
    public Total? Objective { get; internal init; }

    /// <summary>Proven to hold the true optimum when optimal, each end read as its shortest decimal.</summary>
    public Interval ObjectiveBounds { get; internal init; }

    /// <summary>
    /// The value of each variable. They keep each limit, and give the objective, to one part in 10^9 of the amounts
    /// involved. Empty with <see cref="Detail.Total"/>, or unless optimal.
    /// </summary>
    public IReadOnlyList<double> Values { get; internal init; } = [];

    /// <summary>The level of each constraint. Empty when <see cref="Values"/> is left out.</summary>
    public IReadOnlyList<double> Levels { get; internal init; } = [];

    /// <summary>Set when infeasible.</summary>
    public LinearConflict? Conflict { get; internal init; }

    /// <summary>Set when unbounded.</summary>
    public LinearRay? Ray { get; internal init; }

    /// <summary>Set with <see cref="Detail.Analysis"/> when optimal.</summary>
    public LinearAnalysis? Analysis { get; internal init; }

    /// <summary>
    /// Whether an allowance of 1e-9 would change the outcome, or move the total by more than a millionth. False when
    /// the problem has an allowance.
    /// </summary>
    public bool DependsOnRounding { get; internal init; }

    /// <summary>
    /// Set when the problem has choices. A feasible outcome then holds all that an optimal one would, for the best plan
    /// found, and an analysis is that of the problem with the plan's choices fixed.
    /// </summary>
    public SearchReport? Search { get; internal init; }
}
