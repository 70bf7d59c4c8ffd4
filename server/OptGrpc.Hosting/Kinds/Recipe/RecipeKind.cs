using OptGrpc.Hosting.Kinds.LinearProgramming;
using OptGrpc.V1;
using Solver = OptGrpc.Solvers.Recipe;

namespace OptGrpc.Hosting.Kinds.Recipe;

/// <summary>Takes a recipe request to its solver, and the result back to the contract.</summary>
internal static class RecipeKind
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
        Sample = () => new()
        {
            Nutrients = { new Nutrient { Min = 7 } },
            Ingredients = { new RecipeIngredient { Contents = { 2 }, Cost = 1.5 } },
        },
    };

    public static SolveRecipeResponse Solve(SolveRecipeRequest request, CancellationToken cancellation)
    {
        var result = Solver.RecipeSolver.Solve(ToProblem(request), request.Detail.ToSolver(), cancellation);
        var response = RecipeMessages.ToMessage(result, request, cancellation);
        if (result.DependsOnRounding)
        {
            response.DependsOnRounding = true;
        }

        response.Explanation = response.Outcome == Outcome.Optimal ? "" : RecipeExplanation.Of(request, response);
        return response;
    }

    public static ProblemSize Measure(SolveRecipeRequest request)
    {
        var shape = new ProgramShape(request.Nutrients.Count + 1, request.Ingredients.Count);
        foreach (var ingredient in request.Ingredients)
        {
            shape.AddColumn(ingredient.Contents, ingredient.Cost, ingredient.MinQuantity, ingredient.MaxQuantity);
        }

        foreach (var nutrient in request.Nutrients)
        {
            shape.AddBound(nutrient.Min);
            shape.AddBound(nutrient.Max);
        }

        shape.AddBound(request.Batch);
        return shape.Estimate(request.Detail, request.SkipRanges, isOftenExact: true);
    }

    private static Solver.RecipeProblem ToProblem(SolveRecipeRequest request) => new(
        request.Nutrients.ToArray(nutrient =>
            new Solver.Nutrient(nutrient.HasMin ? nutrient.Min : null, nutrient.HasMax ? nutrient.Max : null)),
        request.Ingredients.ToArray(
            ingredient => new Solver.RecipeIngredient(ingredient.Cost, ingredient.Contents.AsMemory())
            {
                Nutrients = ingredient.Nutrients.AsMemory(),
                MinQuantity = ingredient.MinQuantity,
                MaxQuantity = ingredient.HasMaxQuantity ? ingredient.MaxQuantity : null,
            }))
    {
        Batch = request.HasBatch ? request.Batch : null,
        SkipRanges = request.SkipRanges,
        Allowance = request.HasAllowance ? request.Allowance : null,
    };
}
