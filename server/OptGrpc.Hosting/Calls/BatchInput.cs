using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Wire;

namespace OptGrpc.Hosting.Calls;

/// <summary>The reading half of a batch: cuts messages into jobs and starts them, as far ahead as is allowed.</summary>
internal sealed class BatchInput(ActiveCall call, LookAhead lookAhead)
{
    private readonly ItemParser _parser = new(ItemFormat.Batch, call);
    private readonly bool _asksForProgress = CallHeaders.AsksForProgress(call.Http.Request);
    private Task _lastShortJobStarted = Task.CompletedTask;

    public async Task RunAsync()
    {
        try
        {
            // The writing half must be running before this one can get far on input that is already here.
            await Task.Yield();
            while (await call.Reader.ReadAsync(lookAhead.InputClosed, call.Token) is { } message)
            {
                using (message)
                {
                    lookAhead.BeginActivity();
                    await StartJobsAsync(Open(message));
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
        (long entries, bool isMalformed) = batch.Count(call.Options.MaxEntries);
        if (entries > call.Options.MaxEntries)
        {
            throw call.Refuse(Refusal.TooManyEntries(call.Options));
        }

        return isMalformed ? throw Errors.ToException(Errors.NotProtobuf()) : batch;
    }

    // A job holds items of one message only, so a result never waits for further input.
    private async ValueTask StartJobsAsync(BatchMessage batch)
    {
        Job? open = null;
        while (batch.TryTakeItem(out ReadOnlyMemory<byte> item))
        {
            // Parsed problems that wait in a queue outlive garbage collections, which then have to copy them.
            await _lastShortJobStarted.WaitAsync(lookAhead.InputClosed);
            Problem? small = _parser.TakeSmall(item.Span, out EntryCounts counts);
            if (open is not null && (small is null || !open.HasRoomFor(small)))
            {
                await WaitForRoomAsync();
                Start(open);
                open = null;
            }

            if (small is not null)
            {
                open = (open ?? new Job()).Add(small);
            }
            else
            {
                await WaitForRoomAsync();
                Start(await _parser.TakeLargeAsync(item, counts));
            }
        }

        if (open is not null)
        {
            await WaitForRoomAsync();
            Start(open);
        }
    }

    private ValueTask<bool> WaitForRoomAsync() => lookAhead.Writer.WaitToWriteAsync(lookAhead.InputClosed);

    private void Start(Job job)
    {
        lookAhead.BeginActivity();
        JobProgress? progress = _asksForProgress ? new(job) : null;
        Task<EncodedResults> solved = SolveAsync(job);
        lookAhead.Writer.TryWrite(new(solved, progress));
        if (job.IsShort)
        {
            _lastShortJobStarted = Task.WhenAny(job.Started, solved);
        }
    }

    // Only the results are kept: a finished job's problems are no longer in any budget.
    private async Task<EncodedResults> SolveAsync(Job job)
    {
        try
        {
            await call.Scheduler.RunAsync(job, call.Admission, call.Token);
            return EncodedResults.Of(job.Problems.Select(problem => problem.Result!), job.ReleaseOrHandOverMemory());
        }
        catch
        {
            job.Memory?.Dispose();
            throw;
        }
    }
}
