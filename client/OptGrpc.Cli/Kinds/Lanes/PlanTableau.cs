using OptGrpc.Cli.Output.Reports;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>A plan in the shape of its table of costs, for a workbook.</summary>
internal static class PlanTableau
{
    /// <summary>The sources or the destinations.</summary>
    public sealed record Side(int Count, Func<int, string> Name, Func<int, double> Quantity);

    public static ResultTable Create(Side sources, Side destinations, IEnumerable<Link> links, bool isTransposed)
    {
        // Beyond this a table is mostly empty cells, and the list of lanes serves better.
        const long MaxCells = 4_000_000, MaxColumns = 16_000;
        (Side down, Side across) = isTransposed ? (destinations, sources) : (sources, destinations);
        (string downLimit, string acrossLimit) = isTransposed ? ("Demand", "Supply") : ("Supply", "Demand");
        if ((long)down.Count * across.Count > MaxCells || across.Count > MaxColumns)
        {
            return new ResultTable("Plan", 0);
        }

        var plan = new Lazy<Dictionary<(int, int), double>>(() =>
            links.ToDictionary(
                link => isTransposed ? (link.To, link.From) : (link.From, link.To), link => link.Quantity));
        double? Cell(int row, int column) => row == down.Count ? across.Quantity(column)
            : plan.Value.TryGetValue((row, column), out double quantity) ? quantity
            : null;
        return new ResultTable(
            "Plan",
            down.Count + 1,
            [
                new NameColumn("", row => row < down.Count ? down.Name(row) : acrossLimit),
                .. Enumerable.Range(0, across.Count)
                    .Select(column => new NumberColumn(across.Name(column), row => Cell(row, column))),
                new NumberColumn(downLimit, row => row < down.Count ? down.Quantity(row) : null),
            ])
        {
            For = Audience.Workbook,
        };
    }
}
