using OptGrpc.Solvers.Integer;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.LinearProgramming.Ranges;

namespace OptGrpc.Solvers.Linear;

/// <summary>Reports a program's answer in terms of variables and constraints, and of the caller's objective.</summary>
internal sealed class LinearReport(LinearProblem problem, Solved solved, CancellationToken cancellation)
{
    private Ranging? _ranges;

    private Ranging? Ranges => problem.SkipRanges ? null : _ranges ??= new(solved.Solver.Program, Exact);

    private int VariableCount => problem.Variables.Length;

    private ExactSolution Exact => solved.Answer.Exact!;

    public LinearResult Build()
    {
        var (solver, answer, detail) = solved;
        bool showsPlan = answer.Total is not null && detail != Detail.Total;
        return new()
        {
            Outcome = answer.Outcome,
            Objective = answer.ExactTotal is { } total ? Total.Of(total) : answer.Total,
            ObjectiveBounds = answer.Bounds.ToInterval(),
            Values = showsPlan ? solver.ReadValues(answer, 0, VariableCount, cancellation) : [],
            Levels =
                showsPlan ? solver.ReadValues(answer, VariableCount, problem.Constraints.Length, cancellation) : [],
            Analysis = showsPlan && detail == Detail.Analysis ? Analyse() : null,
            Conflict = answer.HasConflict ? FindConflict() : null,
            Ray = answer.Ray is var (start, direction) ? new(direction.ToFractions(), start.ToFractions()) : null,
            Search = solved.Search,
            DependsOnRounding = solved.DependsOnRounding,
        };
    }

    private LinearAnalysis Analyse() => new()
    {
        ExactValues = Exact.ColumnValues().ToFractions(),
        ExactPrices = (problem.Maximize ? Exact.RowPrices().Negated() : Exact.RowPrices()).ToFractions(),
        IsDegenerate = Exact.IsDegenerate,
        Constraints = cancellation.Tabulate(problem.Constraints.Length, AnalyseConstraint),
        Variables = cancellation.Tabulate(VariableCount, AnalyseVariable),
    };

    private LinearConstraintSensitivity AnalyseConstraint(int index)
    {
        int variable = VariableCount + index;
        var binding = Exact.BindingOf(variable);
        return new()
        {
            Binding = binding,
            ShadowPrice = Rate(variable),
            LimitRange = binding == Binding.None ? null : Ranges?.OfBound(variable, binding.Side()).ToInterval(),
        };
    }

    private LinearVariableSensitivity AnalyseVariable(int index)
    {
        var costs = Ranges?.OfCost(index);
        return new()
        {
            Binding = Exact.BindingOf(index),
            ReducedCost = Rate(index),
            ObjectiveRange = (problem.Maximize ? costs?.Negated() : costs)?.ToInterval(),
        };
    }

    /// <summary>The change in the objective as a variable or a level rises by 1.</summary>
    private double Rate(int variable) =>
        (problem.Maximize ? -Exact.ReducedCost(variable) : Exact.ReducedCost(variable)).ToDouble();

    private LinearConflict FindConflict()
    {
        var program = solved.Solver.Program;
        var conflict = new ConflictFinder(program, program.RowCount, column => program.Lower[column] == 0, cancellation)
            .Find(solved.Answer.Exact, keepsWitnesses: solved.Detail == Detail.Analysis);
        return new(Array.ConvertAll(conflict.Bounds, Describe), conflict.IsReducible, conflict.Shortfall!);
    }

    private LinearConflictingLimit Describe(ConflictingBound conflicting)
    {
        var (variable, side) = conflicting.Bound;
        return new()
        {
            Limit = (variable < VariableCount, side == VariableState.AtLower) switch
            {
                (true, true) => LinearLimit.VariableMin,
                (true, false) => LinearLimit.VariableMax,
                (false, true) => LinearLimit.ConstraintMin,
                _ => LinearLimit.ConstraintMax,
            },
            Index = variable < VariableCount ? variable : variable - VariableCount,
            Multiplier = conflicting.Multiplier,
            ValuesWithout = conflicting.Witness?.ToFractions(),
        };
    }
}
