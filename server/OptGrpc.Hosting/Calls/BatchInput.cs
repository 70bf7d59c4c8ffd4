using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Wire;

namespace OptGrpc.Hosting.Calls;

/// <summary>The reading half of a batch: cuts messages into jobs and starts them, as far ahead as is allowed.</summary>
internal sealed class BatchInput(
    MessageReader reader, LookAhead lookAhead, OptGrpcOptions options, Scheduler scheduler, Admission admission)
{
    private readonly Intake _intake = new(ItemFormat.Batch, options, scheduler.LargeProblems, admission);

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        try
        {
            // The writing half must be running before this one can get far on input that is already here.
            await Task.Yield();
            while (await reader.ReadAsync(lookAhead.InputClosed, cancellationToken) is { } message)
            {
                using (message)
                {
                    lookAhead.BeginActivity();
                    await StartJobsAsync(Open(message), cancellationToken);
                    lookAhead.EndActivities(1);
                }
            }
        }
        finally
        {
            lookAhead.Writer.Complete();
        }
    }

    private BatchMessage Open(Message message)
    {
        var batch = new BatchMessage(message.Bytes);
        (long entries, bool isMalformed) = batch.Count(options.MaxEntries);
        if (entries > options.MaxEntries)
        {
            throw admission.Telemetry.Refused(Refusal.TooManyEntries(options)).ToException();
        }

        return isMalformed ? throw Errors.ToException(Errors.NotProtobuf()) : batch;
    }

    // No job outlasts its message, so a result never waits for further input.
    private async ValueTask StartJobsAsync(BatchMessage batch, CancellationToken cancellationToken)
    {
        Job? open = null;
        while (batch.TryTakeItem(out ReadOnlyMemory<byte> item))
        {
            Problem? small = _intake.TakeSmall(item.Span, out EntryCounts counts);
            if (open is not null && (small is null || !open.HasRoomFor(small)))
            {
                await WaitForRoomAsync();
                Start(open, cancellationToken);
                open = null;
            }

            if (small is not null)
            {
                open = (open ?? new Job()).Add(small);
            }
            else
            {
                await WaitForRoomAsync();
                Start(await _intake.TakeLargeAsync(item, counts, cancellationToken), cancellationToken);
            }
        }

        if (open is not null)
        {
            await WaitForRoomAsync();
            Start(open, cancellationToken);
        }
    }

    private ValueTask<bool> WaitForRoomAsync() => lookAhead.Writer.WaitToWriteAsync(lookAhead.InputClosed);

    private void Start(Job job, CancellationToken cancellationToken)
    {
        lookAhead.BeginActivity();
        lookAhead.Writer.TryWrite(SolveAsync(job, cancellationToken));
    }

    // Only the results are kept: a finished job's problems are no longer in any budget.
    private async Task<EncodedResults> SolveAsync(Job job, CancellationToken cancellationToken)
    {
        try
        {
            await scheduler.RunAsync(job, admission, cancellationToken);
            return EncodedResults.Of(job.Problems.Select(problem => problem.Result!), job.SettleMemory());
        }
        catch
        {
            job.Memory?.Dispose();
            throw;
        }
    }
}
