using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Output.Models;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Blend;

internal static class BlendModel
{
    public static LinearModel Of(SolveBlendRequest request)
    {
        var model = new LinearModel(maximises: true);
        ILookup<int, Term> uses = request.Blends.SelectMany((blend, index) =>
        {
            Variable made = model.Choose(
                $"make {NameOr(blend.Name, "blend", index)}",
                blend.Profit,
                blend.MinQuantity,
                blend.HasMaxQuantity ? blend.MaxQuantity : null);
            return Parts(blend).Select(part => (part.Ingredient, Term: new Term(made, part.Amount)));
        }).ToLookup(use => use.Ingredient, use => use.Term);
        foreach ((int index, Ingredient ingredient) in request.Ingredients.Index())
        {
            model.Require(
                $"stock {NameOr(ingredient.Name, "ingredient", index)}",
                uses[index],
                Relation.AtMost,
                ingredient.Stock);
        }

        return model;
    }

    /// <summary>What one unit of a blend takes of each ingredient that it takes any of.</summary>
    public static IEnumerable<(int Ingredient, double Amount)> Parts(V1.Blend blend) =>
        from part in (blend.Amounts is [] ? blend.Percentages : blend.Amounts).Index()
        where part.Item != 0
        select (
            blend.Ingredients is [] ? part.Index : blend.Ingredients[part.Index],
            blend.Amounts is [] ? Decimals.MovePoint(part.Item, -2) : part.Item);
}
