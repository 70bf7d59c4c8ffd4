using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Checks that limits conflict and that each is needed, as <see cref="RecipeConflict"/> sets out.</summary>
internal sealed class RecipeConflictProof(RecipeModel model, RecipeConflict conflict)
{
    private const int MostLimitsWithRecipes = 100;

    public void Check()
    {
        var indexes = conflict.Limits.ToLookup(IsOfNutrient, limit => limit.Index);
        Mark(indexes[true], model.Request.Nutrients.Count, "the conflict");
        Mark(indexes[false], model.Request.Ingredients.Count, "the conflict");
        CheckContradiction();

        bool needsRecipes = model.Request.Detail == Detail.Analysis && conflict.Limits.Count <= MostLimitsWithRecipes;
        foreach (var (place, limit) in conflict.Limits.Index())
        {
            if (needsRecipes || limit.RecipeWithout is not null)
            {
                var mix = model.Read(limit.RecipeWithout);
                var others = conflict.Limits.Where((_, other) => other != place);
                Require(
                    model.KeepsBatch(mix) && others.All(each => Keeps(mix, each)),
                    "conflict.limits[{0}] is not shown to be needed",
                    place);
            }
        }
    }

    private static bool IsOfNutrient(ConflictingLimit limit) =>
        limit.Limit is RecipeLimit.NutrientMin or RecipeLimit.NutrientMax;

    /// <summary>1 for a minimum and −1 for a maximum: the factor that turns the limit into "sum ≥ bound".</summary>
    private static int Sense(ConflictingLimit limit) =>
        limit.Limit is RecipeLimit.NutrientMin or RecipeLimit.IngredientMin ? 1 : -1;

    private Exact Bound(ConflictingLimit limit)
    {
        var bound = limit.Limit switch
        {
            RecipeLimit.NutrientMin => model.TotalLimits(limit.Index).Min,
            RecipeLimit.NutrientMax => model.TotalLimits(limit.Index).Max,
            RecipeLimit.IngredientMin => model.QuantityLimits(limit.Index).Min,
            RecipeLimit.IngredientMax => model.QuantityLimits(limit.Index).Max,
            _ => null,
        };
        Require(bound is not null, "the conflict names a limit that the request does not have");
        return bound.Value;
    }

    private bool Keeps(RecipeMix mix, ConflictingLimit limit)
    {
        var sum = (IsOfNutrient(limit) ? mix.Totals : mix.Quantities)[limit.Index];
        return Sense(limit) * (sum - (Bound(limit) * mix.Denominator)).Sign >= 0;
    }

    private void CheckContradiction()
    {
        var batchWeight = Exact.Parse(conflict.BatchMultiplier);
        Require(model.Request.HasBatch || batchWeight.Sign == 0, "the conflict relies on a batch, and there is none");
        var nutrientWeights = new Exact[model.Request.Nutrients.Count];
        var ingredientWeights = new Exact[model.Request.Ingredients.Count];
        var bound = batchWeight * model.Batch;
        foreach (var (place, limit) in conflict.Limits.Index())
        {
            var multiplier = Exact.Parse(limit.Multiplier);
            Require(multiplier.Sign > 0, "the multiplier of conflict.limits[{0}] is not positive", place);
            (IsOfNutrient(limit) ? nutrientWeights : ingredientWeights)[limit.Index] = multiplier * Sense(limit);
            bound += multiplier * Sense(limit) * Bound(limit);
        }

        Require(bound.Sign > 0, "the limits are not shown to conflict");
        foreach (var (index, weight) in ingredientWeights.Index())
        {
            var coefficient = model.Weigh(index, nutrientWeights) + weight + batchWeight;
            Require(coefficient.Sign <= 0, "more of ingredients[{0}] may resolve the conflict", index);
        }
    }
}
