using OptGrpc.Hosting.Kinds.LinearProgramming;
using OptGrpc.V1;
using static OptGrpc.Hosting.Kinds.Wording;

namespace OptGrpc.Hosting.Kinds.Recipe;

/// <summary>Says why a recipe problem has no answer, in the caller's names.</summary>
internal static class RecipeExplanation
{
    public static string Of(SolveRecipeRequest request, SolveRecipeResponse response) => response switch
    {
        { Conflict: { } conflict } => Of(request, conflict),
        { Unbounded: { } ray } => Of(request, ray),
        _ => SearchMapping.Explain(response.Search, response.Outcome, "in whole units"),
    };

    private static string Of(SolveRecipeRequest request, RecipeConflict conflict)
    {
        if (conflict.Limits.Count == 0)
        {
            return Text($"There are no ingredients to make a batch of {request.Batch} from.");
        }

        return ConflictWording.Describe(
            request.HasBatch ? Text($"No batch of {request.Batch}") : "No recipe",
            conflict.Limits.Count,
            index => Describe(request, conflict.Limits[index]),
            conflict.Reducible,
            conflict.Shortfall);
    }

    private static NamedLimit Describe(SolveRecipeRequest request, ConflictingLimit limit)
    {
        bool isMin = limit.Limit is RecipeLimit.NutrientMin or RecipeLimit.IngredientMin;
        if (limit.Limit is RecipeLimit.NutrientMin or RecipeLimit.NutrientMax)
        {
            var nutrient = request.Nutrients[limit.Index];
            double level = isMin ? nutrient.Min : nutrient.Max;
            return NamedLimit.At(Name("nutrient", limit.Index, nutrient.Name), isMin, level);
        }

        var ingredient = request.Ingredients[limit.Index];
        string name = Name("ingredient", limit.Index, ingredient.Name);
        string amount = isMin ? Text($"at least {ingredient.MinQuantity}") : Text($"at most {ingredient.MaxQuantity}");
        return new(name, isMin, $"{amount} of {name}");
    }

    private static string Of(SolveRecipeRequest request, UnboundedRecipe unbounded)
    {
        var causes = unbounded.Direction.Ingredients;
        return "The cost has no floor: more of "
            + List(causes, "ingredient", index => request.Ingredients[index].Name)
            + Verb(causes, "", " together")
            + " always lowers it, and breaks no limit.";
    }
}
