using System.Numerics;

namespace OptGrpc.Solvers.Recipe;

/// <summary>Which of a problem's limits is meant.</summary>
public enum RecipeLimit
{
    /// <summary>A nutrient's least level.</summary>
    NutrientMin,

    /// <summary>A nutrient's greatest level.</summary>
    NutrientMax,

    /// <summary>An ingredient's least quantity.</summary>
    IngredientMin,

    /// <summary>An ingredient's greatest quantity.</summary>
    IngredientMax,
}

/// <summary>One limit of a conflict.</summary>
public sealed class ConflictingLimit
{
    internal ConflictingLimit()
    {
    }

    /// <summary>Which limit of the nutrient or ingredient.</summary>
    public RecipeLimit Limit { get; internal init; }

    /// <summary>The index of that nutrient or ingredient.</summary>
    public int Index { get; internal init; }

    /// <summary>Its weight in the proof: 1 or more.</summary>
    public BigInteger Multiplier { get; internal init; }

    /// <summary>
    /// Quantities that keep the batch and the conflict's other limits. Set with <see cref="Detail.Analysis"/> when
    /// the conflict has at most 100 limits.
    /// </summary>
    public Fractions? RecipeWithout { get; internal init; }
}

/// <summary>Limits that no recipe can keep together.</summary>
/// <remarks>
/// The batch, and that quantities are 0 or more, are taken as given. Read each limit as "sum ≥ bound", and add them
/// and the batch with their multipliers: no ingredient has a positive coefficient, and yet the bound is positive.
/// </remarks>
public sealed class RecipeConflict
{
    internal RecipeConflict()
    {
    }

    /// <summary>Nutrients' limits first, each kind of thing by ascending index.</summary>
    public IReadOnlyList<ConflictingLimit> Limits { get; internal init; } = [];

    /// <summary>The weight of "sum of quantities = batch" in the proof: of any sign, or 0.</summary>
    public BigInteger BatchMultiplier { get; internal init; }

    /// <summary>
    /// False when, without any one of the limits, the rest can be kept. True for a conflict of over 100 limits that was
    /// too long to narrow down that far.
    /// </summary>
    public bool IsReducible { get; internal init; }

    /// <summary>By how much the limits are missed. Null only if there are none.</summary>
    public Shortfall? Shortfall { get; internal init; }
}
