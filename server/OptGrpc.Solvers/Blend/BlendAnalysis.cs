using System.Numerics;

namespace OptGrpc.Solvers.Blend;

/// <summary>How one stock bears on the profit.</summary>
/// <param name="Used">What the plan takes.</param>
/// <param name="Left">What it leaves.</param>
/// <param name="ShadowPrice">The profit gained per extra unit of stock.</param>
/// <param name="StockRange">The stocks over which that price holds.</param>
public readonly record struct IngredientSensitivity(double Used, double Left, double ShadowPrice, Interval StockRange);

/// <summary>How one blend's profit bears on the plan.</summary>
/// <param name="ReducedCost">Its profit less its ingredients at their shadow prices.</param>
/// <param name="ProfitRange">The profits of this blend over which the plan stays best.</param>
public readonly record struct BlendSensitivity(double ReducedCost, Interval ProfitRange);

/// <summary>Exact numbers over a common denominator.</summary>
/// <param name="Numerators">One per number.</param>
/// <param name="Denominator">1 or more.</param>
public readonly record struct Fractions(IReadOnlyList<BigInteger> Numerators, BigInteger Denominator);

/// <summary>What the best plan owes to each stock and profit, and the exact numbers that prove it best.</summary>
public sealed class BlendAnalysis
{
    internal BlendAnalysis()
    {
    }

    /// <summary>One per ingredient, in order.</summary>
    public IReadOnlyList<IngredientSensitivity> Ingredients { get; internal init; } = [];

    /// <summary>One per blend, in order.</summary>
    public IReadOnlyList<BlendSensitivity> Blends { get; internal init; } = [];

    /// <summary>
    /// Whether the plan meets more limits than are needed to fix it. Then a shadow price whose range ends at the
    /// present stock may not hold on that side.
    /// </summary>
    public bool IsDegenerate { get; internal init; }

    /// <summary>The quantity of each blend.</summary>
    public Fractions ExactQuantities { get; internal init; }

    /// <summary>The shadow price of each ingredient.</summary>
    public Fractions ExactPrices { get; internal init; }
}
