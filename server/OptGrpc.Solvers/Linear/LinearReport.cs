using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;
using OptGrpc.Solvers.LinearProgramming.Ranges;

namespace OptGrpc.Solvers.Linear;

/// <summary>Reports a program's answer in terms of variables and constraints, and of the caller's objective.</summary>
internal sealed class LinearReport(
    LinearProblem problem, ProgramSolver solver, ProgramAnswer answer, CancellationToken cancellation)
{
    private Ranging? _ranges;

    private Ranging? Ranges => problem.SkipRanges ? null : _ranges ??= new(solver.Program, Exact);

    private int VariableCount => problem.Variables.Length;

    private ExactSolution Exact => answer.Exact!;

    public LinearResult Build(Detail detail) => answer.Outcome switch
    {
        Outcome.Optimal => ReportOptimum(detail),
        Outcome.Infeasible => new() { Outcome = Outcome.Infeasible, Conflict = FindConflict(detail) },
        _ => new()
        {
            Outcome = Outcome.Unbounded,
            Ray = new(Exact.Ray().ToFractions(), Exact.ColumnValues().ToFractions()),
        },
    };

    private LinearResult ReportOptimum(Detail detail)
    {
        bool hasPlan = detail != Detail.Total;
        return new()
        {
            Objective = answer.Exact is null ? answer.Total : Total.Of(solver.Program.Objective.TotalOf(Exact.Cost())),
            ObjectiveBounds = answer.Bounds.ToInterval(),
            Values = hasPlan ? solver.ReadValues(answer, 0, VariableCount, cancellation) : [],
            Levels = hasPlan ? solver.ReadValues(answer, VariableCount, problem.Constraints.Length, cancellation) : [],
            Analysis = detail == Detail.Analysis ? Analyse() : null,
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

    private LinearConflict FindConflict(Detail detail)
    {
        var program = solver.Program;
        var conflict = new ConflictFinder(program, program.RowCount, column => program.Lower[column] == 0, cancellation)
            .Find(answer.Exact, keepsWitnesses: detail == Detail.Analysis);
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
