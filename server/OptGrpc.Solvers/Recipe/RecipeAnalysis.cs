namespace OptGrpc.Solvers.Recipe;

/// <summary>Which of its limits a level or a quantity meets exactly.</summary>
public enum Binding
{
    /// <summary>Neither.</summary>
    None,

    /// <summary>The minimum. A minimum quantity of 0 does not count.</summary>
    Min,

    /// <summary>The maximum.</summary>
    Max,

    /// <summary>Both, which are equal. A price and its range are then for moving the two together.</summary>
    Both,
}

/// <summary>How one nutrient's limits bear on the cost.</summary>
public readonly record struct NutrientSensitivity
{
    /// <summary>The limit that its level meets.</summary>
    public Binding Binding { get; internal init; }

    /// <summary>The change in cost as that limit rises by 1.</summary>
    public double ShadowPrice { get; internal init; }

    /// <summary>The values of that limit over which this holds. Null if none is met, or ranges are skipped.</summary>
    public Interval? LimitRange { get; internal init; }
}

/// <summary>How one ingredient's cost and limits bear on the recipe.</summary>
public readonly record struct RecipeIngredientSensitivity
{
    /// <summary>The limit that its quantity meets.</summary>
    public Binding Binding { get; internal init; }

    /// <summary>The change in cost per further unit used.</summary>
    public double ReducedCost { get; internal init; }

    /// <summary>The values of that limit over which this holds. Null if none is met, or ranges are skipped.</summary>
    public Interval? LimitRange { get; internal init; }

    /// <summary>The costs of this ingredient over which the recipe stays best. Null if ranges are skipped.</summary>
    public Interval? CostRange { get; internal init; }

    /// <summary>
    /// It must be cheaper than this before more is worth using. Null unless it is at its minimum and may rise.
    /// </summary>
    public double? EntryCost { get; internal init; }
}

/// <summary>What the best recipe owes to each limit and cost, and the exact numbers that prove it best.</summary>
public sealed class RecipeAnalysis
{
    internal RecipeAnalysis()
    {
    }

    /// <summary>One per nutrient, in order.</summary>
    public IReadOnlyList<NutrientSensitivity> Nutrients { get; internal init; } = [];

    /// <summary>One per ingredient, in order.</summary>
    public IReadOnlyList<RecipeIngredientSensitivity> Ingredients { get; internal init; } = [];

    /// <summary>
    /// Whether the recipe meets more limits than are needed to fix it. Then a price whose range ends at the present
    /// limit may not hold on that side.
    /// </summary>
    public bool IsDegenerate { get; internal init; }

    /// <summary>The quantity of each ingredient.</summary>
    public Fractions ExactQuantities { get; internal init; }

    /// <summary>The price of a unit of each nutrient's total, and last that of the batch if there is one.</summary>
    public Fractions ExactPrices { get; internal init; }
}
