namespace OptGrpc.Hosting.Scheduling;

/// <summary>A job's hold on a queue: one of its places and, once the job runs, one of its threads.</summary>
internal sealed class Seat(SolveQueue queue, IDisposable place) : IDisposable
{
    private volatile SolveQueue _queue = queue;
    private IDisposable _place = place;

    public SolveQueue Queue => _queue;

    public WorkerPool.Worker? Worker { get; set; }

    /// <summary>Counts the running job against the next queue instead, if that has a thread to spare.</summary>
    public bool TryMoveOn()
    {
        SolveQueue next = Queue.Next!;
        IDisposable? nextPlace = next.Places.TryReserve(1);
        if (nextPlace is null || !Worker!.TryMoveTo(next.Workers))
        {
            nextPlace?.Dispose();
            return false;
        }

        _place.Dispose();
        (_queue, _place) = (next, nextPlace);
        return true;
    }

    public void Dispose() => _place.Dispose();
}
