using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds;

/// <summary>
/// In a degenerate plan a price's range may end at the present limit. The report must not promise more.
/// </summary>
internal static class PriceDirections
{
    public static Note Note { get; } = new(
        "The plan is degenerate, so some prices hold in one direction only, or in neither. "
            + "The other way, a looser limit may gain less and a tighter one may lose more.");

    /// <summary>The limit that a price belongs to.</summary>
    public static string LimitText(Binding binding, double limit) =>
        (binding == Binding.Both ? "exactly " : binding == Binding.Max ? "at most " : "at least ")
        + Wording.Amount(limit);

    /// <summary>A column that says which way each price holds, or none when all hold both ways.</summary>
    public static Column[] Column(bool isDegenerate, Func<int, (double Limit, Interval? Range)> limitOf) =>
        isDegenerate ? [new TextColumn("Holds for", row => Describe(limitOf(row).Limit, limitOf(row).Range))] : [];

    private static string Describe(double limit, Interval? range)
    {
        if (range is null)
        {
            return "";
        }

        bool holdsBelow = !range.HasLower || range.Lower < limit;
        bool holdsAbove = !range.HasUpper || range.Upper > limit;
        return (holdsBelow, holdsAbove) switch
        {
            (true, true) => "both ways",
            (false, true) => "a rise only",
            (true, false) => "a fall only",
            (false, false) => "neither way",
        };
    }
}
