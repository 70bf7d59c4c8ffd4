using System.Numerics;
using OptGrpc.Solvers.Integer;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.LinearProgramming.Ranges;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Recipe;

/// <summary>Reports a program's answer in terms of ingredients and nutrients.</summary>
internal sealed class RecipeReport(RecipeProblem problem, Solved solved, CancellationToken cancellation)
{
    private Ranging? _ranges;

    private Ranging? Ranges => problem.SkipRanges ? null : _ranges ??= new(Program, Exact);

    private int IngredientCount => problem.Ingredients.Length;

    private LinearProgram Program => solved.Solver.Program;

    private ExactSolution Exact => solved.Answer.Exact!;

    private Fraction Batch => Fraction.Of(problem.Batch ?? 1);

    public RecipeResult Build()
    {
        var (solver, answer, detail) = solved;
        bool showsPlan = answer.Total is not null && detail != Detail.Total;
        double[] quantities = showsPlan ? solver.ReadValues(answer, 0, IngredientCount, cancellation) : [];
        return new()
        {
            Outcome = answer.Outcome,
            Cost = answer.Total,
            CostBounds = answer.Bounds.ToInterval(),
            Quantities = quantities,
            Shares = showsPlan && answer.Exact is not null ? ExactShares() : Shares(quantities),
            Levels =
                showsPlan ? solver.ReadValues(answer, IngredientCount, problem.Nutrients.Length, cancellation) : [],
            Analysis = showsPlan && detail == Detail.Analysis ? Analyse() : null,
            Conflict = answer.HasConflict ? FindConflict() : null,
            Unbounded = answer.Ray is var (start, direction) ? new(direction.ToFractions(), start.ToFractions()) : null,
            Search = solved.Search,
            DependsOnRounding = solved.DependsOnRounding,
        };
    }

    private double[] Shares(double[] quantities)
    {
        double sum = problem.Batch ?? quantities.Sum();
        return Array.ConvertAll(quantities, each => each == 0 ? 0 : Math.Min(1, Tidy.Value(each / sum)));
    }

    private double[] ExactShares()
    {
        var quantities = Exact.ColumnValues().Numerators;
        var sum = quantities.Aggregate(BigInteger.Zero, BigInteger.Add);
        return cancellation.Tabulate(
            quantities.Length, index => sum.IsZero ? 0 : new Fraction(quantities[index], sum).ToDouble());
    }

    private RecipeAnalysis Analyse() => new()
    {
        ExactQuantities = Exact.ColumnValues().ToFractions(),
        ExactPrices = Exact.RowPrices().ToFractions(),
        IsDegenerate = Exact.IsDegenerate,
        Nutrients = cancellation.Tabulate(problem.Nutrients.Length, AnalyseNutrient),
        Ingredients = cancellation.Tabulate(IngredientCount, AnalyseIngredient),
    };

    private NutrientSensitivity AnalyseNutrient(int index)
    {
        int variable = IngredientCount + index;
        var binding = Exact.BindingOf(variable);
        return new()
        {
            Binding = binding,
            ShadowPrice = (Exact.ReducedCost(variable) * Batch).ToDouble(),
            LimitRange = RangeOfLimit(variable, binding)?.DividedBy(Batch).ToInterval(),
        };
    }

    private RecipeIngredientSensitivity AnalyseIngredient(int index)
    {
        var ingredient = problem.Ingredients[index];
        var reducedCost = Exact.ReducedCost(index);
        var met = Exact.BindingOf(index);
        var binding = met == Binding.Min && Program.Lower[index] == 0 ? Binding.None : met;
        var limitRange = RangeOfLimit(index, binding)?.ToInterval();
        return new()
        {
            Binding = binding,
            ReducedCost = reducedCost.ToDouble(),
            LimitRange = limitRange is { Lower: < 0 } range ? range with { Lower = 0 } : limitRange,
            CostRange = Ranges?.OfCost(index).ToInterval(),
            EntryCost = met == Binding.Min ? (Fraction.Of(ingredient.Cost) - reducedCost).ToDouble() : null,
        };
    }

    private ExactRange? RangeOfLimit(int variable, Binding binding) =>
        binding == Binding.None ? null : Ranges?.OfBound(variable, binding.Side());

    private RecipeConflict FindConflict()
    {
        var conflict = new ConflictFinder(Program, problem.Nutrients.Length, _ => true, cancellation)
            .Find(Exact, keepsWitnesses: solved.Detail == Detail.Analysis);
        return new()
        {
            Limits = Array.ConvertAll(conflict.Bounds, Describe),
            BatchMultiplier = conflict.GivenWeights.FirstOrDefault(),
            IsReducible = conflict.IsReducible,
            Shortfall = conflict.Shortfall,
        };
    }

    private ConflictingLimit Describe(ConflictingBound conflicting)
    {
        var (variable, side) = conflicting.Bound;
        return new()
        {
            Limit = (variable < IngredientCount, side == VariableState.AtLower) switch
            {
                (true, true) => RecipeLimit.IngredientMin,
                (true, false) => RecipeLimit.IngredientMax,
                (false, true) => RecipeLimit.NutrientMin,
                _ => RecipeLimit.NutrientMax,
            },
            Index = variable < IngredientCount ? variable : variable - IngredientCount,
            Multiplier = conflicting.Multiplier,
            RecipeWithout = conflicting.Witness?.ToFractions(),
        };
    }
}
