using OptGrpc.V1;
using static OptGrpc.Client.Models.LinearModel;

namespace OptGrpc.Client.Models;

/// <summary>A variable per ingredient, a row per nutrient for its total content, and last any batch.</summary>
internal static class RecipeModel
{
    public static LinearModel Of(SolveRecipeRequest request)
    {
        PackedRow.RequireWellFormed(!request.HasBatch || request.Batch > 0);
        int nutrientCount = request.Nutrients.Count;
        var model = new LinearModel(maximizes: false)
        {
            VariableField = index => $"ingredients[{index}]",
            RowField = index => index < nutrientCount ? $"nutrients[{index}]" : "the batch",
        };
        foreach ((int index, Nutrient nutrient) in request.Nutrients.Index())
        {
            PackedRow.RequireWellFormed(!(nutrient.HasMin && nutrient.HasMax && nutrient.Min > nutrient.Max));
            var levels = Limits.Of(nutrient.HasMin ? nutrient.Min : null, nutrient.HasMax ? nutrient.Max : null);
            string side = nutrient.HasMin == nutrient.HasMax ? "" : nutrient.HasMin ? "least " : "most ";
            var totals = new Limits(levels.Min * Batch(request), levels.Max * Batch(request));
            model.Rows.Add(new(side + NameOr(nutrient.Name, "nutrient", index), totals, []));
        }

        foreach ((int index, RecipeIngredient one) in request.Ingredients.Index())
        {
            double? max = one.HasMaxQuantity ? one.MaxQuantity : null;
            PackedRow.RequireWellFormed(one.MinQuantity >= 0 && !(max < one.MinQuantity));
            string name = $"use {NameOr(one.Name, "ingredient", index)}";
            model.AddVariable(name, one.Cost, one.MinQuantity, max, one.Integer);
            foreach ((int nutrient, double content) in PackedRow.Entries(one.Contents, one.Nutrients, nutrientCount))
            {
                model.Rows[nutrient].Terms.Add(Term.Of(index, content));
            }
        }

        if (request.HasBatch)
        {
            IEnumerable<Term> all = model.Variables.Select((_, index) => Term.Of(index, 1));
            model.AddRow("batch", all, request.Batch, request.Batch);
        }

        return model;
    }

    /// <summary>1 without a batch, so that a total is always a level times this.</summary>
    public static Exact Batch(SolveRecipeRequest request) => request.HasBatch ? Exact.Of(request.Batch) : Exact.One;
}
