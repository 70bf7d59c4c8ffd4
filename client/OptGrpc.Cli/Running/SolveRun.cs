using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Grpc.Core;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Kinds;
using OptGrpc.Cli.Output;
using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>Parses, sends and prints at the same time.</summary>
/// <remarks>
/// The service pulls cases from the reader on a thread of its own, a bounded distance ahead of the results. Each case
/// also joins a queue, among the reader's notes. The printer follows that queue and takes one result per case sent.
/// </remarks>
internal sealed class SolveRun(InputReader input, SolveSettings settings, OutputTarget output, Terminal terminal)
{
    private static readonly BatchItem Dropped = new();

    // The service bounds the cases in flight; this bounds notes and refusals, which it never sees.
    private readonly Channel<Waiting> _queue = Channel.CreateBounded<Waiting>(32 * 1024);

    private readonly ProgressBar? _progress =
        terminal.ErrorIsTerminal && !terminal.IsDumb && !input.IsTyped ? new(terminal, input.TotalBytes()) : null;

    // The best answer so far to the case whose result is awaited.
    private volatile BatchResult? _best;

    public FillTarget? Fill { get; init; }

    /// <summary>Cancelled when the user ends the run, and so wants any plan that has been found.</summary>
    public CancellationToken Interrupt { get; init; }

    public ExitCode Run(ISolverService service, CancellationToken cancellationToken)
    {
        var messages = new Messages(terminal, output.Writer, _progress) { ShowsAll = input.IsTyped };
        var reporter = new Reporter(settings, output, messages, terminal) { Fill = Fill };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        try
        {
            bool isWhole = TryPrintAll(service, reporter, messages, stop.Token);
            reporter.Finish();
            Fill?.Finish(messages);
            return RunEnding.Finish(output, messages, isWhole);
        }
        catch (IOException) when (output.IsPipe)
        {
            return messages.ExitCode;
        }
        finally
        {
            _progress?.Erase();
            stop.Cancel();
        }
    }

    private bool TryPrintAll(ISolverService service, Reporter reporter, Messages messages, CancellationToken stop)
    {
        try
        {
            IAsyncEnumerable<BatchResult> results =
                service.SolveBatchAsync(ReadAsync(service.CopiesItems, stop), best => _best = best, stop);
            BatchResult Solve(Case problem, Detail shown) => WaitForResult(
                service.SolveAsync(problem.Item, best => _best = best, stop),
                new Waiting(problem, shown, BytesRead: 0),
                reporter,
                messages);
            var rounding = new RoundingCheck(settings, Solve);
            var rivals = new RivalCheck(settings, rounding, Solve, item => service.Solve(item, stop));
            Print(results, answer => rivals.Settle(rounding.Settle(answer)), reporter, messages, stop);
            return true;
        }
        catch (RpcException error)
        {
            bool needsKey = error.StatusCode == StatusCode.Unauthenticated;
            string advice = needsKey ? " (give the key with --api-key or OPTGRPC_API_KEY)" : "";
            messages.Say(error.Status.Detail + advice, ExitCode.ServiceFailed);
            return false;
        }
    }

    private async IAsyncEnumerable<BatchItem> ReadAsync(
        bool itemsAreCopied, [EnumeratorCancellation] CancellationToken stop)
    {
        // Readers are synchronous, so a note that finds the queue full has to block.
        void Note(Finding finding) =>
            _queue.Writer.WriteAsync(new(finding, default, 0), stop).AsTask().GetAwaiter().GetResult();

        try
        {
            foreach (Case problem in input.Read(Note))
            {
                OutputFormat format = settings.FormatFor(problem);
                Detail shown = settings.Apply(problem, showsOnlyTotals: format == OutputFormat.Contest);

                bool isKept = settings.NeedsRequest(format) || problem is not { Fault: null, Model: null };
                Case kept = isKept ? problem : problem with { Item = Dropped };
                bool isDone = itemsAreCopied && settings.Kind is not { MayDependOnRounding: true };
                BatchItem? inUse = isKept || isDone ? null : problem.Item;
                await _queue.Writer.WriteAsync(new(kept, shown, input.BytesRead, inUse), stop);
                if (problem.Fault is null)
                {
                    yield return problem.Item;
                }

                if (!isKept && isDone)
                {
                    problem.SpareItems?.Enqueue(problem.Item);
                }
            }
        }
        finally
        {
            _queue.Writer.Complete();
        }
    }

    private void Print(
        IAsyncEnumerable<BatchResult> batch,
        Func<Answer, Answer> settle,
        Reporter reporter,
        Messages messages,
        CancellationToken stop)
    {
        // Asking for the first result is what starts the reading. The batch ends with its token, not by disposal,
        // which is not allowed while a result is awaited.
        IAsyncEnumerator<BatchResult> results = batch.GetAsyncEnumerator(stop);
        ValueTask<bool> nextResult = results.MoveNextAsync();
        while (Wait(_queue.Reader.WaitToReadAsync(stop)) && _queue.Reader.TryRead(out Waiting? next))
        {
            if (next.Finding is not Case problem)
            {
                messages.Report(next.Finding);
            }
            else if (problem.Fault is { } fault)
            {
                reporter.Refuse(problem, fault);
            }
            else if (WaitForResult(nextResult, next, reporter, messages))
            {
                reporter.Show(settle(next.With(results.Current)));
                if (next.InUse is { } item)
                {
                    problem.SpareItems?.Enqueue(item);
                }

                _progress?.Advance(next.BytesRead);
                nextResult = results.MoveNextAsync();
            }
        }

        // This closes the streams, or throws what ended the reading early.
        Wait(nextResult);
    }

    private T WaitForResult<T>(ValueTask<T> result, Waiting awaited, Reporter reporter, Messages messages)
    {
        try
        {
            T value = Wait(result);
            _best = null;
            return value;
        }
        catch (Exception) when (Interrupt.IsCancellationRequested && _best is { } best)
        {
            _progress?.Erase();
            ShowBestSoFar(awaited.With(best) with { IsInterrupted = true }, reporter, messages);
            throw;
        }
    }

    private void ShowBestSoFar(Answer best, Reporter reporter, Messages messages)
    {
        // A file is never left incomplete, so the plan goes to standard output instead.
        using OutputTarget? standard =
            output.ProtectedFile is null ? null : OutputTarget.Open(null, [], terminal, default);
        if (standard is not null)
        {
            OutputFormat format = settings.FormatFor(best.Problem);
            SolveSettings plain =
                settings with { Format = format.IsDocument ? OutputFormat.Table : format, FileFormat = null };
            reporter = new Reporter(plain, standard, new Messages(terminal, standard.Writer), terminal);
            messages.Say($"{output.ProtectedFile} was not written, because it would be incomplete");
        }

        reporter.Show(best);
        reporter.Finish();
        (standard ?? output).Commit();
    }

    /// <summary>Shows all that is printed so far, and the progress bar, if there is any wait.</summary>
    private T Wait<T>(ValueTask<T> wait)
    {
        Task<T> task = wait.AsTask();
        if (!task.IsCompleted || _progress is { IsDue: true })
        {
            output.Writer.Flush();
            _progress?.ShowDuring(task, DescribeSearch);
        }

        T value = task.GetAwaiter().GetResult();
        if (output.IsTerminal)
        {
            _progress?.Erase();
        }

        return value;
    }

    private string? DescribeSearch() => _best is { } best
        ? AllKinds.List.Select(kind => kind.Summarise(best)).OfType<Summary>().Select(SearchText.Brief).FirstOrDefault()
        : null;

    /// <summary>InUse is an item that the reader may overwrite once its answer is shown.</summary>
    private sealed record Waiting(Finding Finding, Detail Shown, long BytesRead, BatchItem? InUse = null)
    {
        public Answer With(BatchResult result) =>
            new(InUse is null ? (Case)Finding : (Case)Finding with { Item = InUse }, Shown, result);
    }
}
