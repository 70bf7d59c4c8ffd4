using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds.Lanes;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Transport;

/// <summary>Turns a list of lanes into a transport problem, and refuses what only a network can state.</summary>
internal static class TransportLanes
{
    public static SolveTransportRequest Read(Sheet sheet, LaneList list, bool isAssignment)
    {
        var request = new SolveTransportRequest();
        Dictionary<ListedPlace, int> sources = [], destinations = [];
        foreach (ListedPlace place in list.Places)
        {
            RefuseDepot(place, isAssignment);
            GridCell? supply = place[LaneLabels.Supply] ?? place[LaneLabels.Capacity];
            GridCell? demand = place[LaneLabels.Demand];
            double Quantity(GridCell? cell, Label label, string field) =>
                cell is { } given ? sheet.Numbers.Amount(given, $"a {label.ToString().ToLowerInvariant()}", field)
                : isAssignment ? 1
                : throw Lacks(list, place, label);
            if (place.Sends is not null || (place.Receives is null && supply is { Content.Value: not 0 }))
            {
                sources[place] = request.Sources.Count;
                double quantity = Quantity(supply, LaneLabels.Supply, $"sources[{sources[place]}].supply");
                request.Sources.Add(new Source { Name = place.Name, Supply = quantity });
            }

            if (place.Receives is not null || (place.Sends is null && demand is { Content.Value: not 0 }))
            {
                destinations[place] = request.Destinations.Count;
                double quantity = Quantity(demand, LaneLabels.Demand, $"destinations[{destinations[place]}].demand");
                request.Destinations.Add(new Destination { Name = place.Name, Demand = quantity });
            }
        }

        AddLanes(sheet, list, request, sources, destinations);
        return request;
    }

    private static void AddLanes(
        Sheet sheet,
        LaneList list,
        SolveTransportRequest request,
        Dictionary<ListedPlace, int> sources,
        Dictionary<ListedPlace, int> destinations)
    {
        HashSet<ListedPlace> limited =
            [.. list.Lanes.Where(lane => lane.Capacity is not null).Select(lane => lane.From)];
        Dictionary<(int, int), GridCell> seen = [];
        foreach (ListedLane lane in list.Lanes)
        {
            (int from, int to) = (sources[lane.From], destinations[lane.To]);
            if (!seen.TryAdd((from, to), lane.Value))
            {
                throw NeedsNetwork(lane.Value, $"this lane is also in {seen[(from, to)].Address}");
            }

            if (sheet.Numbers.OptionalAmount(lane.Min, "a least quantity") > 0)
            {
                throw NeedsNetwork(lane.Min!.Value, "this lane has a minimum");
            }

            Source source = request.Sources[from];
            source.Destinations.Add(to);
            source.UnitValues.Add(Tableau.ReadValue(sheet, lane.Value, "a value per unit, or '-' for no lane"));
            if (limited.Contains(lane.From))
            {
                // A lane cannot carry more than its source holds, so twice that is no limit.
                string field = $"sources[{from}].capacities[{source.Capacities.Count}]";
                source.Capacities.Add(sheet.Numbers.OptionalAmount(lane.Capacity, "a capacity", field)
                    ?? Math.Clamp(2 * source.Supply, 1, double.MaxValue));
            }
        }
    }

    private static void RefuseDepot(ListedPlace place, bool isAssignment)
    {
        // In an assignment, workers and tasks are often numbered alike.
        string name = Wording.Quote(place.Name);
        if (place is { Sends: { } sends, Receives: not null } && !isAssignment)
        {
            throw NeedsNetwork(sends, $"{name} both receives and sends");
        }

        foreach ((Label label, GridCell cell)
            in place.Values.Where(value => value.Value.Content.Value != 0 || value.Key == LaneLabels.Throughput))
        {
            bool fits = label == LaneLabels.Demand ? place.Sends is null || place.Receives is not null
                : (label == LaneLabels.Supply || (label == LaneLabels.Capacity && place[LaneLabels.Supply] is null))
                    && (place.Receives is null || place.Sends is not null);
            if (!fits)
            {
                throw NeedsNetwork(cell, $"{name} has a {label}");
            }
        }
    }

    private static InputException NeedsNetwork(GridCell cell, string reason) =>
        cell.Error($"{reason}, which a transport problem cannot state: use 'optgrpc network'");

    private static InputException Lacks(LaneList list, ListedPlace place, Label label)
    {
        IEnumerable<string> unused = list.Places.Where(other => !other.IsOnLane).Select(other => other.Name);
        return place.NameCell.Error(
            list.Places.Any(other => other[label] is not null || other[LaneLabels.Capacity] is not null)
            ? $"{Wording.Quote(place.Name)} has no {label}{Misspellings.Suggest(place.Name, unused)}"
            : $"found no {label} for these lanes: add a {label} column or table, or --assignment if each is 1");
    }
}
