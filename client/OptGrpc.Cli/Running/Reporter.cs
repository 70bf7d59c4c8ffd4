using Grpc.Core;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Kinds;
using OptGrpc.Cli.Output;
using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>Checks a result if asked to, prints it, and says on standard error what is amiss with it.</summary>
internal sealed class Reporter(SolveSettings settings, OutputTarget output, Messages messages, Terminal terminal)
{
    private readonly Dictionary<string, IReportWriter> _writers = [];

    public void Refuse(Case problem, CaseFault fault)
    {
        var error = new BatchError { Code = (int)StatusCode.InvalidArgument, Message = fault.Reason };
        Write(problem, new BatchResult { Id = problem.Item.Id, Error = error });
        Say(problem, $"invalid: {fault.Reason}", "invalid cases", fault.ExitCode);
    }

    public void Answer(Case problem, Detail shown, BatchResult result)
    {
        Verdict? verdict = null;
        if (settings.Verify && result.Error is null)
        {
            verdict = CertificateChecker.Check(problem.Item, result);
            if (shown != Detail.Analysis)
            {
                settings.KindOf(problem)?.Reduce(result, shown);
            }
        }

        Summary summary = Write(problem, result, verdict?.IsProven);
        if (verdict is { IsProven: false, Reason: var reason })
        {
            Say(problem, $"not verified: {reason}", "answers that failed their check", ExitCode.Unsolved);
        }

        if (result.Error is { } error)
        {
            SayError(problem, error);
        }
        else if (!summary.IsOptimal)
        {
            string outcome = summary.OutcomeWord;
            Say(
                problem,
                $"{outcome}: {summary.Explanation}",
                $"{outcome} cases",
                settings.IsExport ? ExitCode.Solved : ExitCode.Unsolved);
        }
        else if (summary.Caveat is var (text, topic) && settings.FormatFor(problem) == OutputFormat.Contest)
        {
            // The other formats say this themselves.
            Say(problem, $"note: {text}", topic, ExitCode.Solved);
        }
    }

    /// <summary>Ends the documents that were begun.</summary>
    public void Finish()
    {
        foreach (IReportWriter writer in _writers.Values)
        {
            writer.Finish();
        }
    }

    private Summary Write(Case problem, BatchResult result, bool? isVerified = null)
    {
        Kind? kind = settings.KindOf(problem);
        (Summary summary, IEnumerable<Section> sections) = kind?.Summarise(result) is { } answer
            ? (answer, kind.Describe(problem, result))
            : (Summary.OfError(result.Error), []);
        WriterFor(settings.FormatFor(problem)).Write(
            new Report(problem.Location.File, problem.Number, result, summary, sections)
            {
                IsSheet = problem.IsSheet,
                IsVerified = isVerified,
                Model = summary.Outcome == Outcome.Unspecified ? null : () => kind!.Model(problem, result),
                IsNumbered = kind is { NumbersCases: true },
            });
        return summary;
    }

    private void SayError(Case problem, BatchError error)
    {
        if (error.Code != (int)StatusCode.InvalidArgument)
        {
            Say(problem, $"refused: {error.Message}", "cases refused by the service", ExitCode.ServiceFailed);
        }
        else if (problem.Cells is { } cells && error.FieldViolations.Count > 0)
        {
            foreach (FieldViolation fault in error.FieldViolations)
            {
                Location location = cells.GetValueOrDefault(fault.Field, problem.Location);
                string text = $"invalid: {fault.Field}: {fault.Description}";
                messages.Report(location, text, "invalid cells", ExitCode.Unsolved);
            }
        }
        else
        {
            Say(problem, $"invalid: {error.Message}", "invalid cases", ExitCode.Unsolved);
        }
    }

    private void Say(Case problem, string text, string topic, ExitCode exitCode) =>
        messages.Report(problem.Location, problem.IsSheet ? text : $"case {problem.Number}: {text}", topic, exitCode);

    private IReportWriter WriterFor(OutputFormat format)
    {
        if (!_writers.TryGetValue(format.Name, out IReportWriter? writer))
        {
            if (format == OutputFormat.Contest && settings.Detail > Detail.Total)
            {
                messages.Say("the contest format shows only totals; add --format table to see the detail");
            }

            if (settings.FileFormat is { } named && named != format)
            {
                messages.Say($"warning: the file is named as {named.Name} but will hold the {format.Name} format; "
                    + $"add --format {named.Name} if you meant that");
            }

            _writers[format.Name] = writer = format.CreateWriter(output, terminal);
        }

        return writer;
    }
}
