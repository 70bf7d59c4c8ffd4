using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Proves any linear model unbounded, as <see cref="LinearRay"/> sets out.</summary>
internal static class RayProof
{
    public static void Check(LinearModel model, Fractions start, Fractions direction)
    {
        const string Limited = "a limit of {0} stops the unbounded direction";
        static bool Allows(Limits limits, Exact change) =>
            change.Sign == 0 || (change.Sign > 0 ? limits.Max : limits.Min) is null;

        _ = new FeasiblePlan(model, start);
        Require(
            model.Objective(direction.Numerators).Sign == (model.Maximizes ? 1 : -1),
            "the unbounded direction does not improve the total");
        foreach ((int index, Variable variable) in model.Variables.Index())
        {
            Require(Allows(variable.Limits, direction[index]), Limited, model.VariableField, index);
            bool isWhole = !variable.IsInteger || direction[index].IsMultipleOf(direction.Denominator);
            Require(isWhole, "the unbounded direction is no whole number at {0}", model.VariableField, index);
        }

        foreach ((int index, Exact change) in model.Levels(direction.Numerators).Index())
        {
            Require(Allows(model.Rows[index].Limits, change), Limited, model.RowField, index);
        }
    }
}
