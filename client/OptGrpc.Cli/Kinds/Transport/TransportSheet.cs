using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds.Lanes;
using OptGrpc.V1;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Transport;

/// <summary>Makes a transport problem of lanes and places, and refuses what only a network can state.</summary>
internal sealed class TransportSheet(bool isAssignment) : LaneSchema(isAssignment)
{
    protected override BatchItem Build(SheetBinding binding, IEnumerable<Link> lanes, SheetStyle style)
    {
        var request = new SolveTransportRequest();
        Dictionary<Member, int> sources = [], destinations = [];
        foreach (Member place in binding.Members)
        {
            RefuseDepot(place);
            Term supply = place[Supply] is null && place[Capacity] is not null ? Capacity : Supply;
            if (place.Sends is not null || (place.Receives is null && place[supply] is { Value: not 0 }))
            {
                double quantity = Quantity(binding, place, supply, $"sources[{sources[place] = sources.Count}].supply");
                request.Sources.Add(new Source { Name = place.Name, Supply = quantity });
            }

            if (place.Receives is not null || (place.Sends is null && place[Demand] is { Value: not 0 }))
            {
                string field = $"destinations[{destinations[place] = destinations.Count}].demand";
                request.Destinations.Add(
                    new Destination { Name = place.Name, Demand = Quantity(binding, place, Demand, field) });
            }
        }

        HashSet<Member> limited = style.IsList ? CheckList(binding, [.. lanes]) : [];
        foreach (Link lane in lanes)
        {
            Source source = request.Sources[sources[lane.From]];
            source.Destinations.Add(destinations[lane.To]);
            source.UnitValues.Add(ValueOf(binding, lane));
            if (limited.Contains(lane.From))
            {
                // A lane cannot carry more than its source holds, so twice that is no limit.
                string field = $"sources[{sources[lane.From]}].capacities[{source.Capacities.Count}]";
                source.Capacities.Add(binding.Numbers.Optional(lane.Capacity, field)
                    ?? Math.Clamp(2 * source.Supply, 1, double.MaxValue));
            }
        }

        foreach (Source full in request.Sources.Where(
            one => !style.IsList && one.Destinations.Count == destinations.Count))
        {
            full.Destinations.Clear();
        }

        return new BatchItem { Transport = request };
    }

    /// <summary>Refuses parallel lanes and minimums, and gives the sources whose lanes have capacities.</summary>
    private static HashSet<Member> CheckList(SheetBinding binding, Link[] lanes)
    {
        Dictionary<(Member, Member), GridCell> seen = [];
        foreach (Link lane in lanes)
        {
            if (!seen.TryAdd((lane.From, lane.To), lane.Value))
            {
                throw NeedsNetwork(lane.Value, $"this lane is also in {seen[(lane.From, lane.To)].Address}");
            }

            if (binding.Numbers.Optional(lane.Min) > 0)
            {
                throw NeedsNetwork(lane.Min!.Cell, "this lane has a minimum");
            }
        }

        return [.. lanes.Where(lane => lane.Capacity is not null).Select(lane => lane.From)];
    }

    private static InputException NeedsNetwork(GridCell cell, string reason) =>
        cell.Error($"{reason}, which a transport problem cannot state: use 'optgrpc network'");

    private double Quantity(SheetBinding binding, Member place, Term role, string field)
    {
        if (place[role] is null && (binding is ListBinding || LineOf(binding, role) is null))
        {
            string suggestion =
                IsAssignment ? "" : Misspellings.Suggest(place, binding.Members.Where(one => !one.IsLinked));
            return IsAssignment ? 1 : throw place.NameCell.Error(LineOf(binding, role) is not null
                ? $"{place} has no {role}{suggestion}"
                : $"found no {role} for these lanes: add a {role} column, table or file, or --assignment if each is 1, "
                    + $"or name it with --role HEADING={Advice.NameOf(role)}");
        }

        return binding.Numbers.Required(place, role, "place", field);
    }

    private void RefuseDepot(Member place)
    {
        // In an assignment, workers and tasks are often numbered alike.
        if (place is { Sends: { } sends, Receives: not null } && !IsAssignment)
        {
            throw NeedsNetwork(sends, $"{place} both receives and sends");
        }

        foreach ((Term role, Fact fact) in place.Facts.Where(one => one.Value.Value != 0 || one.Key == Throughput))
        {
            bool fits = role == Demand ? place.Sends is null || place.Receives is not null
                : (role == Supply || (role == Capacity && place[Supply] is null))
                    && (place.Receives is null || place.Sends is not null);
            if (!fits)
            {
                throw NeedsNetwork(fact.Cell, $"{place} has a {role}");
            }
        }
    }
}
