namespace OptGrpc.Solvers.Recipe;

/// <summary>Why the cost has no floor: any multiple of the direction can be added to the start.</summary>
public sealed class UnboundedRecipe
{
    internal UnboundedRecipe(Fractions direction, Fractions start) => (Direction, Start) = (direction, start);

    /// <summary>A quantity of each ingredient, which together have a negative cost.</summary>
    public Fractions Direction { get; }

    /// <summary>A recipe that keeps every limit.</summary>
    public Fractions Start { get; }
}

/// <summary>The answer to a recipe problem.</summary>
public sealed class RecipeResult
{
    internal RecipeResult()
    {
    }

    /// <summary>Optimal, infeasible or unbounded; with choices, perhaps feasible or unknown.</summary>
    public Outcome Outcome { get; internal init; }

    /// <summary>The least cost, whose value lies within <see cref="CostBounds"/>. Null unless optimal.</summary>
    public Total? Cost { get; internal init; }

    /// <summary>Proven to hold the true optimum when optimal, each end read as its shortest decimal.</summary>
    public Interval CostBounds { get; internal init; }

    /// <summary>
    /// How much of each ingredient to use. They keep each limit, and cost the total, to one part in 10^9 of the
    /// amounts involved. Empty with <see cref="Detail.Total"/>, or unless optimal.
    /// </summary>
    public IReadOnlyList<double> Quantities { get; internal init; } = [];

    /// <summary>Each quantity as a fraction of their sum; all 0 when that is 0.</summary>
    public IReadOnlyList<double> Shares { get; internal init; } = [];

    /// <summary>The level of each nutrient. Empty with <see cref="Detail.Total"/>, or unless optimal.</summary>
    public IReadOnlyList<double> Levels { get; internal init; } = [];

    /// <summary>Set when infeasible.</summary>
    public RecipeConflict? Conflict { get; internal init; }

    /// <summary>Set when unbounded.</summary>
    public UnboundedRecipe? Unbounded { get; internal init; }

    /// <summary>Set with <see cref="Detail.Analysis"/> when optimal.</summary>
    public RecipeAnalysis? Analysis { get; internal init; }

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
