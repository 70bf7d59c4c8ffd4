using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Transport;

/// <summary>
/// "As much as can be shipped" is no linear constraint, so the model takes that amount from our answer.
/// </summary>
internal static class TransportModel
{
    public static LinearModel Of(SolveTransportRequest request, SolveTransportResponse response, bool isProfit)
    {
        var model = new LinearModel(
            request.Objective == Objective.Maximum || (isProfit && request.Objective != Objective.Minimum));
        bool shipsAll = response.Unshipped == 0 || response.Outcome == Outcome.Infeasible;
        bool meetsAll = response.Unmet == 0 || response.Outcome == Outcome.Infeasible;
        string Destination(int index) => NameOr(request.Destinations[index].Name, "destination", index);
        List<(int To, Term Term)> lanes = [];
        foreach ((int from, Source source) in request.Sources.Index())
        {
            string name = NameOr(source.Name, "source", from);
            int first = lanes.Count;
            foreach ((int i, double value) in source.UnitValues.Index())
            {
                int to = source.Destinations is [] ? i : source.Destinations[i];
                double? capacity = source.Capacities is [] ? null : source.Capacities[i];
                lanes.Add((to, Term.Of(model.AddVariable($"ship {name} {Destination(to)}", value, max: capacity), 1)));
            }

            IEnumerable<Term> leaving = lanes[first..].Select(lane => lane.Term);
            model.AddRow($"supply {name}", leaving, shipsAll ? source.Supply : null, source.Supply);
        }

        ILookup<int, Term> arriving = lanes.ToLookup(lane => lane.To, lane => lane.Term);
        foreach ((int to, Destination wanting) in request.Destinations.Index())
        {
            model.AddRow($"demand {Destination(to)}", arriving[to], meetsAll ? wanting.Demand : null, wanting.Demand);
        }

        if (!shipsAll && !meetsAll)
        {
            model.AddRow("most that can ship", lanes.Select(lane => lane.Term), min: response.Shipped);
        }

        return model;
    }
}
