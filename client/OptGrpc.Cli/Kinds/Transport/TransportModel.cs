using OptGrpc.Cli.Output.Models;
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
        Relation Meets(double leftOver) =>
            leftOver == 0 || response.Outcome == Outcome.Infeasible ? Relation.Equal : Relation.AtMost;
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
                lanes.Add((to, new Term(model.Choose($"ship {name} {Destination(to)}", value, upper: capacity), 1)));
            }

            model.Require(
                $"supply {name}", lanes[first..].Select(lane => lane.Term), Meets(response.Unshipped), source.Supply);
        }

        ILookup<int, Term> arriving = lanes.ToLookup(lane => lane.To, lane => lane.Term);
        foreach ((int to, Destination destination) in request.Destinations.Index())
        {
            model.Require($"demand {Destination(to)}", arriving[to], Meets(response.Unmet), destination.Demand);
        }

        if (Meets(response.Unshipped) == Relation.AtMost && Meets(response.Unmet) == Relation.AtMost)
        {
            model.Require("most that can ship", lanes.Select(lane => lane.Term), Relation.AtLeast, response.Shipped);
        }

        return model;
    }
}
