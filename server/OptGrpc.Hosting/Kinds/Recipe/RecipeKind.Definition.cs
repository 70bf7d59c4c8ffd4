using OptGrpc.V1;

namespace OptGrpc.Hosting.Kinds.Recipe;

internal static partial class RecipeKind
{
    public static IProblemKind Definition { get; } = new ProblemKind<SolveRecipeRequest, SolveRecipeResponse>
    {
        Name = "recipe",
        UnaryMethod = "SolveRecipe",
        ItemField = BatchItem.RecipeFieldNumber,
        EntryLists =
        [
            new(SolveRecipeRequest.NutrientsFieldNumber),
            new(SolveRecipeRequest.IngredientsFieldNumber, IndexField: RecipeIngredient.NutrientsFieldNumber),
        ],
        Parser = SolveRecipeRequest.Parser,
        ToItem = request => new() { Recipe = request },
        FromItem = item => item.Recipe,
        ToResult = response => new() { Recipe = response },
        FromResult = result => result.Recipe,
        Outcome = response => response.Outcome,
        Measure = Measure,
        Solve = Solve,
    };
}
