using OptGrpc.Cli.Output.Models;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Network;

internal static class NetworkModel
{
    public static LinearModel Of(SolveNetworkRequest request)
    {
        var model = new LinearModel(maximises: false);
        string Name(int place) => NameOr(request.Places[place].Name, "place", place);
        (NetworkLane Lane, Variable Flow)[] lanes =
        [
            .. request.Lanes.Select(lane => (lane, model.Choose(
                $"ship {Name(lane.From)} {Name(lane.To)}",
                lane.Cost,
                lane.MinQuantity,
                lane.HasCapacity ? lane.Capacity : null))),
        ];
        var (arriving, leaving) = (lanes.ToLookup(one => one.Lane.To), lanes.ToLookup(one => one.Lane.From));
        foreach ((int index, NetworkPlace place) in request.Places.Index())
        {
            // A lane to its own place leaves the balance as it is.
            List<Term> balance =
            [
                .. arriving[index].Where(one => one.Lane.From != index).Select(one => new Term(one.Flow, 1)),
                .. leaving[index].Where(one => one.Lane.To != index).Select(one => new Term(one.Flow, -1)),
            ];
            if (place.Supply > 0)
            {
                Variable supply =
                    model.Choose($"supply {Name(index)}", place.SupplyCost, place.MinSupply, place.Supply);
                balance.Add(new Term(supply, 1));
            }

            if (place.HasShortageCost)
            {
                Variable shortage = model.Choose($"shortage {Name(index)}", place.ShortageCost, upper: place.Demand);
                balance.Add(new Term(shortage, 1));
            }

            model.Require($"balance {Name(index)}", balance, Relation.Equal, place.Demand);
            if (place.HasThroughput)
            {
                model.Require(
                    $"throughput {Name(index)}",
                    arriving[index].Select(one => new Term(one.Flow, 1)),
                    Relation.AtMost,
                    place.Throughput);
            }
        }

        return model;
    }
}
