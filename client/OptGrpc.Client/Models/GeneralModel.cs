using OptGrpc.V1;
using static OptGrpc.Client.Models.LinearModel;

namespace OptGrpc.Client.Models;

/// <summary>A request of the Linear kind: its own variables, and a row per constraint.</summary>
internal static class GeneralModel
{
    public static LinearModel Of(SolveLinearRequest request)
    {
        var model = new LinearModel(request.Maximize) { Offset = Exact.Of(request.Offset) };
        foreach ((int index, LinearVariable variable) in request.Variables.Index())
        {
            PackedRow.RequireWellFormed(!(variable.Free && variable.HasMin));
            model.AddVariable(
                NameOr(variable.Name, "variable", index),
                variable.Objective,
                variable.Free ? null : variable.Min,
                variable.HasMax ? variable.Max : null,
                variable.Integer);
        }

        foreach ((int index, LinearConstraint row) in request.Constraints.Index())
        {
            model.AddRow(
                NameOr(row.Name, "constraint", index),
                PackedRow.Entries(row.Coefficients, row.Variables, request.Variables.Count)
                    .Select(entry => Term.Of(entry.Column, entry.Value)),
                row.HasMin ? row.Min : null,
                row.HasMax ? row.Max : null);
        }

        return model;
    }
}
