using Google.Protobuf.Collections;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Output.Tables;

internal static class TransportTables
{
    public static void Write(Page page, SolveTransportRequest request, SolveTransportResponse response)
    {
        if (response.Outcome == Outcome.Optimal)
        {
            page.Say(response.Complete
                ? $"Ships everything: {Amount(response.Shipped)}."
                : $"Ships {Amount(response.Shipped)}, leaving {Amount(response.Unshipped)} of supply unshipped "
                    + $"and {Amount(response.Unmet)} of demand unmet.");
        }

        // An infeasible outcome has said the same in its explanation.
        if (response is { Outcome: Outcome.Optimal, Complete: false })
        {
            WriteBottleneck(page, response.SupplyBottleneck, ("hold", "deliver"), one => one.Sources, request.Source);
            WriteBottleneck(
                page, response.DemandBottleneck, ("want", "bring"), one => one.Destinations, request.Destination);
        }

        foreach ((string name, TransportPlan plan) in response.Plans())
        {
            page.Gap();
            page.Good($"{(name == "minimum" ? "Least" : "Greatest")} total: {plan.Total.Rounded}");
            WriteShipments(page, request, plan.Shipments);
            WriteEnds(
                page,
                ("Source", "Supply", "Unshipped"),
                [.. request.Sources.Select((source, i) => (request.Source(i), source.Supply))],
                plan.Unshipped,
                plan.Analysis?.SourcePrices);
            WriteEnds(
                page,
                ("Destination", "Demand", "Unmet"),
                [.. request.Destinations.Select((destination, i) => (request.Destination(i), destination.Demand))],
                plan.Unmet,
                plan.Analysis?.DestinationPrices);
        }

        if (response.Plans().Any(entry => entry.Plan.Analysis is not null))
        {
            page.Say("Price: the change in the total per extra unit." + (response.Complete
                ? " With nothing left over, raise a supply and a demand together and add their prices."
                : ""));
        }
    }

    private static void WriteBottleneck(
        Page page,
        Bottleneck? group,
        (string Have, string Move) verbs,
        Func<Bottleneck, RepeatedField<int>> members,
        Func<int, string> name)
    {
        const int MostNames = 12;
        if (group is not null)
        {
            int count = members(group).Count;
            string names = string.Join(", ", members(group).Take(MostNames).Select(name))
                + (count > MostNames ? $" and {count - MostNames:N0} more" : "");
            string have = count == 1 ? $"{verbs.Have}s" : $"together {verbs.Have}";
            page.Say($"Bottleneck: {names} {have} {Amount(group.Quantity)}, "
                + $"but the lanes can {verbs.Move} only {Amount(group.Deliverable)}.");
        }
    }

    private static void WriteShipments(Page page, SolveTransportRequest request, RepeatedField<Shipment> lanes)
    {
        double UnitValue(int row)
        {
            Source source = request.Sources[lanes[row].Source];
            int destination = lanes[row].Destination;
            int lane = source.Destinations is [] ? destination : source.Destinations.IndexOf(destination);
            return source.UnitValues[lane];
        }

        page.Table(
            lanes.Count,
            Column.Name("From", row => request.Source(lanes[row].Source)),
            Column.Name("To", row => request.Destination(lanes[row].Destination)),
            Column.Number("Quantity", row => lanes[row].Quantity),
            Column.Number("Per unit", row => UnitValue(row)),
            Column.Number("Value", row => lanes[row].Quantity * UnitValue(row)));
    }

    /// <summary>The sources or the destinations: all of them with prices, or else those with something left.</summary>
    private static void WriteEnds(
        Page page,
        (string Name, string Amount, string Left) headings,
        (string Name, double Amount)[] ends,
        RepeatedField<Leftover> leftovers,
        RepeatedField<double>? prices)
    {
        Dictionary<int, double> left = leftovers.ToDictionary(entry => entry.Index, entry => entry.Quantity);
        int[] shown = [.. prices is null ? leftovers.Select(entry => entry.Index) : Enumerable.Range(0, ends.Length)];
        page.Table(
            shown.Length,
            [
                Column.Name(headings.Name, row => ends[shown[row]].Name),
                Column.Number(headings.Amount, row => ends[shown[row]].Amount),
                Column.Number(headings.Left, row => left.GetValueOrDefault(shown[row])),
                .. prices is null ? [] : (Column[])[Column.Number("Price", row => prices[row])],
            ]);
    }
}
