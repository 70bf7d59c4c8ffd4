using Grpc.Core;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Output;
using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Output.Tables;
using OptGrpc.Client;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Running;

/// <summary>Checks a result if asked to, prints it, and says on standard error what is amiss with it.</summary>
internal sealed class Reporter(SolveSettings settings, OutputTarget output, Messages messages, Terminal terminal)
{
    private readonly IResultWriter?[] _writers = new IResultWriter?[4];

    public void Refuse(Case problem, Refusal refusal)
    {
        var error = new BatchError { Code = (int)StatusCode.InvalidArgument, Message = refusal.Reason };
        WriterFor(problem).Write(problem, new BatchResult { Id = problem.Item.Id, Error = error });
        Report(problem, $"invalid: {refusal.Reason}", "invalid cases", refusal.ExitCode);
    }

    public void Answer(Case problem, Detail shown, BatchResult result)
    {
        Verdict? verdict = null;
        if (settings.Verify && result.Error is null)
        {
            verdict = CertificateChecker.Check(problem.Item, result);
            DetailTrimmer.Trim(result, shown);
        }

        WriterFor(problem).Write(problem, result);
        if (verdict is { IsProven: false, Reason: var reason })
        {
            Report(problem, $"not verified: {reason}", "answers that failed their check", ExitCode.Unsolved);
        }

        if (result.Error is { } error)
        {
            ReportError(problem, error);
        }
        else if (!result.IsOptimal())
        {
            string outcome = result.OutcomeWord();
            Report(problem, $"{outcome}: {result.Explanation()}", $"{outcome} cases", ExitCode.Unsolved);
        }
        else if (result.Transport is { Complete: false } left && settings.FormatFor(problem) == OutputFormat.Contest)
        {
            // The other formats say this themselves.
            string note = $"note: not everything ships: {Amount(left.Unshipped)} of supply is left over "
                + $"and {Amount(left.Unmet)} of demand is unmet";
            Report(problem, note, "cases that cannot ship everything", ExitCode.Solved);
        }
    }

    private void ReportError(Case problem, BatchError error)
    {
        if (error.Code != (int)StatusCode.InvalidArgument)
        {
            Report(problem, $"refused: {error.Message}", "cases refused by the service", ExitCode.ServiceFailed);
        }
        else if (problem.Cells is { } cells && error.FieldViolations.Count > 0)
        {
            foreach (FieldViolation fault in error.FieldViolations)
            {
                Place place = cells.GetValueOrDefault(fault.Field, problem.Place);
                string text = $"invalid: {fault.Field}: {fault.Description}";
                messages.Report(place, text, "invalid cells", ExitCode.Unsolved);
            }
        }
        else
        {
            Report(problem, $"invalid: {error.Message}", "invalid cases", ExitCode.Unsolved);
        }
    }

    private void Report(Case problem, string text, string topic, ExitCode exitCode) =>
        messages.Report(problem.Place, problem.IsSheet ? text : $"case {problem.Number}: {text}", topic, exitCode);

    private IResultWriter WriterFor(Case problem)
    {
        OutputFormat format = settings.FormatFor(problem);
        if (format == OutputFormat.Contest && settings.Detail > Detail.Total && _writers[(int)format] is null)
        {
            messages.Say("the contest format shows only totals; add --format table to see the detail");
        }

        return _writers[(int)format] ??= CreateWriter(format);
    }

    private IResultWriter CreateWriter(OutputFormat format) => format switch
    {
        OutputFormat.Contest => new ContestWriter(output.Writer),
        OutputFormat.Table => new TableWriter(output, terminal),
        OutputFormat.Json => new JsonWriter(output.Writer),
        _ => new CsvWriter(output.Writer),
    };
}
