using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Blend;

internal static class BlendLabels
{
    public static readonly Label Profit = new(
        "Profit",
        Label.Qualified("profits?"),
        "((unit|net|gross|profit) )?(profit|margin|contribution)s?( margin)?|objective( coefficients?)?");

    public static readonly Label Price = new("Price", null, "((unit|selling|sales?) ){0,2}(price|revenue)s?");

    public static readonly Label Cost = new("Cost", null, "((unit|variable|production) ){0,2}costs?");

    public static readonly Label Stock = new(
        "Stock",
        Label.Qualified("stocks?"),
        @"((total|max(imum|\.)?|resources?|hours|time|amounts?|quantity|qty|units|daily|weekly|monthly) )?"
            + @"(avail(able|ability|\.)?|capacity|limits?|inventory|on hand|supply)"
            + @"( (hours|resources?|amount|quantity))?|r\.?h\.?s\.?|right[ -]hand side")
    {
        Signs = Signs.Equal,
    };

    public static readonly Label Min = new(
        "Min",
        Label.Qualified("min|minimum"),
        @"min(imum|\.)? (demand|sales|production|units|output|required)"
            + "|lower (bound|limit)|at least|committed|contracted")
    {
        Signs = Signs.AtLeast,
    };

    public static readonly Label Max = new(
        "Max",
        Label.Qualified("max|maximum"),
        @"max(imum|\.)? (demand|sales|production|units|output)|upper (bound|limit)|at most"
            + "|(market|sales|demand) (limit|potential)")
    {
        Signs = Signs.AtMost,
    };

    /// <summary>Says too little: it may be the most that sells, or the least that must be made.</summary>
    public static readonly Label Demand =
        new("Demand", null, "((daily|weekly|monthly|total) )?(demands?|orders?|forecast)");
}
