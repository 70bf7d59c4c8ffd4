using OptGrpc.V1;
using static OptGrpc.Client.Models.LinearModel;

namespace OptGrpc.Client.Models;

/// <summary>A variable per lane, then each place's supply and shortage, with its balance and throughput.</summary>
internal static class NetworkModel
{
    public static LinearModel Of(SolveNetworkRequest request)
    {
        RequireWellFormed(request);
        if (NetworkChoiceModel.HasChoices(request) && !NetworkChoiceModel.HasUnlimitedCycle(request))
        {
            return NetworkChoiceModel.Of(request);
        }

        // Fixed costs cannot bound a cost that falls without end, but single sources might.
        PackedRow.RequireWellFormed(!request.Places.Any(place => place.SingleSource));
        var model = new LinearModel(maximizes: false);
        string Name(int place) => NameOr(request.Places[place].Name, "place", place);
        foreach (NetworkLane lane in request.Lanes)
        {
            double? capacity = lane.HasCapacity ? lane.Capacity : null;
            model.AddVariable($"ship {Name(lane.From)} {Name(lane.To)}", lane.Cost, lane.MinQuantity, capacity);
        }

        ILookup<int, int> arriving = request.Lanes.Index().ToLookup(lane => lane.Item.To, lane => lane.Index);
        ILookup<int, int> leaving = request.Lanes.Index().ToLookup(lane => lane.Item.From, lane => lane.Index);
        foreach ((int index, NetworkPlace place) in request.Places.Index())
        {
            List<Term> balance = [.. NetArrivals(arriving[index], leaving[index], request)];
            if (place.Supply > 0)
            {
                int made = model.AddVariable($"supply {Name(index)}", place.SupplyCost, place.MinSupply, place.Supply);
                balance.Add(Term.Of(made, 1));
            }

            if (place.HasShortageCost)
            {
                int shortage = model.AddVariable($"shortage {Name(index)}", place.ShortageCost, max: place.Demand);
                balance.Add(Term.Of(shortage, 1));
            }

            model.AddRow($"balance {Name(index)}", balance, place.Demand, place.Demand);
            if (place.HasThroughput)
            {
                IEnumerable<Term> arrivals = arriving[index].Select(lane => Term.Of(lane, 1));
                model.AddRow($"throughput {Name(index)}", arrivals, max: place.Throughput);
            }
        }

        return model;
    }

    /// <summary>What arrives less what leaves. A lane to its own place does both.</summary>
    public static IEnumerable<Term> NetArrivals(
        IEnumerable<int> arriving, IEnumerable<int> leaving, SolveNetworkRequest request)
    {
        bool LeadsAway(int lane) => request.Lanes[lane].From != request.Lanes[lane].To;
        return arriving.Where(LeadsAway).Select(lane => Term.Of(lane, 1))
            .Concat(leaving.Where(LeadsAway).Select(lane => Term.Of(lane, -1)));
    }

    public static void RequireWellFormed(SolveNetworkRequest request) => PackedRow.RequireWellFormed(
        request.Lanes.All(lane => (uint)lane.From < request.Places.Count && (uint)lane.To < request.Places.Count
            && lane is { MinQuantity: >= 0, FixedCost: >= 0 }
            && !(lane.HasCapacity && lane.Capacity < lane.MinQuantity))
        && request.Places.All(place => place is { MinSupply: >= 0, Demand: >= 0, Throughput: >= 0, FixedCost: >= 0 }
            && place.MinSupply <= place.Supply));
}
