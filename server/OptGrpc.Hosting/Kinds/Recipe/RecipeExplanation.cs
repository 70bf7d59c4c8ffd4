using OptGrpc.V1;
using static OptGrpc.Hosting.Kinds.Wording;

namespace OptGrpc.Hosting.Kinds.Recipe;

/// <summary>Says why a recipe problem has no answer, in the caller's names.</summary>
internal static class RecipeExplanation
{
    // More than other lists name, because a conflict makes sense only as a whole.
    private const int MostLimitsNamed = 12;

    public static string Of(SolveRecipeRequest request, SolveRecipeResponse response) =>
        response.Conflict is { } conflict ? Of(request, conflict) : Of(request, response.Unbounded);

    private static string Of(SolveRecipeRequest request, RecipeConflict conflict)
    {
        if (conflict.Limits.Count == 0)
        {
            return Text($"There are no ingredients to make a batch of {request.Batch} from.");
        }

        List<string> limits = [.. conflict.Limits.Take(MostLimitsNamed).Select(limit => Describe(request, limit))];
        if (conflict.Limits.Count - MostLimitsNamed is > 0 and int unnamed)
        {
            limits.Add(Text($"{unnamed} more {(unnamed == 1 ? "limit" : "limits")}"));
        }

        string subject = request.HasBatch ? Text($"No batch of {request.Batch}") : "No recipe";
        return $"{subject} can have {All(limits)}."
            + (limits.Count == 1 ? "" : " Without any one of these limits, the others can be kept.");
    }

    private static string Describe(SolveRecipeRequest request, ConflictingLimit limit)
    {
        int index = limit.Index;
        string Nutrient() => Name("nutrient", index, request.Nutrients[index].Name);
        string Ingredient() => Name("ingredient", index, request.Ingredients[index].Name);
        return limit.Limit switch
        {
            RecipeLimit.NutrientMin => Text($"{Nutrient()} at {request.Nutrients[index].Min} or more"),
            RecipeLimit.NutrientMax => Text($"{Nutrient()} at {request.Nutrients[index].Max} or less"),
            RecipeLimit.IngredientMin => Text($"at least {request.Ingredients[index].MinQuantity} of {Ingredient()}"),
            _ => Text($"at most {request.Ingredients[index].MaxQuantity} of {Ingredient()}"),
        };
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
