using OptGrpc.Hosting.Kinds;

namespace OptGrpc.Hosting.Scheduling;

/// <summary>Lets the problem being solved grow past its estimate, as far as its limit and the budget allow.</summary>
/// <remarks>It never waits for memory, since it holds some, and so two solves could wait for each other.</remarks>
internal sealed class MemoryShare(Budget budget, OptGrpcOptions options) : IDisposable
{
    private List<IDisposable>? _reservations;
    private ProblemSize _size;
    private long _estimate, _extra;

    /// <summary>Why the last request was not granted.</summary>
    public Refusal? Refusal { get; private set; }

    public void Begin(Problem problem)
    {
        Dispose();
        (_size, _estimate, Refusal) = (problem.Size, problem.TotalBytes, null);
        _extra = Math.Max(0, problem.ReservedBytes - _estimate);
    }

    public bool TryUse(long bytes)
    {
        long extra = bytes - _size.AskedBytes;
        if (extra <= _extra)
        {
            return true;
        }

        bool isTooLarge = _estimate + extra > options.MaxSolveMemoryBytes;
        if (isTooLarge || budget.TryReserve(extra - _extra) is not { } reservation)
        {
            Refusal = isTooLarge ? Refusal.ProblemTooLarge(options, _estimate + extra) : budget.WhenFull;
            return false;
        }

        (_reservations ??= []).Add(reservation);
        _extra = extra;
        return true;
    }

    public void Dispose()
    {
        _reservations?.ForEach(reservation => reservation.Dispose());
        _reservations = null;
    }
}
