using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Checks a recipe's outcome, whichever it is.</summary>
internal static class RecipeProof
{
    public static void Check(SolveRecipeRequest request, SolveRecipeResponse response)
    {
        var model = new RecipeModel(request);
        Require(
            response.Conflict is not null == (response.Outcome == Outcome.Infeasible)
                && response.Unbounded is not null == (response.Outcome == Outcome.Unbounded)
                && response.Cost is not null == (response.Outcome == Outcome.Optimal),
            "the outcome is wrong");
        if (response.Conflict is { } conflict)
        {
            new RecipeConflictProof(model, conflict).Check();
        }
        else if (response.Unbounded is { } unbounded)
        {
            CheckUnbounded(model, unbounded);
        }
        else
        {
            Require(response.Analysis?.Certificate is not null, NoCertificate);
            new RecipeOptimumProof(model, response).Check();
        }
    }

    private static void CheckUnbounded(RecipeModel model, UnboundedRecipe unbounded)
    {
        model.RequireFeasible(model.Read(unbounded.Start));
        var direction = model.Read(unbounded.Direction);
        Require(model.Cost(direction).Sign < 0, "the unbounded ingredients do not lower the cost");
        Require(!model.Request.HasBatch, "the batch limits the unbounded ingredients");
        foreach (int index in unbounded.Direction.Ingredients)
        {
            Require(!model.Request.Ingredients[index].HasMaxQuantity, "ingredients[{0}] has a maximum", index);
        }

        foreach (var (index, nutrient) in model.Request.Nutrients.Index())
        {
            int change = direction.Totals[index].Sign;
            Require(
                !(change > 0 && nutrient.HasMax) && !(change < 0 && nutrient.HasMin),
                "nutrients[{0}] limits the unbounded ingredients",
                index);
        }
    }
}
