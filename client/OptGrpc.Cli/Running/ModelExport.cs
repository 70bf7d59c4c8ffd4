using OptGrpc.Cli.Input;
using OptGrpc.Cli.Kinds;
using OptGrpc.Cli.ModelFiles;
using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client.Models;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

internal enum ModelFormat
{
    Lp,
    Mps,
}

/// <summary>Writes the model of the only case, since a solver's file holds one.</summary>
internal sealed class ModelExport(SolveSettings settings, ModelFormat format, OutputTarget output, Terminal terminal)
{
    private readonly Messages _messages = new(terminal, output.Writer);

    /// <param name="input">Holds the case.</param>
    /// <param name="solve">Asks the service, if the model needs an answer or the case is malformed.</param>
    public ExitCode Run(InputReader input, Func<BatchItem, BatchResult> solve)
    {
        Case[] cases = [.. input.Read(_messages.Report).Take(2)];
        if (cases.Length > 1)
        {
            throw new UsageException("the input holds several cases, and a model is of one; choose it with --case N");
        }

        if (cases is [{ Fault: { } fault } faulty])
        {
            _messages.Report(faulty, $"invalid: {fault.Reason}", "invalid cases", fault.ExitCode);
        }
        else if (cases is [var problem] && ModelOf(problem, solve) is { } model)
        {
            string title = Report.TitleOf(problem.Location.File, problem.Number, problem.Item.Id, problem.IsSheet);
            Action<LinearModel, string> write = format == ModelFormat.Lp
                ? new LpWriter(output.Writer).Write
                : new MpsWriter(output.Writer, terminal.Error).Write;
            write(model, title);
        }

        return RunEnding.Finish(output, _messages);
    }

    private LinearModel? ModelOf(Case problem, Func<BatchItem, BatchResult> solve)
    {
        Kind kind = settings.KindOf(problem)!;
        kind.Prepare(problem.Item, Detail.Total, Detail.Total);
        kind.PrepareSearch(problem.Item, settings.Search);
        try
        {
            if (kind.Model(problem, result: null) is { } model)
            {
                return model;
            }
        }
        catch (FormatException)
        {
            // The service can say what is malformed.
        }

        BatchResult result = solve(problem.Item);
        if (result.Error is { } error)
        {
            _messages.Report(problem, error);
            return null;
        }

        return kind.Model(problem, result);
    }
}
