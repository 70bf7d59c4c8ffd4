using OptGrpc.Cli.Output.Reports;

namespace OptGrpc.Cli.Output.Models;

/// <summary>Writes the model of the only case, since a solver's file holds one.</summary>
internal abstract class ModelWriter : IReportWriter
{
    private Report? _report;

    public void Write(Report report) => _report = _report is null
        ? report
        : throw new UsageException("the input holds several cases, and a model is of one; choose it with --case N");

    public void Finish()
    {
        if (_report?.Model?.Invoke() is { } model)
        {
            // Readers want at least one variable and one constraint.
            Variable first = model.Variables is [var any, ..] ? any : model.Choose("nothing", 0, upper: 0);
            if (model.Constraints is [])
            {
                model.Require("always true", [new Term(first, 1)], Relation.AtLeast, 0);
            }

            Write(model, new string([.. _report.Title.Select(c => c is >= ' ' and <= '~' ? c : '?')]));
        }
    }

    protected abstract void Write(LinearModel model, string title);
}
