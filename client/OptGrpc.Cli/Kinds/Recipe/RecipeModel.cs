using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Output.Models;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Recipe;

internal static class RecipeModel
{
    public static LinearModel Of(SolveRecipeRequest request)
    {
        var model = new LinearModel(maximises: false);
        ILookup<int, Term> contents = request.Ingredients.SelectMany((one, index) =>
        {
            Variable used = model.Choose(
                $"use {NameOr(one.Name, "ingredient", index)}",
                one.Cost,
                one.MinQuantity,
                one.HasMaxQuantity ? one.MaxQuantity : null);
            return one.Contents.Select(
                (content, i) => (Nutrient: one.Nutrients is [] ? i : one.Nutrients[i], Term: new Term(used, content)));
        }).ToLookup(part => part.Nutrient, part => part.Term);
        double Total(double level) => request.HasBatch ? Decimals.Multiply(level, request.Batch) : level;
        foreach ((int index, Nutrient nutrient) in request.Nutrients.Index())
        {
            string name = NameOr(nutrient.Name, "nutrient", index);
            if (nutrient.HasMin)
            {
                model.Require($"least {name}", contents[index], Relation.AtLeast, Total(nutrient.Min));
            }

            if (nutrient.HasMax)
            {
                model.Require($"most {name}", contents[index], Relation.AtMost, Total(nutrient.Max));
            }
        }

        if (request.HasBatch)
        {
            model.Require("batch", model.Variables.Select(used => new Term(used, 1)), Relation.Equal, request.Batch);
        }

        return model;
    }
}
