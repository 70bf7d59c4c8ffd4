using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Grpc.Core;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Output;
using OptGrpc.Cli.Output.Files;
using OptGrpc.Client;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>Parses, sends and prints at the same time.</summary>
/// <remarks>
/// The client pulls cases from the reader on a thread of its own, a bounded distance ahead of the results. Each case
/// also joins a queue, among the reader's notes. The printer follows that queue and takes one result per case sent.
/// </remarks>
internal sealed class SolveRun(InputReader input, SolveSettings settings, OutputTarget output, Terminal terminal)
{
    private static readonly BatchItem Dropped = new();

    // The client bounds the cases in flight; this bounds notes and refusals, which it never sees.
    private readonly Channel<Waiting> _queue = Channel.CreateBounded<Waiting>(32 * 1024);

    private readonly ProgressBar? _progress =
        terminal.ErrorIsTerminal && !terminal.IsDumb && !input.IsTyped ? new(terminal, input.TotalBytes()) : null;

    private long _bytesAnswered;

    public async Task<ExitCode> RunAsync(OptGrpcClient client, CancellationToken cancellationToken)
    {
        var messages = new Messages(terminal, output, _progress) { ShowsAll = input.IsTyped };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        try
        {
            await PrintAsync(client.SolveBatchAsync(ReadAsync(stop.Token), stop.Token), messages, stop.Token);
            return messages.Finish();
        }
        catch (RpcException error)
        {
            messages.Say(error.Status.Detail + Advice(error.StatusCode), ExitCode.ServiceFailed);
            return messages.Finish(isWhole: false);
        }
        catch (IOException) when (output.IsPipe)
        {
            return messages.ExitCode;
        }
        finally
        {
            _progress?.Erase();
            await stop.CancelAsync();
        }
    }

    private static string Advice(StatusCode code) =>
        code == StatusCode.Unauthenticated ? " (give the key with --api-key or OPTGRPC_API_KEY)" : "";

    private async IAsyncEnumerable<BatchItem> ReadAsync([EnumeratorCancellation] CancellationToken stop)
    {
        // Readers are synchronous, so a note that finds the queue full has to block.
        void Note(Entry entry) =>
            _queue.Writer.WriteAsync(new(entry, default, 0), stop).AsTask().GetAwaiter().GetResult();

        // The client copies each item as it takes it.
        input.MayReuseRequests = !settings.NeedsRequest(settings.Format);
        try
        {
            foreach (Case problem in input.Read(Note))
            {
                OutputFormat format = settings.FormatFor(problem);
                Detail shown = settings.Apply(problem.Item, showsOnlyTotals: format == OutputFormat.Contest);

                bool isKept = settings.NeedsRequest(format) || problem.Refusal is not null;
                Case kept = isKept ? problem : problem with { Item = Dropped };
                await _queue.Writer.WriteAsync(new(kept, shown, input.BytesRead), stop);
                if (problem.Refusal is null)
                {
                    yield return problem.Item;
                }
            }
        }
        finally
        {
            _queue.Writer.Complete();
        }
    }

    private async Task PrintAsync(IAsyncEnumerable<BatchResult> batch, Messages messages, CancellationToken stop)
    {
        var reporter = new Reporter(settings, output, messages, terminal);

        // Asking for the first result is what starts the reading. The batch ends with its token, not by disposal,
        // which is not allowed while a result is awaited.
        IAsyncEnumerator<BatchResult> results = batch.GetAsyncEnumerator(stop);
        ValueTask<bool> nextResult = results.MoveNextAsync();
        while (await WaitAsync(_queue.Reader.WaitToReadAsync(stop)) && _queue.Reader.TryRead(out Waiting next))
        {
            if (next.Entry is not Case problem)
            {
                messages.Report(next.Entry);
            }
            else if (problem.Refusal is { } refusal)
            {
                reporter.Refuse(problem, refusal);
            }
            else if (await WaitAsync(nextResult))
            {
                reporter.Answer(problem, next.Shown, results.Current);
                _progress?.Advance(next.BytesRead);
                CollectAfterLargeCase(next.BytesRead);
                nextResult = results.MoveNextAsync();
            }
        }

        // This closes the streams, or throws what ended the reading early.
        await nextResult;
    }

    // The buffers of a large case wait for a full collection, which the runtime puts off until several cases' worth
    // have piled up. Giving the memory back each time halves the peak of a long run, and adds a fifth to its time.
    private void CollectAfterLargeCase(long bytesRead)
    {
        const int LargeCaseBytes = 2 << 20;
        if (bytesRead - _bytesAnswered >= LargeCaseBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        _bytesAnswered = bytesRead;
    }

    /// <summary>Shows all that is printed so far, and the progress bar, if there is any wait.</summary>
    private async ValueTask<bool> WaitAsync(ValueTask<bool> wait)
    {
        if (!wait.IsCompleted || _progress is { IsDue: true })
        {
            output.Writer.Flush();
            if (_progress is not null)
            {
                Task<bool> task = wait.AsTask();
                await _progress.ShowDuringAsync(task);
                wait = new(task);
            }
        }

        bool more = await wait;
        if (output.IsTerminal)
        {
            _progress?.Erase();
        }

        return more;
    }

    private readonly record struct Waiting(Entry Entry, Detail Shown, long BytesRead);
}
