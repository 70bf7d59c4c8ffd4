using Google.Protobuf.Collections;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds.Lanes;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Network;

internal sealed class NetworkReport(SolveNetworkRequest request, SolveNetworkResponse response, SheetStyle style)
{
    public IEnumerable<Section> Sections()
    {
        yield return new Section(response.Conflict is { } conflict ? Conflict(conflict)
            : response.Cycle is { } cycle ? [Lanes("Cycle", cycle.Lanes, "Per unit", lane => lane.Cost, "cycle_cost")]
            : [.. Costs(), .. response.Supplied.Count > 0 ? Plan() : []]);
        if (response.Analysis is { } analysis)
        {
            yield return new Section(Analysis(analysis));
        }
    }

    private IEnumerable<Block> Costs()
    {
        string Cost(Total part) => Money(part.Rounded, style.Currency);
        yield return new Headline("Least cost", "cost", response.Cost) { Currency = style.Currency };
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
    }

    private IEnumerable<Block> Plan()
    {
        int[] used = [.. Enumerable.Range(0, response.Flows.Count).Where(lane => response.Flows[lane] > 0)];
        NetworkLane Lane(int row) => request.Lanes[used[row]];
        double Flow(int row) => response.Flows[used[row]];
        IEnumerable<Link> links = used.Select((_, row) =>
            new Link(
                Lane(row).From, Lane(row).To, Flow(row), Lane(row).HasCapacity && Flow(row) >= Lane(row).Capacity));
        yield return new FlowDiagram("Where the goods go", Place, links, LimitOf);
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
                NumberColumn.Sums("Cost", style.Currency, row => Flow(row) * Lane(row).Cost),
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
            ]);
    }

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

        (RepeatedField<NetworkSaving> lanes, RepeatedField<NetworkSaving> depots) =
            (analysis.LaneSavings, analysis.ThroughputSavings);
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
