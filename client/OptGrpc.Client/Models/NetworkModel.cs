using OptGrpc.V1;
using static OptGrpc.Client.Models.LinearModel;

namespace OptGrpc.Client.Models;

/// <summary>A variable per lane, then each place's supply and shortage, with its balance and throughput.</summary>
internal static class NetworkModel
{
    public static LinearModel Of(SolveNetworkRequest request)
    {
        var model = new LinearModel(maximizes: false);
        string Name(int place) => NameOr(request.Places[place].Name, "place", place);
        foreach (NetworkLane lane in request.Lanes)
        {
            double? capacity = lane.HasCapacity ? lane.Capacity : null;
            PackedRow.RequireWellFormed(
                (uint)lane.From < request.Places.Count && (uint)lane.To < request.Places.Count
                    && lane.MinQuantity >= 0 && !(capacity < lane.MinQuantity));
            model.AddVariable($"ship {Name(lane.From)} {Name(lane.To)}", lane.Cost, lane.MinQuantity, capacity);
        }

        ILookup<int, int> arriving = request.Lanes.Index().ToLookup(lane => lane.Item.To, lane => lane.Index);
        ILookup<int, int> leaving = request.Lanes.Index().ToLookup(lane => lane.Item.From, lane => lane.Index);
        foreach ((int index, NetworkPlace place) in request.Places.Index())
        {
            PackedRow.RequireWellFormed(
                place is { MinSupply: >= 0, Demand: >= 0, Throughput: >= 0 } && place.MinSupply <= place.Supply);

            // A lane to its own place leaves the balance as it is.
            List<Term> balance =
            [
                .. arriving[index].Where(lane => request.Lanes[lane].From != index).Select(lane => Term.Of(lane, 1)),
                .. leaving[index].Where(lane => request.Lanes[lane].To != index).Select(lane => Term.Of(lane, -1)),
            ];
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
}
