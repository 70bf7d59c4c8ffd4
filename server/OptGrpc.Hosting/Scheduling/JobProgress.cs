using System.Threading.Channels;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>Hands the best answer so far from a solver's thread to whoever awaits its job.</summary>
/// <remarks>Only the latest is kept, so a slow caller costs the search neither time nor memory.</remarks>
internal sealed class JobProgress
{
    private readonly Channel<BatchResult> _latest = Channel.CreateBounded<BatchResult>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });

    /// <summary>Listens to a job's first problem. Progress on a later one would pass results that are unsent.</summary>
    public JobProgress(Job job) => job.Problems[0].Progress = best => _latest.Writer.TryWrite(best);

    /// <summary>Waits for the next report; gives null once the job has ended.</summary>
    public async Task<BatchResult?> NextAsync(Task job)
    {
        if (!job.IsCompleted)
        {
            await Task.WhenAny(job, _latest.Reader.WaitToReadAsync().AsTask()).ConfigureAwait(false);
        }

        return !job.IsCompleted && _latest.Reader.TryRead(out BatchResult? best) ? best : null;
    }
}
