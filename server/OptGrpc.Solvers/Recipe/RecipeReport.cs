using System.Numerics;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.LinearProgramming.Ranges;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Recipe;

/// <summary>Reports a program's answer in terms of ingredients and nutrients.</summary>
internal sealed class RecipeReport(
    RecipeProblem problem, ProgramSolver solver, ProgramAnswer answer, CancellationToken cancellation)
{
    private Ranging? _ranges;

    private Ranging? Ranges => problem.SkipRanges ? null : _ranges ??= new(solver.Program, Exact);

    private int IngredientCount => problem.Ingredients.Length;

    private ExactSolution Exact => answer.Exact!;

    private Fraction Batch => Fraction.Of(problem.Batch ?? 1);

    public RecipeResult Build(Detail detail) => answer.Outcome switch
    {
        Outcome.Optimal => ReportOptimum(detail),
        Outcome.Infeasible => new() { Outcome = Outcome.Infeasible, Conflict = FindConflict(detail) },
        _ => new()
        {
            Outcome = Outcome.Unbounded,
            Unbounded = new(Exact.Ray().ToFractions(), Exact.ColumnValues().ToFractions()),
        },
    };

    private RecipeResult ReportOptimum(Detail detail)
    {
        if (detail == Detail.Total)
        {
            return new() { Cost = answer.Total, CostBounds = answer.Bounds.ToInterval() };
        }

        double[] quantities = solver.ReadValues(answer, 0, IngredientCount, cancellation);
        return new()
        {
            Cost = answer.Total,
            CostBounds = answer.Bounds.ToInterval(),
            Quantities = quantities,
            Shares = answer.Exact is null ? Shares(quantities) : ExactShares(),
            Levels = solver.ReadValues(answer, IngredientCount, problem.Nutrients.Length, cancellation),
            Analysis = detail == Detail.Analysis ? Analyse() : null,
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
        var binding = met == Binding.Min && solver.Program.Lower[index] == 0 ? Binding.None : met;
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

    private RecipeConflict FindConflict(Detail detail)
    {
        var conflict = new ConflictFinder(solver.Program, problem.Nutrients.Length, _ => true, cancellation)
            .Find(Exact, keepsWitnesses: detail == Detail.Analysis);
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
