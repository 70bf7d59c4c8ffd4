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

    public FillTarget? Fill { get; init; }

    public void Refuse(Case problem, CaseFault fault)
    {
        var error = new BatchError { Code = (int)StatusCode.InvalidArgument, Message = fault.Reason };
        Write(problem, new BatchResult { Id = problem.Item.Id, Error = error });
        messages.Report(problem, $"invalid: {fault.Reason}", "invalid cases", fault.ExitCode);
    }

    public void Show(Answer answer)
    {
        if (answer is { Problem.Model: { } model, Result.Linear: { Outcome: Outcome.Optimal, Objective: var optimum } }
            && model.CompareSaved(answer.Problem.Item.Linear, optimum) is { } comparison)
        {
            answer = answer.With(comparison, "workbooks whose saved values are not the optimum", isNote: true);
        }

        (Case problem, Detail shown, BatchResult result) = answer;
        Verdict? verdict = settings.Verify && result.Error is null ? Check(answer) : null;
        if (verdict is not { IsProven: false, IsIncomplete: false } && !answer.IsInterrupted)
        {
            Fill?.Add(answer);
        }

        if (shown != Detail.Analysis && (verdict is not null || (Fill is not null && problem.Model is not null)))
        {
            settings.KindOf(problem)?.Reduce(result, shown);
            if (settings.KindOf(problem)?.Summarise(result)?.Search is { } search)
            {
                (search.Proof, search.ProofTooLarge) = (null, false);
            }
        }

        Summary summary = Write(problem, result, verdict);
        foreach (Warning remark in answer.Remarks)
        {
            messages.Report(problem, $"{(remark.IsNote ? "note" : "warning")}: {remark.Text}", remark.Topic);
        }

        if (verdict is { IsIncomplete: true, Reason: var lack })
        {
            messages.Report(problem, $"not verified: {lack}", "answers without a whole proof", ExitCode.Unproven);
        }
        else if (verdict is { IsProven: false, Reason: var reason })
        {
            messages.Report(problem, $"not verified: {reason}", "answers that failed their check", ExitCode.Unsolved);
        }

        if (result.Error is { } error)
        {
            messages.Report(problem, error);
        }
        else if (!summary.IsOptimal)
        {
            string outcome = summary.HasPlan ? "unproven" : summary.OutcomeWord;
            ExitCode exitCode = summary.IsStopped ? ExitCode.Unproven : ExitCode.Unsolved;
            messages.Report(problem, $"{outcome}: {summary.Explanation}", $"{outcome} cases", exitCode);
        }

        if (summary.Caveat is var (text, topic) && summary.HasPlan
            && settings.FormatFor(problem) == OutputFormat.Contest)
        {
            // The other formats say this themselves.
            messages.Report(problem, $"note: {text}", topic);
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

    // A table, workbook or page is handed on without standard error, so it repeats what was left out or assumed.
    private static IEnumerable<Section> Remarks(Case problem)
    {
        const int MaxShown = 20;
        IEnumerable<Note> notes =
            from remark in problem.Style.Remarks.Take(MaxShown)
            let place = remark.Location.Cell is { } cell ? $" at {cell}" : ""
            select new Note($"{(remark.IsNote ? "Note" : "Warning")}{place}: {remark.Text}");
        int more = problem.Style.Remarks.Count - MaxShown;
        notes = more > 0 ? notes.Append(new Note($"And {more:N0} more, which --explain lists.")) : notes;
        yield return new Section(notes) { For = Audience.Reader | Audience.Workbook };
    }

    private static Verdict Check(Answer answer) => answer.IsInterrupted
        ? new(IsProven: false, "the search was interrupted, so nothing was checked") { IsIncomplete = true }
        : CertificateChecker.Check(answer.Problem.Item, answer.Result);

    private Summary Write(Case problem, BatchResult result, Verdict? verdict = null)
    {
        Kind? kind = settings.KindOf(problem);
        (Summary summary, IEnumerable<Section> sections) = kind?.Summarise(result) is { } answer
            ? (answer, kind.Describe(problem, result).Concat(Remarks(problem)))
            : (Summary.OfError(result.Error), []);
        WriterFor(settings.FormatFor(problem)).Write(
            new Report(problem.Location.File, problem.Number, result, summary, sections)
            {
                IsSheet = problem.IsSheet,
                Verdict = verdict,
                IsNumbered = kind is { NumbersCases: true },
            });
        return summary;
    }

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
