using System.Diagnostics.CodeAnalysis;
using OptGrpc.Hosting.Scheduling;

namespace OptGrpc.Hosting.InProcess;

/// <summary>Bounds the jobs that have started and whose results the caller has not yet taken.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore holds nothing until its wait handle is asked for.")]
internal sealed class JobWindow(int threads)
{
    private const long MaxRequestBytes = 256 << 20;

    // Short jobs come and go too fast for one spare to keep the threads busy, and hold little memory.
    private const int ShortJobsPerLongOne = 4;

    private readonly SemaphoreSlim _roomMade = new(0);
    private readonly int _maxWeight = (threads + 1) * ShortJobsPerLongOne;
    private int _weight;
    private long _requestBytes;

    public bool IsEmpty => Volatile.Read(ref _weight) == 0;

    private bool IsFull =>
        Volatile.Read(ref _weight) >= _maxWeight || Volatile.Read(ref _requestBytes) >= MaxRequestBytes;

    public void Add(Job job) => Change(job, sign: 1);

    public void Remove(Job job)
    {
        Change(job, sign: -1);
        if (_roomMade.CurrentCount == 0)
        {
            _roomMade.Release();
        }
    }

    public async ValueTask WaitForRoomAsync(CancellationToken cancellationToken)
    {
        while (IsFull)
        {
            await _roomMade.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    private void Change(Job job, int sign)
    {
        Interlocked.Add(ref _weight, sign * (job.IsShort ? 1 : ShortJobsPerLongOne));
        Interlocked.Add(ref _requestBytes, sign * job.ParsedBytes);
    }
}
