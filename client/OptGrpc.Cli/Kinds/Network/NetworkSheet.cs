using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds.Lanes;
using OptGrpc.Cli.Kinds.Transport;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Network;

/// <summary>A list of lanes with tables of places, or else a transport tableau.</summary>
internal sealed class NetworkSheet : SheetLayout
{
    private static readonly TransportSheet Transport = new(isAssignment: false);

    public override IReadOnlyList<Label> Labels => LaneLabels.All;

    public override bool Recognises(Sheet sheet) => Transport.Recognises(sheet);

    public override Certainty HoldsProblem(Sheet sheet) => Transport.HoldsProblem(sheet);

    public override bool JoinsWorksheets(Sheet all) => Tableau.Lists(all) is not [];

    public override BatchItem Read(Sheet sheet)
    {
        if (!LaneTable.FindAll(sheet).Any() && sheet.Tables.FirstOrDefault(HasBothEnds) is { } lanes)
        {
            throw sheet.Error($"found no Cost column in the list of lanes {lanes}");
        }

        SolveNetworkRequest request = Tableau.Lists(sheet) is [_, ..] lists
            ? FromList(sheet, new LaneList(sheet, lists))
            : FromTableau(sheet, Tableau.Read(sheet, isAssignment: false));
        return sheet.Style.IsProfit
            ? throw sheet.Error("these values are profits, and a network's are costs: write them as negative costs, "
                + "or use 'optgrpc transport'")
            : new BatchItem { Network = request };
    }

    private static bool HasBothEnds(Table table) => LaneTable.Columns(table) is var columns
        && columns.Any(column => column.Is(LaneLabels.From) && LaneTable.HoldsNames(column))
        && columns.Any(column => column.Is(LaneLabels.To) && LaneTable.HoldsNames(column));

    // A source and a destination of one name stay two places, as in the tableau.
    private static SolveNetworkRequest FromTableau(Sheet sheet, SolveTransportRequest tableau)
    {
        var request = new SolveNetworkRequest();
        foreach ((int from, Source source) in tableau.Sources.Index())
        {
            sheet.Cells[$"places[{from}].supply"] = sheet.Cells[$"sources[{from}].supply"];
            request.Places.Add(
                new NetworkPlace { Name = Wording.NameOr(source.Name, "source", from), Supply = source.Supply });
            request.Lanes.Add(source.UnitValues.Select((cost, i) => new NetworkLane
            {
                From = from,
                To = tableau.Sources.Count + (source.Destinations is [] ? i : source.Destinations[i]),
                Cost = cost,
            }));
        }

        foreach ((int to, Destination destination) in tableau.Destinations.Index())
        {
            sheet.Cells[$"places[{request.Places.Count}].demand"] = sheet.Cells[$"destinations[{to}].demand"];
            string name = Wording.NameOr(destination.Name, "destination", to);
            request.Places.Add(new NetworkPlace { Name = name, Demand = destination.Demand });
        }

        return request;
    }

    private static SolveNetworkRequest FromList(Sheet sheet, LaneList list)
    {
        if (!list.Sources.ContainsKey(LaneLabels.Demand)
            && list.Lanes.All(lane => lane.Min is null && lane.Value.Content.Value >= 0))
        {
            throw sheet.Error("found no Demand for these lanes: add a table of places, or name its file with --places. "
                + $"This sheet holds {sheet.Contents}");
        }

        var request = new SolveNetworkRequest();
        Dictionary<ListedPlace, int> indexes = [];
        foreach (ListedPlace place in list.Places)
        {
            indexes[place] = request.Places.Count;
            request.Places.Add(ReadPlace(sheet, place, $"places[{indexes[place]}]"));
        }

        foreach ((int index, ListedLane listed) in list.Lanes.Index())
        {
            const string Limit = "a quantity, or an empty cell for no limit";
            var lane = new NetworkLane
            {
                From = indexes[listed.From],
                To = indexes[listed.To],
                Cost = Tableau.ReadValue(sheet, listed.Value, "a cost per unit"),
                MinQuantity =
                    listed.Min is { } min ? sheet.Numbers.Amount(min, Limit, $"lanes[{index}].min_quantity") : 0,
            };
            if (listed.Capacity is { } capacity)
            {
                lane.Capacity = sheet.Numbers.Amount(capacity, Limit, $"lanes[{index}].capacity");
            }

            request.Lanes.Add(lane);
        }

        WarnOfDeadEnds(sheet, list);
        return request;
    }

    private static NetworkPlace ReadPlace(Sheet sheet, ListedPlace listed, string path)
    {
        double? Read(Label label, string field) => sheet.Numbers.OptionalAmount(
            listed[label], $"a {label.ToString().ToLowerInvariant()}, or an empty cell", $"{path}.{field}");

        string name = Wording.Quote(listed.Name);

        // The capacity of a place that lanes reach is what may pass through it. Any other's is what it can supply.
        bool isDepot = listed.Receives is not null;
        if (listed[LaneLabels.Capacity] is { } capacity
            && listed[isDepot ? LaneLabels.Throughput : LaneLabels.Supply] is { } other
            && !capacity.Content.Agrees(other.Content))
        {
            throw capacity.Error($"{name} has another limit in {other.Address}; call this one Supply or Throughput");
        }

        var place = new NetworkPlace
        {
            Name = listed.Name,
            Supply = Read(LaneLabels.Supply, "supply") ?? (isDepot ? null : Read(LaneLabels.Capacity, "supply")) ?? 0,
            MinSupply = Read(LaneLabels.MinSupply, "min_supply") ?? 0,
            SupplyCost = Read(LaneLabels.SupplyCost, "supply_cost") ?? 0,
            Demand = Read(LaneLabels.Demand, "demand") ?? 0,
        };
        if (Read(LaneLabels.ShortageCost, "shortage_cost") is { } shortageCost)
        {
            place.ShortageCost = shortageCost;
        }

        Label limit = isDepot && listed[LaneLabels.Throughput] is null ? LaneLabels.Capacity : LaneLabels.Throughput;
        if (Read(limit, "throughput") is { } throughput)
        {
            place.Throughput = throughput;
        }

        if (isDepot && listed[LaneLabels.Capacity] is { } read)
        {
            string text =
                $"the capacity of {name} was read as its throughput; if it supplies that much, call it Supply";
            sheet.Warnings.Add(new(read.Location, text, "capacities read as throughputs") { IsNote = true });
        }

        return place.SupplyCost != 0 && place.Supply == 0 && isDepot
            ? throw listed[LaneLabels.SupplyCost]!.Value.Error(
                $"{name} supplies nothing, so this cost would not count; add it to the lanes that reach it")
            : place;
    }

    private static void WarnOfDeadEnds(Sheet sheet, LaneList list)
    {
        const int MostSuggestions = 10;
        IEnumerable<ListedPlace> deadEnds =
            list.Places.Where(place => place.Values.Count == 0 && (place.Sends is null) != (place.Receives is null));
        foreach ((int index, ListedPlace place) in deadEnds.Index())
        {
            string text = place.Sends is null ? "only receives, and wants nothing" : "only sends, and has nothing";
            IEnumerable<string> others = list.Places.OrderBy(other => other.IsOnLane).Select(other => other.Name);
            string suggestion = index < MostSuggestions ? Misspellings.Suggest(place.Name, others) : "";
            string name = Wording.Quote(place.Name);
            sheet.Warn(place.NameCell, $"{name} {text}{suggestion}", "places that may be misspelt");
        }
    }
}
