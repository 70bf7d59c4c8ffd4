using System.Numerics;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Recipe;

/// <summary>Reports an exact solution in terms of ingredients and nutrients.</summary>
internal sealed class RecipeReport(RecipeProblem problem, ExactSolution solution, CancellationToken cancellation)
{
    // Each is a whole recipe, so together they grow as the square of the conflict, times the length of its numbers.
    private const int MaxWitnesses = 100;

    private readonly int _ingredientCount = problem.Ingredients.Length;
    private readonly Fraction _batch = ExactDecimal.Of(problem.Batch ?? 1).ToFraction();

    private Fraction PerBatch => new(_batch.Denominator, _batch.Numerator);

    public RecipeResult Build(LinearProgram program, Detail detail) => solution.Outcome switch
    {
        Outcome.Optimal => ReportOptimum(detail),
        Outcome.Infeasible => new() { Outcome = Outcome.Infeasible, Conflict = FindConflict(program, detail) },
        _ => new()
        {
            Outcome = Outcome.Unbounded,
            Unbounded = new(solution.Ray().ToFractions(), solution.ColumnValues().ToFractions()),
        },
    };

    private RecipeResult ReportOptimum(Detail detail)
    {
        var cost = solution.Cost();
        var bounds = OptimumBounds.Enclosing(cost);
        var quantities = detail == Detail.Total ? [] : solution.ColumnValues().Numerators;
        int levelCount = detail == Detail.Total ? 0 : problem.Nutrients.Length;
        var sum = quantities.Aggregate(BigInteger.Zero, BigInteger.Add);
        return new()
        {
            Cost = new(bounds.Estimate, cost.ToCentsText(), null),
            CostBounds = new(bounds.Lower, bounds.Upper),
            Quantities = cancellation.Tabulate(quantities.Length, index => solution.Value(index).ToDouble()),
            Shares = cancellation.Tabulate(
                quantities.Length, index => sum.IsZero ? 0 : new Fraction(quantities[index], sum).ToDouble()),
            Levels = cancellation.Tabulate(
                levelCount, index => (solution.Value(_ingredientCount + index) * PerBatch).ToDouble()),
            Analysis = detail == Detail.Analysis ? Analyse() : null,
        };
    }

    private RecipeAnalysis Analyse() => new()
    {
        ExactQuantities = solution.ColumnValues().ToFractions(),
        ExactPrices = solution.RowPrices().ToFractions(),
        IsDegenerate = solution.IsDegenerate,
        Nutrients = cancellation.Tabulate(problem.Nutrients.Length, AnalyseNutrient),
        Ingredients = cancellation.Tabulate(_ingredientCount, AnalyseIngredient),
    };

    private NutrientSensitivity AnalyseNutrient(int index)
    {
        int variable = _ingredientCount + index;
        var binding = BindingOf(variable);
        return new()
        {
            Binding = binding,
            ShadowPrice = (solution.ReducedCost(variable) * _batch).ToDouble(),
            LimitRange = RangeOfLimit(variable, binding)?.Times(PerBatch).ToInterval(),
        };
    }

    private RecipeIngredientSensitivity AnalyseIngredient(int index)
    {
        var ingredient = problem.Ingredients[index];
        var reducedCost = solution.ReducedCost(index);
        var met = BindingOf(index);
        var binding = met == Binding.Min && ingredient.MinQuantity == 0 ? Binding.None : met;
        var limitRange = RangeOfLimit(index, binding)?.ToInterval();
        return new()
        {
            Binding = binding,
            ReducedCost = reducedCost.ToDouble(),
            LimitRange = limitRange is { Lower: < 0 } range ? range with { Lower = 0 } : limitRange,
            CostRange = problem.SkipRanges ? null : solution.Ranges.OfCost(index).ToInterval(),
            EntryCost =
                met == Binding.Min ? (ExactDecimal.Of(ingredient.Cost).ToFraction() + -reducedCost).ToDouble() : null,
        };
    }

    private Binding BindingOf(int variable) =>
        (solution.IsAt(variable, VariableState.AtLower), solution.IsAt(variable, VariableState.AtUpper)) switch
        {
            (true, true) => Binding.Both,
            (true, false) => Binding.Min,
            (false, true) => Binding.Max,
            _ => Binding.None,
        };

    private ExactRange? RangeOfLimit(int variable, Binding binding) => binding == Binding.None || problem.SkipRanges
        ? null
        : solution.Ranges.OfBound(variable, binding == Binding.Max ? VariableState.AtUpper : VariableState.AtLower);

    private RecipeConflict FindConflict(LinearProgram program, Detail detail)
    {
        int mostWitnesses = detail == Detail.Analysis ? MaxWitnesses : 0;
        var (bounds, weights, witnesses) =
            new ConflictFinder(program, problem.Nutrients.Length, mostWitnesses).Find(solution, cancellation);
        ConflictingLimit Describe(Bound bound) => new()
        {
            Limit = (bound.Variable < _ingredientCount, bound.Side == VariableState.AtLower) switch
            {
                (true, true) => RecipeLimit.IngredientMin,
                (true, false) => RecipeLimit.IngredientMax,
                (false, true) => RecipeLimit.NutrientMin,
                _ => RecipeLimit.NutrientMax,
            },
            Index = bound.Variable < _ingredientCount ? bound.Variable : bound.Variable - _ingredientCount,
            Multiplier = BigInteger.Abs(weights[bound.Variable]),
            RecipeWithout = bounds.Count <= mostWitnesses ? witnesses[bound].ToFractions() : null,
        };

        return new()
        {
            Limits = [.. bounds.OrderBy(bound => bound.Variable < _ingredientCount).Select(Describe)],
            BatchMultiplier = problem.Batch is null ? 0 : weights[^1],
        };
    }
}
