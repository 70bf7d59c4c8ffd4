using Google.OrTools.Graph;
using Google.OrTools.LinearSolver;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Oracles;

/// <summary>The same problems, put to Google's solvers.</summary>
internal static class OrTools
{
    /// <summary>For whole quantities, and values in whole cents. A sign of -1 finds the maximum.</summary>
    public static (long Shipped, decimal Total) Transport(SolveTransportRequest request, int sign)
    {
        using var flow = new MinCostFlow();
        int sourceCount = request.Sources.Count;
        foreach (var (source, destination, value, capacity) in request.Lanes())
        {
            flow.AddArcWithCapacityAndUnitCost(
                source, sourceCount + destination, (long)capacity, sign * (long)Math.Round(value * 100));
        }

        var demands = request.Destinations.Select(each => -each.Demand);
        foreach (var (node, supply) in request.Sources.Select(each => each.Supply).Concat(demands).Index())
        {
            flow.SetNodeSupply(node, (long)supply);
        }

        Assert.Equal(MinCostFlowBase.Status.OPTIMAL, flow.SolveMaxFlowWithMinCost());
        return (flow.MaximumFlow(), sign * flow.OptimalCost() / 100m);
    }

    /// <returns>Null when there is no best plan.</returns>
    public static double? Blend(SolveBlendRequest request)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var stocks = request.Ingredients.Select(
            ingredient => solver.MakeConstraint(double.NegativeInfinity, ingredient.Stock)).ToList();
        foreach (var blend in request.Blends)
        {
            var quantity = solver.MakeNumVar(
                blend.MinQuantity, blend.HasMaxQuantity ? blend.MaxQuantity : double.PositiveInfinity, "");
            solver.Objective().SetCoefficient(quantity, blend.Profit);
            foreach (var (ingredient, share) in blend.Recipe())
            {
                stocks[ingredient].SetCoefficient(quantity, share);
            }
        }

        return Maximise(solver);
    }

    /// <returns>Null when the weights cannot sum to 100.</returns>
    public static double? Grading(SolveGradingRequest request)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var sum = solver.MakeConstraint(100, 100);
        foreach (var (index, exam) in request.Exams.Index())
        {
            var weight = solver.MakeNumVar(exam.MinWeight, exam.HasMaxWeight ? exam.MaxWeight : 100, "");
            sum.SetCoefficient(weight, 1);
            solver.Objective().SetCoefficient(weight, request.Students.Average(student => student.Grades[index]) / 100);
        }

        return Maximise(solver);
    }

    private static double? Maximise(Solver solver)
    {
        solver.Objective().SetMaximization();
        return solver.Solve() == Solver.ResultStatus.OPTIMAL ? solver.Objective().Value() : null;
    }
}
