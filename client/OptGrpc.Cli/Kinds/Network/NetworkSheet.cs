using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds.Lanes;
using OptGrpc.V1;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Network;

/// <summary>Makes a network of lanes and places. In a matrix, a source and a destination of one name are two.</summary>
internal sealed class NetworkSheet() : LaneSchema(isAssignment: false)
{
    public override bool JoinsLists => true;

    protected override bool HasChoices => true;

    protected override BatchItem Build(SheetBinding binding, IEnumerable<Link> lanes, SheetStyle style)
    {
        if (style.IsProfit)
        {
            throw binding.Sheet.Error("these values are profits, and a network's are costs: write them as negative "
                + "costs, or use 'optgrpc transport'");
        }

        if (style.IsList && !binding.Sheet.Lines.Any(line => line.Is(Demand) || line.Is(Balance))
            && LineOf(binding, Demand) is null
            && lanes.All(lane => lane.Min is null && lane.Value.Content.Value >= 0))
        {
            throw binding.Sheet.Error(
                "found no Demand for these lanes: add a table of places, name its file with --places, or "
                + $"name its column with --role HEADING=demand. This sheet holds {binding.Sheet.Contents}");
        }

        var request = new SolveNetworkRequest();
        Dictionary<Member, int> indexes = binding.Members.Index().ToDictionary(one => one.Item, one => one.Index);
        request.Places.Add(indexes.Select(one => ReadPlace(binding, one.Key, $"places[{one.Value}]")));
        foreach ((int index, Link link) in lanes.Index())
        {
            var lane =
                new NetworkLane { From = indexes[link.From], To = indexes[link.To], Cost = ValueOf(binding, link) };
            lane.MinQuantity =
                link.Min is null ? 0 : binding.Numbers.Optional(link.Min, $"lanes[{index}].min_quantity") ?? 0;
            lane.FixedCost = binding.Numbers.Optional(link.FixedCost, $"lanes[{index}].fixed_cost") ?? 0;
            if (link.Capacity is not null)
            {
                lane.Capacity = binding.Numbers.Optional(link.Capacity, $"lanes[{index}].capacity") ?? 0;
            }

            request.Lanes.Add(lane);
        }

        FixedCostChecks.Run(
            binding, indexes.Keys.Select(place => place[FixedCost]).Concat(lanes.Select(lane => lane.FixedCost)));
        CheckNames(binding.Ledger, [.. indexes.Keys]);
        return new BatchItem { Network = request };
    }

    private static NetworkPlace ReadPlace(SheetBinding binding, Member member, string path)
    {
        double? Read(Term role, string field) =>
            binding is MatrixBinding && role == (member.Sends is null ? Demand : Supply)
            ? binding.Numbers.Required(member, role, "place", $"{path}.{field}")
            : binding.Numbers.Optional(member[role], $"{path}.{field}");

        // The capacity of a place that lanes reach is what may pass through it. Any other's is what it can supply.
        bool isDepot = member.Receives is not null;
        if (member[Capacity] is { } capacity && member[isDepot ? Throughput : Supply] is { } other
            && !capacity.Cell.Content.Agrees(other.Cell.Content))
        {
            throw capacity.Cell.Error(
                $"{member} has another limit in {other.Cell.Address}; call this one Supply or Throughput");
        }

        var place = new NetworkPlace
        {
            Name = Wording.NameOr(member.Name, isDepot ? "destination" : "source", member.Index),
            Supply = Read(Supply, "supply") ?? (isDepot ? null : Read(Capacity, "supply")) ?? 0,
            MinSupply = Read(MinSupply, "min_supply") ?? 0,
            SupplyCost = Read(SupplyCost, "supply_cost") ?? 0,
            Demand = Read(Demand, "demand") ?? 0,
            FixedCost = Read(FixedCost, "fixed_cost") ?? 0,
            SingleSource = SheetNumbers.Flag(member[SingleSource]),
        };
        if (Read(ShortageCost, "shortage_cost") is { } shortageCost)
        {
            place.ShortageCost = shortageCost;
        }

        if ((Read(Throughput, "throughput") ?? (isDepot ? Read(Capacity, "throughput") : null)) is { } throughput)
        {
            place.Throughput = throughput;
        }

        if (isDepot && member[Capacity] is { } read)
        {
            string text =
                $"the capacity of {member} was read as its throughput; if it supplies that much, call it Supply";
            binding.Ledger.Note(text, "capacities read as throughputs", read.Cell);
        }

        if (place is { FixedCost: > 0, Supply: 0 } && member.Sends is null)
        {
            throw member[FixedCost]!.Cell.Error($"no lane leaves {member}, so this cost would not count; "
                + "spell its name as the lanes do, or give the cost to the lanes that reach it");
        }

        return place.SupplyCost != 0 && place.Supply == 0 && isDepot
            ? throw member[SupplyCost]!.Cell.Error(
                $"{member} supplies nothing, so this cost would not count; add it to the lanes that reach it")
            : place;
    }

    // A demand that no lane reaches shows in the answer. A lost supply or throughput would only change the total.
    private static void CheckNames(Ledger ledger, Member[] places)
    {
        const int MaxSuggestions = 10;
        Member[] strays = Array.FindAll(places, place => !place.IsLinked);
        Member[] unlisted = Array.FindAll(places, place => place.Facts.Count == 0);
        foreach (Member stray in strays.Take(MaxSuggestions))
        {
            bool MayBe(Member other) => (other.Sends, other.Receives) switch
            {
                (not null, not null) => (stray[Throughput] ?? stray[Capacity]) is not null,
                (not null, null) => (stray[Supply] ?? stray[Capacity]) is { Value: not 0 },
                _ => stray[ShortageCost] is not null,
            };
            if (Misspellings.Nearest(stray, unlisted.Where(MayBe)) is { } meant)
            {
                throw stray.Line.Refusal(
                    $"{stray} is on no lane, and {meant} in no table of places; spell them alike", stray.NameCell);
            }
        }

        foreach ((int index, Member place) in unlisted.Where(place => place.IsDeadEnd).Index())
        {
            string text = place.Sends is null ? "only receives, and wants nothing" : "only sends, and has nothing";
            string suggestion = index < MaxSuggestions ? Misspellings.Suggest(place, strays.Union(places)) : "";
            ledger.Warn(place.NameCell, $"{place} {text}{suggestion}", "places that may be misspelt");
        }
    }
}
