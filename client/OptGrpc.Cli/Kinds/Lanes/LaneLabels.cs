using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>The labels of sheets about lanes and places, which two kinds read.</summary>
internal static class LaneLabels
{
    private const string Period = "((daily|weekly|monthly|annual|yearly|total) )?";
    private const string Amount = "((units|tons|tonnes|pallets|cases|loads|amounts?|quantity|qty) )?";

    public static readonly Label Supply = new(
        "Supply",
        Label.Qualified("supply|supplies"),
        $"{Period}((max(imum)?|available|plant|factory|production|source|origin) )?{Amount}"
            + "(supply|capacity|capacities|available|availability|output|inventory|limit|stock|on hand)( available)?")
    {
        Signs = Signs.AtMost,
    };

    public static readonly Label Demand = new(
        "Demand",
        Label.Qualified("demands?"),
        $"{Period}((min(imum)?|customer|market|store|destination) )?{Amount}"
            + "(demands?|demanded|required|requirements?|needs?|needed|orders?)")
    {
        Signs = Signs.Equal,
    };

    public static readonly Label From =
        new("From", "(ship )?from|origin|source|tail|start", @"(from|origin|source) \w+");

    public static readonly Label To =
        new("To", @"(ship )?to|dest(ination|\.)?|head|target|sink|end", @"(to|destination) \w+");

    public static readonly Label Cost = new(
        "Cost",
        "((unit|shipping|transport(ation)?|freight|lane|delivery) ){0,2}costs?",
        "(unit )?(price|rate|tariff|freight|value)|distance|miles|km|time|hours|minutes");

    public static readonly Label Profit = new("Profit", "(unit )?(profit|margin|contribution|revenue)s?");

    public static readonly Label Min =
        new("Min", Label.Qualified("min|minimum"), "min(imum)? flow|lower( bound| limit)?|lb")
        {
            Signs = Signs.AtLeast,
        };

    public static readonly Label Capacity = new(
        "Capacity",
        @"(lane |arc )?cap(acity|\.)?",
        $"{Label.Qualified("max|maximum")}|max(imum)? flow|upper( bound| limit)?|limit|ub")
    {
        Signs = Signs.AtMost,
    };

    public static readonly Label MinSupply = new("Min supply", @"min(imum|\.)? (supply|production|output)");

    public static readonly Label SupplyCost =
        new("Supply cost", "(unit )?(supply|production|purchase|manufacturing) (cost|price)s?");

    public static readonly Label Throughput =
        new("Throughput", "(max(imum)? )?(through ?put|thruput)( limit| capacity)?");

    public static readonly Label ShortageCost = new(
        "Shortage cost", "(shortage|shortfall|penalty|stock ?out|unmet demand)( (cost|penalty)s?)?");

    public static readonly Label LaneName = new("Lane", "(lane|route|arc|link|edge)( (id|no|name|code))?");

    /// <summary>Heads words that say whether a lane may be used.</summary>
    public static readonly Label Status =
        new("Status", @"(is )?(status|active|open|enabled|available|allowed|in use)\??");

    /// <summary>What a table of places may say of each.</summary>
    public static readonly Label[] OfPlaces = [Supply, Demand, MinSupply, SupplyCost, Throughput, ShortageCost];

    public static readonly Label[] All = [From, To, Cost, Profit, Min, Capacity, .. OfPlaces];

    // M is the textbooks' very large cost.
    private static readonly HashSet<string> NoLane = new(
        ["x", "\u00D7", "M", "big M", "n/a", "n.a.", "na", ".", "--", "---", "none", "inf", "\u221E"],
        StringComparer.OrdinalIgnoreCase);

    public static bool IsNoLane(Cell cell) => cell.Kind == CellKind.Dash || (cell.IsWord && NoLane.Contains(cell.Text));

    /// <summary>Whether a line such as "Max days" or "Min (km)" limits a journey, and not a quantity.</summary>
    public static bool LimitsJourney(Line line) => Words.Of(line.Heading) is
        ["min" or "minimum" or "max" or "maximum", "days" or "hours" or "hrs" or "h" or "time" or "km" or "miles"];

    /// <summary>What a line says of each place, if anything.</summary>
    public static Label? OfPlace(Line line, bool inLanes)
    {
        if (line.Match(Supply) != Certainty.None
            && line.Name.Contains("demand", StringComparison.OrdinalIgnoreCase))
        {
            throw line.NameCell.Error(
                $"{line} mixes supply and demand; give each a {line.Word} of its own, without signs");
        }

        // Beside a place's name, a plain Cost, Min or Capacity is the place's.
        return line.IsComparedToLimit || LimitsJourney(line) ? null
            : !inLanes && line.Match(Capacity) == Certainty.Main ? Capacity
            : OfPlaces.Where(line.Is).MaxBy(line.Match) is { } label ? label
            : inLanes ? null
            : line.Is(Min) ? MinSupply
            : line.Is(Capacity) ? Capacity
            : line.Match(Cost) == Certainty.Main ? SupplyCost
            : null;
    }
}
