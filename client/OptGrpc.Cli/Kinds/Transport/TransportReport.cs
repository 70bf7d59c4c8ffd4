using Google.Protobuf;
using Google.Protobuf.Collections;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds.Lanes;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Transport;

internal sealed class TransportReport(SolveTransportRequest request, SolveTransportResponse response, SheetStyle style)
{
    private Side Sources => new("Source", "Supply", "Unshipped", request.Sources.Count, Source, Supply);

    private Side Destinations => new("Destination", "Demand", "Unmet", request.Destinations.Count, Destination, Demand);

    public static Summary Summarise(SolveTransportResponse response) =>
        new(response.Outcome, response.Explanation, response.Minimum?.Total, response.Maximum?.Total)
        {
            Caveat = response.Complete ? null : (
                $"not everything ships: {Amount(response.Unshipped)} of supply is left over "
                    + $"and {Amount(response.Unmet)} of demand is unmet",
                "cases that cannot ship everything"),
        };

    /// <param name="showsOnePlan">
    /// Whether people get only the plan that the sheet is about, and the other's total.
    /// </param>
    public IEnumerable<Section> Sections(bool showsOnePlan)
    {
        yield return new Section(Overview());
        TransportPlan? hidden = !showsOnePlan ? null : style.IsProfit ? response.Minimum : response.Maximum;
        TransportPlan[] plans = [.. new[] { response.Minimum, response.Maximum }.OfType<TransportPlan>()];
        TransportPlan? lastShown = plans.LastOrDefault(plan => !ReferenceEquals(plan, hidden));
        foreach (TransportPlan plan in plans)
        {
            yield return new Section(
                ReferenceEquals(plan, lastShown) ? Plan(plan).Concat(ClosingNotes(plans, hidden)) : Plan(plan))
            {
                Plan = IsLeast(plan) ? "minimum" : "maximum",
                For = ReferenceEquals(plan, hidden) ? Audience.Program : Audience.All,
            };
        }
    }

    private bool IsLeast(TransportPlan plan) => ReferenceEquals(plan, response.Minimum);

    private Headline Headline(TransportPlan plan) =>
        new(IsLeast(plan) ? "Least total" : "Greatest total", "total", plan.Total) { Currency = style.Currency };

    private IEnumerable<Block> ClosingNotes(TransportPlan[] plans, TransportPlan? hidden)
    {
        if (plans[0].Analysis is not null)
        {
            yield return new Note("Price: the change in the total per extra unit." + (response.Complete
                ? " With nothing left over, raise a supply and a demand together and add their prices."
                : ""));
        }

        if (plans.Any(plan => !ReferenceEquals(plan, hidden) && plan.Analysis is { Degenerate: true }))
        {
            yield return new Note("The plan is degenerate, so a price may hold in one direction only, or in neither.");
        }

        if (hidden is not null)
        {
            yield return new Note($"{Headline(hidden).Label}: {Headline(hidden).Text}. "
                + $"For that plan, add --objective {(IsLeast(hidden) ? "min" : "max")}.");
        }
    }

    private IEnumerable<Block> Overview() =>
    [
        .. response.Outcome != Outcome.Optimal ? [] : (Block[])[new Note(response.Complete
            ? $"Ships everything: {Amount(response.Shipped)}."
            : $"Ships {Amount(response.Shipped)}, leaving {Amount(response.Unshipped)} of supply unshipped "
                + $"and {Amount(response.Unmet)} of demand unmet.")],
        new Figure("shipped", response.Shipped),
        new Figure("unshipped", response.Unshipped),
        new Figure("unmet", response.Unmet),
        .. Bottleneck(response.SupplyBottleneck, isOfSupply: true),
        .. Bottleneck(response.DemandBottleneck, isOfSupply: false),
    ];

    private IEnumerable<Block> Bottleneck(Bottleneck? group, bool isOfSupply)
    {
        if (group is null)
        {
            yield break;
        }

        // An infeasible outcome has said the same in its explanation.
        if (response is { Outcome: Outcome.Optimal, Complete: false })
        {
            string[] names = [.. isOfSupply ? group.Sources.Select(Source) : group.Destinations.Select(Destination)];
            (string have, string move) = isOfSupply ? ("hold", "deliver") : ("want", "bring");
            yield return new Note(
                $"Bottleneck: {SomeOf(names)} {(names.Length == 1 ? $"{have}s" : $"together {have}")} "
                + $"{Amount(group.Quantity)}, but the lanes can {move} only {Amount(group.Deliverable)}.");
        }

        if (response.Outcome == Outcome.Infeasible)
        {
            string wanted = isOfSupply ? "These sources hold" : "These destinations want";
            yield return Gauges.OfShortfall(wanted, group.Quantity, "The lanes can take", group.Deliverable);
        }

        string measure = isOfSupply ? "supply_bottleneck" : "demand_bottleneck";
        ResultTable Members(Side side, RepeatedField<int> members) => new(
            $"{side.Noun}s in a bottleneck",
            members.Count,
            new NameColumn(side.Noun, row => side.Name(members[row])),
            new NumberColumn(side.Limit, row => side.Quantity(members[row]), $"{measure}_{side.Measure}"))
        {
            For = Audience.Program | Audience.Workbook,
        };
        yield return new Figure($"{measure}_quantity", group.Quantity);
        yield return new Figure($"{measure}_deliverable", group.Deliverable);
        yield return Members(Sources, group.Sources);
        yield return Members(Destinations, group.Destinations);
    }

    private IEnumerable<Block> Plan(TransportPlan plan)
    {
        RepeatedField<Shipment> lanes = plan.Shipments;
        yield return Headline(plan);
        if (lanes.Count > 0)
        {
            yield return Diagram(plan);
        }

        if (lanes.Count > 0 && !style.IsList)
        {
            yield return PlanTableau.Create(
                new(Sources.Count, Source, Supply),
                new(Destinations.Count, Destination, Demand),
                lanes.Select(ToLink),
                style.IsTransposed);
        }

        yield return new ResultTable(
            "Shipments",
            lanes.Count,
            new NameColumn("From", row => Source(lanes[row].Source)),
            new NameColumn("To", row => Destination(lanes[row].Destination)),
            new NumberColumn("Quantity", row => lanes[row].Quantity, "shipment") { Unit = style.Unit },
            NumberColumn.Money("Per unit", style.Currency, row => UnitValue(lanes[row])),
            NumberColumn.Sums("Value", style.Currency, row => lanes[row].Quantity * UnitValue(lanes[row])));
        yield return Sources.Tabulate(plan.Unshipped, plan.Analysis?.SourcePrices, style);
        yield return Destinations.Tabulate(plan.Unmet, plan.Analysis?.DestinationPrices, style);
    }

    // Destinations are numbered after the sources.
    private FlowDiagram Diagram(TransportPlan plan)
    {
        int sources = request.Sources.Count;
        Dictionary<int, string> left =
            plan.Unmet.ToDictionary(one => sources + one.Index, one => $"lacks {Amount(one.Quantity)}");
        foreach (Leftover one in plan.Unmet.Count > 0 ? plan.Unshipped : [])
        {
            left[one.Index] = $"cannot ship {Amount(one.Quantity)}";
        }

        return new FlowDiagram(
            "Where the goods go",
            place => place < sources ? Source(place) : Destination(place - sources),
            plan.Shipments.Select(ToLink).Select(link => link with { To = sources + link.To }),
            left.GetValueOrDefault);
    }

    private Link ToLink(Shipment lane) => new(
        lane.Source,
        lane.Destination,
        lane.Quantity,
        IsFull: request.Sources[lane.Source].Capacities is [_, ..] limits && lane.Quantity >= limits[Position(lane)]);

    private double UnitValue(Shipment lane) => request.Sources[lane.Source].UnitValues[Position(lane)];

    private int Position(Shipment lane) => request.Sources[lane.Source].Destinations is [_, ..] listed
        ? UnsafeCollectionOperations.AsSpan(listed).IndexOf(lane.Destination)
        : lane.Destination;

    private string Source(int index) => NameOr(request.Sources[index].Name, "source", index);

    private string Destination(int index) => NameOr(request.Destinations[index].Name, "destination", index);

    private double Supply(int index) => request.Sources[index].Supply;

    private double Demand(int index) => request.Destinations[index].Demand;

    /// <summary>The sources or the destinations.</summary>
    private sealed record Side(
        string Noun, string Limit, string Left, int Count, Func<int, string> Name, Func<int, double> Quantity)
    {
        public string Measure => Noun.ToLowerInvariant();

        /// <summary>All of them with prices, or else those with something left.</summary>
        public ResultTable Tabulate(RepeatedField<Leftover> leftovers, RepeatedField<double>? prices, SheetStyle style)
        {
            Dictionary<int, double> left = leftovers.ToDictionary(entry => entry.Index, entry => entry.Quantity);
            int[] shown = [.. prices is null ? leftovers.Select(entry => entry.Index) : Enumerable.Range(0, Count)];
            string? ownNoun = Noun is "Source" ? style.Nouns.Down : style.Nouns.Across;
            Column[] columns =
            [
                new NameColumn(ownNoun ?? Noun, row => Name(shown[row])),
                new NumberColumn(Limit, row => Quantity(shown[row])) { Unit = style.Unit },
                new NumberColumn(
                    Left, row => left.GetValueOrDefault(shown[row]), $"{Measure}_{Left.ToLowerInvariant()}")
                {
                    OmitsZeros = true,
                },
                NumberColumn.Money(
                    "Price", style.Currency, row => prices![row], $"{Measure}_price") with { ComesLast = true },
            ];
            return new ResultTable($"{Noun}s", shown.Length, prices is null ? columns[..^1] : columns);
        }
    }
}
