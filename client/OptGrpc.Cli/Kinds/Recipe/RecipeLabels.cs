using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Recipe;

internal static class RecipeLabels
{
    public static readonly Label Cost = new("Cost", "((unit|purchase) )?(cost|price)s?");

    public static readonly Label Min = new(
        "Min",
        Label.Qualified("min|minimum"),
        @"min(imum|\.)? (daily )?(level|content|inclusion|intake|requirements?|required|servings|spec|use)"
            + "|lower( bound| limit)?|at least|(daily )?(required|requirements?|needs?|needed)")
    {
        Signs = Signs.AtLeast,
    };

    public static readonly Label Max = new(
        "Max",
        Label.Qualified("max|maximum"),
        @"max(imum|\.)? (daily )?(level|content|inclusion|intake|allowed|servings|spec|use|available)"
            + "|upper( bound| limit)?|at most|(inclusion )?limit|available|availability|(in )?stock|on hand|inventory")
    {
        Signs = Signs.AtMost,
    };

    public static readonly Label Batch = new("Batch", "batch( (size|weight|quantity))?");

    /// <summary>A mix that people list among the ingredients, to compare with.</summary>
    public static readonly Label KnownMix =
        new("Current mix", "(current|existing|present|final|optimal|resulting) (mix|recipe|ration|formula|diet)");
}
