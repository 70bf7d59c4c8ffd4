using Google.Protobuf.Collections;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Transport;

internal sealed class TransportReport(SolveTransportRequest request, SolveTransportResponse response)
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

    public IEnumerable<Section> Sections()
    {
        yield return new Section(Overview());
        if (response.Minimum is { } least)
        {
            yield return new Section(Plan(least, "Least total")) { Plan = "minimum" };
        }

        if (response.Maximum is { } greatest)
        {
            yield return new Section(Plan(greatest, "Greatest total")) { Plan = "maximum" };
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
            yield return new Note($"Bottleneck: {SomeOf(names)} {(names.Length == 1 ? $"{have}s" : $"together {have}")} "
                + $"{Amount(group.Quantity)}, but the lanes can {move} only {Amount(group.Deliverable)}.");
        }

        string measure = isOfSupply ? "supply_bottleneck" : "demand_bottleneck";
        Table Members(Side side, RepeatedField<int> members) => new(
            "Bottleneck",
            members.Count,
            new NameColumn(side.Noun, row => side.Name(members[row])),
            new NumberColumn(side.Limit, row => side.Quantity(members[row]), $"{measure}_{side.Measure}"))
        {
            IsDataOnly = true,
        };
        yield return new Figure($"{measure}_quantity", group.Quantity);
        yield return new Figure($"{measure}_deliverable", group.Deliverable);
        yield return Members(Sources, group.Sources);
        yield return Members(Destinations, group.Destinations);
    }

    private IEnumerable<Block> Plan(TransportPlan plan, string label)
    {
        RepeatedField<Shipment> lanes = plan.Shipments;
        yield return new Headline(label, "total", plan.Total);
        yield return new Table(
            "Shipments",
            lanes.Count,
            new NameColumn("From", row => Source(lanes[row].Source)),
            new NameColumn("To", row => Destination(lanes[row].Destination)),
            new NumberColumn("Quantity", row => lanes[row].Quantity, "shipment"),
            new NumberColumn("Per unit", row => UnitValue(lanes[row])),
            new NumberColumn("Value", row => lanes[row].Quantity * UnitValue(lanes[row])));
        yield return Sources.Tabulate(plan.Unshipped, plan.Analysis?.SourcePrices);
        yield return Destinations.Tabulate(plan.Unmet, plan.Analysis?.DestinationPrices);
        if (plan.Analysis is not null && ReferenceEquals(plan, response.Maximum ?? response.Minimum))
        {
            yield return new Note("Price: the change in the total per extra unit." + (response.Complete
                ? " With nothing left over, raise a supply and a demand together and add their prices."
                : ""));
        }
    }

    private double UnitValue(Shipment lane)
    {
        Source source = request.Sources[lane.Source];
        return source.UnitValues[
            source.Destinations is [] ? lane.Destination : source.Destinations.IndexOf(lane.Destination)];
    }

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
        public Table Tabulate(RepeatedField<Leftover> leftovers, RepeatedField<double>? prices)
        {
            Dictionary<int, double> left = leftovers.ToDictionary(entry => entry.Index, entry => entry.Quantity);
            int[] shown = [.. prices is null ? leftovers.Select(entry => entry.Index) : Enumerable.Range(0, Count)];
            Column[] columns =
            [
                new NameColumn(Noun, row => Name(shown[row])),
                new NumberColumn(Limit, row => Quantity(shown[row])),
                new NumberColumn(Left, row => left.GetValueOrDefault(shown[row]), $"{Measure}_{Left.ToLowerInvariant()}")
                {
                    OmitsZeros = true,
                },
                new NumberColumn("Price", row => prices![row], $"{Measure}_price") { ComesLast = true },
            ];
            return new Table($"{Noun}s", shown.Length, prices is null ? columns[..^1] : columns);
        }
    }
}
