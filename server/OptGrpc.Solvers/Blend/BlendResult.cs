namespace OptGrpc.Solvers.Blend;

/// <summary>The numbers from one end to the other, both included. An infinite end is no limit.</summary>
/// <param name="Lower">The least number.</param>
/// <param name="Upper">The greatest number.</param>
public readonly record struct Interval(double Lower, double Upper);

/// <summary>An ingredient of which the minimum quantities take more than its stock.</summary>
/// <param name="Ingredient">Its index.</param>
/// <param name="Required">What the minimum quantities take.</param>
/// <param name="Blends">The blends whose minimum takes some of it, ascending.</param>
public readonly record struct StockShortage(int Ingredient, double Required, IReadOnlyList<int> Blends);

/// <summary>The answer to a blend problem.</summary>
public sealed class BlendResult
{
    internal BlendResult()
    {
    }

    /// <summary>Optimal, infeasible or unbounded; with choices, perhaps feasible or unknown.</summary>
    public Outcome Outcome { get; internal set; }

    /// <summary>The greatest profit. Null unless optimal.</summary>
    public Total? Profit { get; internal init; }

    /// <summary>The fixed costs of the blends that are made, which the profit has paid. Null if none has any.</summary>
    public Total? FixedCost { get; internal set; }

    /// <summary>Proven to hold the true optimum when optimal, each end read as its shortest decimal.</summary>
    public Interval ProfitBounds { get; internal init; }

    /// <summary>
    /// How much of each blend to make. They keep within stock, and earn the profit, to one part in 10^9 of the
    /// amounts involved. Empty with <see cref="Detail.Total"/>, or unless optimal.
    /// </summary>
    public IReadOnlyList<double> Quantities { get; internal init; } = [];

    /// <summary>Every ingredient that cannot cover the minimum quantities. Empty unless infeasible.</summary>
    public IReadOnlyList<StockShortage> Shortages { get; internal init; } = [];

    /// <summary>Every profitable blend that takes nothing and has no maximum. Empty unless unbounded.</summary>
    public IReadOnlyList<int> UnboundedBlends { get; internal init; } = [];

    /// <summary>Set with <see cref="Detail.Analysis"/> when optimal.</summary>
    public BlendAnalysis? Analysis { get; internal init; }

    /// <summary>
    /// Whether an allowance of 1e-9 would change the outcome, or move the total by more than a millionth. False when
    /// the problem has an allowance.
    /// </summary>
    public bool DependsOnRounding { get; internal set; }

    /// <summary>
    /// Set when the problem has choices. A feasible outcome then holds all that an optimal one would, for the best plan
    /// found, and an analysis is that of the problem with the plan's choices fixed.
    /// </summary>
    public SearchReport? Search { get; internal set; }
}
