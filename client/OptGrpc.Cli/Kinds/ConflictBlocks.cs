using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds;

/// <summary>Shows limits that cannot be kept together. The explanation has the shortfall in words.</summary>
internal static class ConflictBlocks
{
    public static Block[] Of((string Name, bool IsMin, double Value)[] limits, Shortfall? shortfall) =>
    [
        new ResultTable(
            "Limits in conflict",
            limits.Length,
            new NameColumn("In conflict", row => limits[row].Name),
            new NumberColumn("At least", row => limits[row].IsMin ? limits[row].Value : null, "conflict_min"),
            new NumberColumn("At most", row => limits[row].IsMin ? null : limits[row].Value, "conflict_max")),
        new ResultTable(
            "Shortfall",
            shortfall is null ? 0 : 1,
            new NameColumn("Limit", _ => limits[shortfall!.Limit].Name),
            new NumberColumn("Reachable", _ => shortfall!.Reachable, "reachable"),
            new NumberColumn("Missed by", _ => shortfall!.Amount, "shortfall"))
        {
            For = Audience.Workbook | Audience.Program,
        },
    ];
}
