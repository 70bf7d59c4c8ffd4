using Google.Protobuf.Collections;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds.Lanes;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Network;

internal sealed class NetworkReport(SolveNetworkRequest request, SolveNetworkResponse response, SheetStyle style)
{
    private Headline Total => new("Least cost", "cost", response.Cost) { Currency = style.Currency };

    public IEnumerable<Section> Sections()
    {
        yield return new Section(response.Conflict is { } conflict ? Conflict(conflict)
            : response.Cycle is { } cycle ? [Lanes("Cycle", cycle.Lanes, "Per unit", lane => lane.Cost, "cycle_cost")]
            : response.Cost is null ? SearchBlocks.Figures(response.Search)
            : [
                .. SearchBlocks.Of(Total, response.Outcome, response.Search, hasYesNo: true),
                .. Costs(),
                .. response.Supplied.Count > 0 ? [.. Choices(), .. Plan()] : (Block[])[],
            ]);
        if (response.Analysis is { } analysis)
        {
            yield return new Section([.. SearchBlocks.AboutPrices(response.Search), .. Analysis(analysis)]);
        }
    }

    private IEnumerable<Block> Costs()
    {
        string Cost(Total part) => Money(part.Rounded, style.Currency);
        if (response.FixedCost is { Value: not 0 } paid)
        {
            yield return new Note($"The plan pays fixed costs of {Cost(paid)}.");
        }

        if (response.SupplyCost.Value != 0 || response.ShortageCost.Value != 0)
        {
            yield return new Note($"Lanes cost {Cost(response.LaneCost)}, supply {Cost(response.SupplyCost)} "
                + $"and shortages {Cost(response.ShortageCost)}.");
        }

        yield return new Note(
            response.Unmet > 0 ? $"Leaves {Amount(response.Unmet)} of demand unmet." : "Meets every demand.");
        yield return new Figure("lane_cost", response.LaneCost.Value);
        yield return new Figure("supply_cost", response.SupplyCost.Value);
        yield return new Figure("shortage_cost", response.ShortageCost.Value);
        yield return new Figure("unmet", response.Unmet);
        if (response.FixedCost is not null)
        {
            yield return new Figure("fixed_cost", response.FixedCost.Value);
        }
    }

    private IEnumerable<Block> Choices()
    {
        if (request.Places.Any(place => place.FixedCost > 0))
        {
            static string List(string[] names) => names is [] ? "none" : SomeOf(names);
            yield return new Note($"Open: {List(Chosen(isOpen: true))}. Closed: {List(Chosen(isOpen: false))}.");
        }

        int[] lanes = [.. Enumerable.Range(0, request.Lanes.Count).Where(lane => request.Lanes[lane].FixedCost > 0)];
        if (lanes is not [])
        {
            int open = lanes.Count(lane => response.Flows[lane] > 0);
            yield return new Note($"Opens {open:N0} of {Count(lanes.Length, "lane")} with a fixed cost.");
        }
    }

    /// <summary>Null for a place without a fixed cost.</summary>
    private bool? IsOpen(int place) =>
        request.Places[place].FixedCost > 0 ? response.Supplied[place] > 0 || response.Sent[place] > 0 : null;

    private string[] Chosen(bool isOpen) =>
        [.. Enumerable.Range(0, request.Places.Count).Where(place => IsOpen(place) == isOpen).Select(Place)];

    private IEnumerable<Block> Plan()
    {
        int[] used = [.. Enumerable.Range(0, response.Flows.Count).Where(lane => response.Flows[lane] > 0)];
        NetworkLane Lane(int row) => request.Lanes[used[row]];
        double Flow(int row) => response.Flows[used[row]];
        IEnumerable<Link> links = used.Select((_, row) =>
            new Link(
                Lane(row).From, Lane(row).To, Flow(row), Lane(row).HasCapacity && Flow(row) >= Lane(row).Capacity));
        yield return new FlowDiagram("Where the goods go", Place, links, LimitOf) { Closed = Chosen(isOpen: false) };
        if (!style.IsList)
        {
            yield return Tableau(links);
        }

        yield return new ResultTable(
            "Lanes",
            used.Length,
            [
                new NameColumn("From", row => Place(Lane(row).From)),
                new NameColumn("To", row => Place(Lane(row).To)),
                new NumberColumn("Quantity", row => Flow(row), "flow") { Unit = style.Unit },
                .. request.Lanes.Any(lane => lane.HasCapacity)
                    ? [new NumberColumn("Capacity", row => Lane(row).HasCapacity ? Lane(row).Capacity : null)]
                    : (Column[])[],
                NumberColumn.Money("Per unit", style.Currency, row => Lane(row).Cost),
                .. request.Lanes.Any(lane => lane.FixedCost > 0)
                    ? [NumberColumn.Money("Fixed cost", style.Currency, row => Lane(row).FixedCost, "lane_fixed_cost")]
                    : (Column[])[],
                NumberColumn.Sums("Cost", style.Currency, row => (Flow(row) * Lane(row).Cost) + Lane(row).FixedCost),
            ]);
        yield return Places();
    }

    private ResultTable Places()
    {
        IEnumerable<Column> Quantities(string heading, RepeatedField<double> values, string measure) =>
            values.Any(value => value > 0)
            ? [new NumberColumn(heading, row => values[row] > 0 ? values[row] : null, measure) { Unit = style.Unit }]
            : [];
        return new ResultTable(
            "Places",
            request.Places.Count,
            [
                new NameColumn("Place", Place),
                .. Quantities("Supplies", response.Supplied, "supplied"),
                .. Quantities("Receives", response.Received, "received"),
                .. Quantities("Sends", response.Sent, "sent"),
                .. Quantities("Lacks", response.Shortages, "shortage"),
                .. request.Places.Any(place => place.FixedCost > 0) ? OpeningColumns() : [],
            ]);
    }

    private Column[] OpeningColumns() =>
    [
        new TextColumn("Open", row => IsOpen(row) switch { true => "yes", false => "no", null => "" }),
        NumberColumn.Money(
            "Fixed cost",
            style.Currency,
            row => IsOpen(row) switch { true => request.Places[row].FixedCost, false => 0, null => null },
            "place_fixed_cost"),
    ];

    // A tableau's sources come first, and no lane reaches them.
    private ResultTable Tableau(IEnumerable<Link> links)
    {
        int sources = request.Lanes.Select(lane => lane.To).Concat(
            request.Places.Index().Where(place => place.Item.Demand > 0).Select(place => place.Index))
                .DefaultIfEmpty(request.Places.Count).Min();
        return PlanTableau.Create(
            new(sources, Place, index => request.Places[index].Supply),
            new(
                request.Places.Count - sources,
                index => Place(sources + index),
                index => request.Places[sources + index].Demand),
            links.Select(link => link with { To = link.To - sources }),
            style.IsTransposed);
    }

    private string? LimitOf(int index) => response.Shortages[index] > 0 ? $"lacks {Amount(response.Shortages[index])}"
        : request.Places[index] is { HasThroughput: true } depot && response.Received[index] >= depot.Throughput
            ? "full"
        : null;

    private IEnumerable<Block> Analysis(NetworkAnalysis analysis)
    {
        HashSet<int> exhausted = [.. analysis.ExhaustedPlaces];
        yield return new Note("A price is the cost of one more unit of demand at a place."
            + (exhausted.Count > 0 ? " Where there is none, no more can be served." : "")
            + (analysis.Degenerate ? " The plan is degenerate: a price holds for a rise only, and one unit less may "
            + "save less." : ""));
        yield return new ResultTable(
            "Prices",
            analysis.Prices.Count,
            new NameColumn("Place", Place),
            NumberColumn.Money(
                "Price", style.Currency, row => exhausted.Contains(row) ? null : analysis.Prices[row], "price"));

        // A lane that the plan chose to close counts as full, since its capacity is then 0.
        bool IsFull(NetworkSaving saving) =>
            response.Flows[saving.Index] > 0 || request.Lanes[saving.Index] is { HasCapacity: true, Capacity: 0 };
        RepeatedField<NetworkSaving> lanes = [.. analysis.LaneSavings.Where(IsFull)];
        RepeatedField<NetworkSaving> depots = analysis.ThroughputSavings;
        if (lanes.Count + depots.Count > 0)
        {
            yield return new Note("A saving is the fall in cost if a full lane or depot could take one more unit.");
        }

        yield return Savings(
            "Full lanes",
            lanes,
            "lane_saving",
            new NameColumn("From", row => Place(request.Lanes[lanes[row].Index].From)),
            new NameColumn("To", row => Place(request.Lanes[lanes[row].Index].To)));
        yield return Savings(
            "Full depots", depots, "throughput_saving", new NameColumn("Depot", row => Place(depots[row].Index)));
    }

    private ResultTable Savings(
        string title, RepeatedField<NetworkSaving> savings, string measure, params Column[] names) => new(
        title,
        savings.Count,
        [
            .. names,
            NumberColumn.Money(
                "Saving", style.Currency, row => savings[row].UpperBound ? null : savings[row].PerUnit, measure),
            .. savings.Any(saving => saving.UpperBound)
                ?
                [
                    NumberColumn.Money(
                        "Saving at most",
                        style.Currency,
                        row => savings[row].UpperBound ? savings[row].PerUnit : null,
                        $"{measure}_at_most"),
                ]
                : (Column[])[],
        ]);

    private IEnumerable<Block> Conflict(NetworkConflict conflict)
    {
        yield return new Figure("required", conflict.Required);
        yield return new Figure("possible", conflict.Possible);
        yield return Gauges.OfShortfall(
            conflict.Surplus ? "Must leave" : "Must arrive", conflict.Required, "The limits allow", conflict.Possible);
        NetworkPlace Member(int row) => request.Places[conflict.Places[row]];
        yield return new ResultTable(
            "Places in conflict",
            conflict.Places.Count,
            new NameColumn("In conflict", row => Place(conflict.Places[row])),
            new NumberColumn("Demand", row => Member(row).Demand, "conflict_demand"),
            conflict.Surplus
                ? new NumberColumn("Min supply", row => Member(row).MinSupply, "conflict_min_supply")
                : new NumberColumn("Supply", row => Member(row).Supply, "conflict_supply"));
        yield return new ResultTable(
            "Depots that limit",
            conflict.Depots.Count,
            new NameColumn("Depot", row => Place(conflict.Depots[row])),
            new NumberColumn(
                "Throughput", row => request.Places[conflict.Depots[row]].Throughput, "conflict_throughput"));
        yield return Lanes(
            "Lanes that limit", conflict.FullLanes, "Capacity", lane => lane.Capacity, "conflict_capacity");
        yield return Lanes(
            "Lanes with minimums", conflict.ForcedLanes, "Min", lane => lane.MinQuantity, "conflict_min");
    }

    private ResultTable Lanes(
        string title, RepeatedField<int> lanes, string heading, Func<NetworkLane, double> value, string measure) => new(
        title,
        lanes.Count,
        [
            new NameColumn("From", row => Place(request.Lanes[lanes[row]].From)),
            new NameColumn("To", row => Place(request.Lanes[lanes[row]].To)),
            .. HasParallelLanes ? [new NumberColumn("Lane", row => lanes[row] + 1)] : (Column[])[],
            new NumberColumn(heading, row => value(request.Lanes[lanes[row]]), measure),
        ]);

    private bool HasParallelLanes =>
        request.Lanes.DistinctBy(lane => (lane.From, lane.To)).Count() < request.Lanes.Count;

    private string Place(int index) => NameOr(request.Places[index].Name, "place", index);
}
