using OptGrpc.Cli.Input.Contest;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Transport;

/// <summary>
/// Other orders in which people write a case. They hold as many numbers, but on lines of other lengths.
/// </summary>
internal static class TextbookOrders
{
    // Of the orders that fit a case's lines, the first in which supply equals demand is taken, or else the first.
    private static readonly Order[] Orders =
    [
        new("rows of costs that each end in their supply, then the demands", Part.CostsThenSupply, Part.Demands),
        new("rows of costs that each start with their supply, then the demands", Part.SupplyThenCosts, Part.Demands),
        new("the costs, then the supplies, then the demands", Part.Costs, Part.Supplies, Part.Demands),
        new("the costs, then the demands, then the supplies", Part.Costs, Part.Demands, Part.Supplies),
        new("the demands, then the costs, then the supplies", Part.Demands, Part.Costs, Part.Supplies),
        new("the demands, then the supplies, then the costs", Part.Demands, Part.Supplies, Part.Costs),
        new("the demands, then rows of costs that each start with their supply", Part.Demands, Part.SupplyThenCosts),
        new("the demands, then rows of costs that each end in their supply", Part.Demands, Part.CostsThenSupply),
    ];

    private enum Part
    {
        Supplies,
        Demands,
        Costs,
        CostsThenSupply,
        SupplyThenCosts,
    }

    public static bool AnyBegins(CaseShape shape, ReadOnlySpan<NumberLine> lines)
    {
        long[] counts = Counts(lines);
        return Orders.Any(order => order.LineLengths(shape).Take(counts.Length).SequenceEqual(counts));
    }

    public static (string Text, bool IsDoubt)? Reorder(
        CaseShape shape, ReadOnlySpan<NumberLine> lines, double[] numbers)
    {
        long[] counts = Counts(lines);
        (Order Order, double[] Numbers)[] readings =
        [
            .. Orders.Where(order => order.LineLengths(shape).SequenceEqual(counts))
                .Select(order => (order, order.ToContest(shape, numbers))),
        ];
        int balanced = Array.FindIndex(readings, reading => Balances(shape, reading.Numbers));
        if (readings is [])
        {
            // A row of one of these orders that lost a number to the next would otherwise pass for wrapped text.
            bool isWrapped = shape.FirstWrongRow(lines) is null || counts.SkipLast(1).Distinct().Count() <= 1;
            const string AsUsual =
                "its lines are not its rows; its numbers were read as supplies, demands and costs, in that order";
            return isWrapped || Balances(shape, numbers) || counts.Length > shape.RowCount ? null : (AsUsual, true);
        }

        // Contest text with one source, and its supply and demands on one line, has the lines of a tableau.
        if (counts.Length <= 2 && (balanced < 0 || Balances(shape, numbers)))
        {
            return null;
        }

        (Order chosen, double[] reordered) = readings[Math.Max(balanced, 0)];
        reordered.CopyTo(numbers, 0);
        bool isDoubt = balanced < 0 && chosen != Orders[0] && chosen != Orders[2] && readings.Length > 1;
        return ($"read as {chosen.Description}, as the lengths of its lines show", isDoubt);
    }

    /// <summary>
    /// Some orders have the lines of contest text. A case that balances only in one of them may be in it.
    /// </summary>
    public static string? Doubt(SolveTransportRequest request)
    {
        double supply = 0, demand = 0;
        foreach (Source source in request.Sources)
        {
            supply += source.Supply;
        }

        foreach (Destination destination in request.Destinations)
        {
            demand += destination.Demand;
        }

        if (AreEqual(supply, demand) || request.Sources is not [.., var secondLast, var last]
            || last.Destinations.Count > 0)
        {
            return null;
        }

        double lastRow = last.UnitValues.Sum();
        string? other =
            request.Sources.Count == request.Destinations.Count && AreEqual(secondLast.UnitValues.Sum(), lastRow)
            ? "its last two rows are the supplies and demands"
            : AreEqual(supply, lastRow) ? "its last row holds the demands" : null;
        return other is null || lastRow == 0
            ? null
            : $"supply and demand differ, but would balance if {other}; if so, move them up to follow the sizes";
    }

    private static long[] Counts(ReadOnlySpan<NumberLine> lines) => [.. lines.ToArray().Select(line => line.Count)];

    private static bool Balances(CaseShape shape, double[] numbers) =>
        AreEqual(numbers.Take(shape.First).Sum(), numbers.Skip(shape.First).Take(shape.Second).Sum());

    private static bool AreEqual(double one, double other) => Math.Abs(one - other) <= 1e-9 * Math.Abs(one);

    private sealed record Order(string Description, params Part[] Parts)
    {
        public IEnumerable<long> LineLengths(CaseShape shape) => Parts.SelectMany(part => part switch
        {
            Part.Supplies => [shape.First],
            Part.Demands => [shape.Second],
            _ => Enumerable.Repeat(shape.Second + (part == Part.Costs ? 0L : 1), shape.First),
        });

        public double[] ToContest(CaseShape shape, double[] numbers)
        {
            (int sources, int destinations) = (shape.First, shape.Second);
            double[] contest = new double[numbers.Length];
            int at = 0;
            void Move(int to, int count) => Array.Copy(numbers, (at += count) - count, contest, to, count);
            foreach (Part part in Parts)
            {
                Move(0, part == Part.Supplies ? sources : 0);
                Move(sources, part == Part.Demands ? destinations : 0);
                for (int source = 0; part >= Part.Costs && source < sources; source++)
                {
                    Move(source, part == Part.SupplyThenCosts ? 1 : 0);
                    Move(sources + ((source + 1) * destinations), destinations);
                    Move(source, part == Part.CostsThenSupply ? 1 : 0);
                }
            }

            return contest;
        }
    }
}
