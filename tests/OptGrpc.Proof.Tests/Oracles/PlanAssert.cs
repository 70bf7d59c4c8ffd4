using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Oracles;

/// <summary>
/// Checks a plan as a caller would, in doubles and with no certificate: feasible, and worth its total.
/// </summary>
internal static class PlanAssert
{
    private const double Tolerance = 1e-9;

    public static void Near(double expected, double actual, double scale = 1) =>
        Assert.Equal(expected, actual, Tolerance * Math.Max(Math.Abs(expected), scale));

    public static void Holds(SolveTransportRequest request, TransportPlan plan)
    {
        var lanes = request.Lanes().ToDictionary(lane => (lane.Source, lane.Destination));
        Assert.All(
            plan.Shipments,
            each => Assert.InRange(each.Quantity, double.Epsilon, lanes[(each.Source, each.Destination)].Capacity));
        Near(
            plan.Shipments.Sum(each => each.Quantity * lanes[(each.Source, each.Destination)].Value), plan.Total.Value);

        var sent = plan.Shipments.Select(each => (each.Source, each.Quantity))
            .Concat(plan.Unshipped.Select(each => (each.Index, each.Quantity)));
        var received = plan.Shipments.Select(each => (each.Destination, each.Quantity))
            .Concat(plan.Unmet.Select(each => (each.Index, each.Quantity)));
        AddsUp(request.Sources.Select(source => source.Supply), sent);
        AddsUp(request.Destinations.Select(destination => destination.Demand), received);
    }

    public static void Holds(SolveGradingRequest request, SolveGradingResponse response)
    {
        Assert.Equal(100, response.Weights.Sum());
        Assert.All(
            request.Exams,
            (exam, index) =>
                Assert.InRange(response.Weights[index], exam.MinWeight, exam.HasMaxWeight ? exam.MaxWeight : 100));
        Near(
            request.Students.Average(
                student => student.Grades.Zip(response.Weights, (grade, weight) => grade * weight / 100).Sum()),
            response.Average.Value);
    }

    public static void Holds(SolveBlendRequest request, SolveBlendResponse response)
    {
        var used = new double[request.Ingredients.Count];
        Assert.Equal(request.Blends.Count, response.Quantities.Count);
        foreach (var (blend, quantity) in request.Blends.Zip(response.Quantities))
        {
            Assert.InRange(quantity, blend.MinQuantity, blend.HasMaxQuantity ? blend.MaxQuantity : double.MaxValue);
            foreach (var (ingredient, share) in blend.Recipe())
            {
                used[ingredient] += share * quantity;
            }
        }

        Assert.All(
            request.Ingredients,
            (ingredient, index) => Assert.InRange(used[index], 0, ingredient.Stock * (1 + Tolerance)));
        double[] earnings = [.. request.Blends.Zip(response.Quantities, (blend, quantity) => blend.Profit * quantity)];
        Near(earnings.Sum(), response.Profit.Value, scale: earnings.Sum(Math.Abs));
    }

    private static void AddsUp(IEnumerable<double> expected, IEnumerable<(int Index, double Quantity)> parts)
    {
        var sums = parts.ToLookup(part => part.Index, part => part.Quantity);
        Assert.All(expected, (quantity, index) => Near(quantity, sums[index].Sum()));
    }
}
