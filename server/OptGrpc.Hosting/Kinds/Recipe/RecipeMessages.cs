using OptGrpc.Hosting.Kinds.LinearProgramming;
using OptGrpc.V1;
using Fractions = OptGrpc.Solvers.Blend.Fractions;
using Solver = OptGrpc.Solvers.Recipe;

namespace OptGrpc.Hosting.Kinds.Recipe;

/// <summary>Writes a recipe's result as the contract's messages.</summary>
internal static class RecipeMessages
{
    public static SolveRecipeResponse ToMessage(
        Solver.RecipeResult result, SolveRecipeRequest request, CancellationToken cancellation) => new()
        {
            Outcome = result.Outcome.ToMessage(),
            Cost = result.Cost?.ToMessage(),
            CostBounds = result.Cost is null ? null : result.CostBounds.ToMessage(),
            Quantities = { result.Quantities },
            Levels = { result.Levels },
            Shares = { result.Shares },
            Conflict = result.Conflict is { } conflict ? ToMessage(conflict, cancellation) : null,
            Unbounded = result.Unbounded is { Direction: var direction, Start: var start }
                ? new() { Direction = ToMessage(direction, cancellation), Start = ToMessage(start, cancellation) }
                : null,
            Analysis = result.Analysis is { } analysis ? ToMessage(analysis, request.HasBatch, cancellation) : null,
            Search = result.Search?.ToMessage(cancellation),
        };

    private static ExactQuantities ToMessage(Fractions quantities, CancellationToken cancellation)
    {
        var exact = quantities.ToMessage(cancellation);
        return new()
        {
            Ingredients = { exact.Indexes },
            Numerators = { exact.Numerators },
            Denominator = exact.Denominator,
        };
    }

    private static RecipeConflict ToMessage(Solver.RecipeConflict conflict, CancellationToken cancellation)
    {
        var message = new RecipeConflict
        {
            BatchMultiplier = conflict.BatchMultiplier.ToDigits(),
            Shortfall = conflict.Shortfall?.ToMessage(),
        };
        if (conflict.IsReducible)
        {
            message.Reducible = true;
        }

        message.Limits.Fill(
            conflict.Limits,
            each => new()
            {
                Limit = each.Limit switch
                {
                    Solver.RecipeLimit.NutrientMin => RecipeLimit.NutrientMin,
                    Solver.RecipeLimit.NutrientMax => RecipeLimit.NutrientMax,
                    Solver.RecipeLimit.IngredientMin => RecipeLimit.IngredientMin,
                    _ => RecipeLimit.IngredientMax,
                },
                Index = each.Index,
                Multiplier = each.Multiplier.ToDigits(),
                RecipeWithout = each.RecipeWithout is { } recipe ? ToMessage(recipe, cancellation) : null,
            },
            cancellation);
        return message;
    }

    private static RecipeAnalysis ToMessage(
        Solver.RecipeAnalysis analysis, bool hasBatch, CancellationToken cancellation)
    {
        var (prices, denominator) = analysis.ExactPrices;
        var certificate = new RecipeCertificate
        {
            Quantities = ToMessage(analysis.ExactQuantities, cancellation),
            BatchPriceNumerator = hasBatch ? prices[^1].ToDigits() : "0",
            PriceDenominator = denominator.ToDigits(),
        };
        certificate.PriceNumerators.Fill(
            [.. prices.Take(analysis.Nutrients.Count)], ExactMapping.ToDigits, cancellation);

        var message = new RecipeAnalysis { Certificate = certificate, Degenerate = analysis.IsDegenerate };
        message.Nutrients.Fill(analysis.Nutrients, ToMessage, cancellation);
        message.Ingredients.Fill(analysis.Ingredients, ToMessage, cancellation);
        return message;
    }

    private static NutrientSensitivity ToMessage(Solver.NutrientSensitivity nutrient) => new()
    {
        Binding = nutrient.Binding.ToMessage(),
        ShadowPrice = nutrient.ShadowPrice,
        LimitRange = nutrient.LimitRange?.ToMessage(),
    };

    private static RecipeIngredientSensitivity ToMessage(Solver.RecipeIngredientSensitivity ingredient)
    {
        var message = new RecipeIngredientSensitivity
        {
            Binding = ingredient.Binding.ToMessage(),
            ReducedCost = ingredient.ReducedCost,
            LimitRange = ingredient.LimitRange?.ToMessage(),
            CostRange = ingredient.CostRange?.ToMessage(),
        };
        if (ingredient.EntryCost is { } entryCost)
        {
            message.EntryCost = entryCost;
        }

        return message;
    }
}
