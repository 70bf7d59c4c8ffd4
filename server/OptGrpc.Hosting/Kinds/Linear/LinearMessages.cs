using OptGrpc.Hosting.Kinds.LinearProgramming;
using OptGrpc.V1;
using Solver = OptGrpc.Solvers.Linear;

namespace OptGrpc.Hosting.Kinds.Linear;

/// <summary>Writes a linear model's result as the contract's messages.</summary>
internal static class LinearMessages
{
    public static SolveLinearResponse ToMessage(Solver.LinearResult result, CancellationToken cancellation) => new()
    {
        Outcome = result.Outcome.ToMessage(),
        Objective = result.Objective?.ToMessage(),
        ObjectiveBounds = result.Objective is null ? null : result.ObjectiveBounds.ToMessage(),
        Values = { result.Values },
        Levels = { result.Levels },
        Conflict = result.Conflict is { } conflict ? ToMessage(conflict, cancellation) : null,
        Ray = result.Ray is { Direction: var direction, Start: var start }
            ? new() { Direction = direction.ToMessage(cancellation), Start = start.ToMessage(cancellation) }
            : null,
        Analysis = result.Analysis is { } analysis ? ToMessage(analysis, cancellation) : null,
        Search = result.Search?.ToMessage(cancellation),
    };

    private static LinearConflict ToMessage(Solver.LinearConflict conflict, CancellationToken cancellation)
    {
        var message =
            new LinearConflict { Reducible = conflict.IsReducible, Shortfall = conflict.Shortfall.ToMessage() };
        message.Limits.Fill(
            conflict.Limits,
            each => new()
            {
                Limit = each.Limit switch
                {
                    Solver.LinearLimit.ConstraintMin => LinearLimit.ConstraintMin,
                    Solver.LinearLimit.ConstraintMax => LinearLimit.ConstraintMax,
                    Solver.LinearLimit.VariableMin => LinearLimit.VariableMin,
                    _ => LinearLimit.VariableMax,
                },
                Index = each.Index,
                Multiplier = each.Multiplier.ToDigits(),
                ValuesWithout = each.ValuesWithout?.ToMessage(cancellation),
            },
            cancellation);
        return message;
    }

    private static LinearAnalysis ToMessage(Solver.LinearAnalysis analysis, CancellationToken cancellation)
    {
        var message = new LinearAnalysis
        {
            Certificate = new()
            {
                Values = analysis.ExactValues.ToMessage(cancellation),
                Prices = analysis.ExactPrices.ToMessage(cancellation),
            },
            Degenerate = analysis.IsDegenerate,
        };
        message.Constraints.Fill(
            analysis.Constraints,
            each => new()
            {
                Binding = each.Binding.ToMessage(),
                ShadowPrice = each.ShadowPrice,
                LimitRange = each.LimitRange?.ToMessage(),
            },
            cancellation);
        message.Variables.Fill(
            analysis.Variables,
            each => new()
            {
                Binding = each.Binding.ToMessage(),
                ReducedCost = each.ReducedCost,
                ObjectiveRange = each.ObjectiveRange?.ToMessage(),
            },
            cancellation);
        return message;
    }
}
