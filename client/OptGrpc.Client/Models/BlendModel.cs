using OptGrpc.V1;
using static OptGrpc.Client.Models.LinearModel;

namespace OptGrpc.Client.Models;

/// <summary>A variable per blend, and a row per ingredient.</summary>
internal static class BlendModel
{
    public static LinearModel Of(SolveBlendRequest request)
    {
        var model = new LinearModel(maximizes: true)
        {
            VariableField = index => $"blends[{index}]",
            RowField = index => $"ingredients[{index}]",
        };
        foreach ((int index, Ingredient ingredient) in request.Ingredients.Index())
        {
            PackedRow.RequireWellFormed(ingredient.Stock >= 0);
            model.AddRow($"stock {NameOr(ingredient.Name, "ingredient", index)}", [], max: ingredient.Stock);
        }

        foreach ((int index, Blend blend) in request.Blends.Index())
        {
            double? max = blend.HasMaxQuantity ? blend.MaxQuantity : null;
            PackedRow.RequireWellFormed(
                blend.MinQuantity >= 0 && !(max < blend.MinQuantity)
                    && (blend.Amounts.Count == 0 || blend.Percentages.Count == 0));
            model.AddVariable($"make {NameOr(blend.Name, "blend", index)}", blend.Profit, blend.MinQuantity, max);
            foreach ((int ingredient, double part) in Parts(blend, request.Ingredients.Count))
            {
                PackedRow.RequireWellFormed(part > 0);
                model.Rows[ingredient].Terms.Add(Term.Of(index, part, places: blend.Amounts.Count > 0 ? 0 : 2));
            }
        }

        return model;
    }

    /// <summary>A blend's amounts or percentages that are not 0, as they are given.</summary>
    public static IEnumerable<(int Ingredient, double Part)> Parts(Blend blend, int ingredientCount) =>
        PackedRow.Entries(blend.Amounts is [] ? blend.Percentages : blend.Amounts, blend.Ingredients, ingredientCount);
}
