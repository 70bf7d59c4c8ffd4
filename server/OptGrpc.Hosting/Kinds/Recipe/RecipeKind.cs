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

    public static SolveRecipeResponse Solve(SolveRecipeRequest request, SolveContext<SolveRecipeResponse> context)
    {
        var result =
            Solver.RecipeSolver.Solve(ToProblem(request, context), request.Detail.ToSolver(), context.Cancellation);
        return ToMessage(result, request, context.Cancellation);
    }

    public static ProblemSize Measure(SolveRecipeRequest request)
    {
        var estimator = new Solvers.ProgramEstimator(request.Nutrients.Count + 1, request.Ingredients.Count);
        foreach (var ingredient in request.Ingredients)
        {
            estimator.AddEntries(ingredient.Contents.AsSpan());
            estimator.AddNumber(ingredient.Cost);
            estimator.AddNumber(ingredient.MinQuantity);
            estimator.AddNumber(ingredient.MaxQuantity);
        }

        foreach (var nutrient in request.Nutrients)
        {
            estimator.AddNumber(nutrient.Min);
            estimator.AddNumber(nutrient.Max);
        }

        estimator.AddNumber(request.Batch);
        return ProblemSize.Of(estimator.Estimate(request.Detail == Detail.Analysis, request.SkipRanges, isBlend: false))
            .WithSearch(request.Ingredients.Any(ingredient => ingredient.Integer));
    }

    private static SolveRecipeResponse ToMessage(
        Solver.RecipeResult result, SolveRecipeRequest request, CancellationToken cancellation)
    {
        var response = RecipeMessages.ToMessage(result, request, cancellation);
        if (result.DependsOnRounding)
        {
            response.DependsOnRounding = true;
        }

        response.Explanation = RecipeExplanation.Of(request, response);
        return response;
    }

    private static Solver.RecipeProblem ToProblem(
        SolveRecipeRequest request, SolveContext<SolveRecipeResponse> context) => new(
        request.Nutrients.ToArray(nutrient =>
            new Solver.Nutrient(nutrient.HasMin ? nutrient.Min : null, nutrient.HasMax ? nutrient.Max : null)),
        request.Ingredients.ToArray(
            ingredient => new Solver.RecipeIngredient(ingredient.Cost, ingredient.Contents.AsMemory())
            {
                Nutrients = ingredient.Nutrients.AsMemory(),
                MinQuantity = ingredient.MinQuantity,
                MaxQuantity = ingredient.HasMaxQuantity ? ingredient.MaxQuantity : null,
                IsInteger = ingredient.Integer,
            }))
        {
            Batch = request.HasBatch ? request.Batch : null,
            SkipRanges = request.SkipRanges,
            Allowance = request.HasAllowance ? request.Allowance : null,
            Search = request.Search?.ToSolver(),
            Host = context.Host,
            Progress = context.ProgressOf<Solver.RecipeResult>(each => ToMessage(each, request, context.Cancellation)),
        };
}
