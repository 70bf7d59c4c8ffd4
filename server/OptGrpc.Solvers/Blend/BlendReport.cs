using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.LinearProgramming.Ranges;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend;

/// <summary>Reports the exact optimum of a <see cref="BlendProgram"/> in terms of blends and stocks.</summary>
internal sealed class BlendReport(
    BlendProblem problem, LinearProgram program, ExactSolution solution, CancellationToken cancellation)
{
    private Ranging? _ranges;

    private Ranging? Ranges => problem.SkipRanges ? null : _ranges ??= new(program, solution);

    public BlendResult Build(Detail detail, Fraction profit)
    {
        var bounds = OptimumBounds.Enclosing(profit);
        int shownCount = detail == Detail.Total ? 0 : problem.Blends.Length;
        return new()
        {
            Profit = new(bounds.Estimate, profit.ToCentsText(), null),
            ProfitBounds = new(bounds.Lower, bounds.Upper),
            Quantities = cancellation.Tabulate(shownCount, blend => solution.Value(blend).ToDouble()),
            Analysis = detail == Detail.Analysis ? Analyse() : null,
        };
    }

    private BlendAnalysis Analyse() => new()
    {
        Ingredients = cancellation.Tabulate(problem.Stocks.Length, AnalyseIngredient),
        Blends = cancellation.Tabulate(problem.Blends.Length, AnalyseBlend),
        IsDegenerate = solution.IsDegenerate,
        ExactQuantities = solution.ColumnValues().ToFractions(),
        ExactPrices = solution.RowPrices().Negated().ToFractions(),
    };

    private IngredientSensitivity AnalyseIngredient(int ingredient)
    {
        int variable = problem.Blends.Length + ingredient;
        double stock = problem.Stocks[ingredient];
        var used = solution.Value(variable);
        return new(
            used.ToDouble(),
            (ExactDecimal.Of(stock).ToFraction() + -used).ToDouble(),
            (-solution.ReducedCost(variable)).ToDouble(),
            Ranges?.OfBound(variable, VariableState.AtUpper).ToInterval() ?? new(stock, stock));
    }

    private BlendSensitivity AnalyseBlend(int blend)
    {
        double profit = problem.Blends[blend].Profit;
        return new(
            (-solution.ReducedCost(blend)).ToDouble(),
            Ranges?.OfCost(blend).Negated().ToInterval() ?? new(profit, profit));
    }
}
