using OptGrpc.V1;
using static OptGrpc.Client.Models.LinearModel;

namespace OptGrpc.Client.Models;

/// <summary>A variable per blend, and a row per ingredient.</summary>
internal static class BlendModel
{
    /// <summary>The model with the request's own optimum. Fixed costs cannot bound a profit that has no end.</summary>
    public static LinearModel Of(SolveBlendRequest request) =>
        request.Blends.Any(EarnsWithoutLimit) ? WithoutFixedCosts(request) : WithFixedCosts(request);

    /// <summary>The model with a yes/no for each fixed cost, as <see cref="SolveBlendRequest"/> sets out.</summary>
    public static LinearModel WithFixedCosts(SolveBlendRequest request)
    {
        LinearModel model = WithoutFixedCosts(request);
        foreach ((int index, Blend blend) in request.Blends.Index().Where(each => each.Item.FixedCost > 0))
        {
            string name = NameOr(blend.Name, "blend", index);
            int isMade = model.AddChoice($"set up {name}", -blend.FixedCost);
            model.AddLink($"made {name}", [index], MaxQuantity(request, blend), isMade);
        }

        return model;
    }

    public static LinearModel WithoutFixedCosts(SolveBlendRequest request)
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
                blend is { MinQuantity: >= 0, FixedCost: >= 0 } && !(max < blend.MinQuantity)
                    && (blend.Amounts.Count == 0 || blend.Percentages.Count == 0));
            string name = $"make {NameOr(blend.Name, "blend", index)}";
            model.AddVariable(name, blend.Profit, blend.MinQuantity, max, blend.Integer);
            foreach ((int ingredient, double part) in Parts(blend, request.Ingredients.Count))
            {
                PackedRow.RequireWellFormed(part > 0);
                model.Rows[ingredient].Terms.Add(Term.Of(index, part, Places(blend)));
            }
        }

        return model;
    }

    /// <summary>A blend's amounts or percentages that are not 0, as they are given.</summary>
    public static IEnumerable<(int Ingredient, double Part)> Parts(Blend blend, int ingredientCount) =>
        PackedRow.Entries(blend.Amounts is [] ? blend.Percentages : blend.Amounts, blend.Ingredients, ingredientCount);

    public static bool EarnsWithoutLimit(Blend blend) =>
        blend is { Profit: > 0, HasMaxQuantity: false } && blend.Amounts.Concat(blend.Percentages).All(x => x == 0);

    private static int Places(Blend blend) => blend.Amounts.Count > 0 ? 0 : 2;

    /// <summary>A quantity that some best plan does not exceed.</summary>
    private static double MaxQuantity(SolveBlendRequest request, Blend blend) => Parts(blend, request.Ingredients.Count)
        .Select(each => Exact.Ceiling(
            Exact.Of(request.Ingredients[each.Ingredient].Stock), Term.Of(0, each.Part, Places(blend)).Coefficient))
        .Concat(blend.HasMaxQuantity ? [Exact.Of(blend.MaxQuantity)] : [])
        .DefaultIfEmpty(Exact.Of(blend.MinQuantity))
        .Aggregate((least, limit) => limit <= least ? limit : least)
        .ToWholeDoubleAbove();
}
