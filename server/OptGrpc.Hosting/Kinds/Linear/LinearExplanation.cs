using OptGrpc.Hosting.Kinds.LinearProgramming;
using OptGrpc.V1;
using static OptGrpc.Hosting.Kinds.Wording;

namespace OptGrpc.Hosting.Kinds.Linear;

/// <summary>Says why a linear model has no answer, in the caller's names.</summary>
internal static class LinearExplanation
{
    public static string Of(SolveLinearRequest request, SolveLinearResponse response) => response switch
    {
        { Conflict: { } conflict } => Of(request, conflict),
        { Ray: { } ray } => Of(request, ray),
        _ => SearchMapping.Explain(response.Search, response.Outcome, "in whole units"),
    };

    private static string Of(SolveLinearRequest request, LinearConflict conflict) => ConflictWording.Describe(
        "No plan",
        conflict.Limits.Count,
        index => Describe(request, conflict.Limits[index]),
        conflict.Reducible,
        conflict.Shortfall);

    private static NamedLimit Describe(SolveLinearRequest request, LinearConflictingLimit limit)
    {
        bool isMin = limit.Limit is LinearLimit.ConstraintMin or LinearLimit.VariableMin;
        if (limit.Limit is LinearLimit.ConstraintMin or LinearLimit.ConstraintMax)
        {
            var constraint = request.Constraints[limit.Index];
            double level = isMin ? constraint.Min : constraint.Max;
            return NamedLimit.At(Name("constraint", limit.Index, constraint.Name), isMin, level);
        }

        var variable = request.Variables[limit.Index];
        return NamedLimit.At(Name("variable", limit.Index, variable.Name), isMin, isMin ? variable.Min : variable.Max);
    }

    private static string Of(SolveLinearRequest request, LinearRay ray)
    {
        var changes = ray.Direction.Indexes.Zip(ray.Direction.Numerators)
            .GroupBy(change => change.Second.StartsWith('-') ? "less" : "more", change => change.First)
            .Select(group => $"{group.Key} of {List([.. group], "variable", index => request.Variables[index].Name)}");
        return $"The objective has no {(request.Maximize ? "greatest" : "least")} value: "
            + string.Join(" with ", changes)
            + (ray.Direction.Indexes.Count == 1 ? "" : ", in the right proportions,")
            + $" always {(request.Maximize ? "raises" : "lowers")} it, and breaks no limit.";
    }
}
