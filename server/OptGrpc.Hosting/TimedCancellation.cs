namespace OptGrpc.Hosting;

/// <summary>A linked token source whose CancelAfter runs on a given clock. The runtime's uses the system's.</summary>
internal sealed class TimedCancellation : CancellationTokenSource
{
    private readonly CancellationTokenRegistration _first;
    private readonly CancellationTokenRegistration _second;

    private TimedCancellation(TimeProvider clock, CancellationToken first, CancellationToken second)
        : base(Timeout.InfiniteTimeSpan, clock) => (_first, _second) = (Follow(first), Follow(second));

    // The runtime's source is cheaper, since it makes no timer until one is needed.
    public static CancellationTokenSource Link(
        TimeProvider clock, CancellationToken first, CancellationToken second = default) =>
        clock == TimeProvider.System
            ? CreateLinkedTokenSource(first, second)
            : new TimedCancellation(clock, first, second);

    protected override void Dispose(bool disposing)
    {
        _first.Dispose();
        _second.Dispose();
        base.Dispose(disposing);
    }

    private CancellationTokenRegistration Follow(CancellationToken token) =>
        token.UnsafeRegister(source => ((CancellationTokenSource)source!).Cancel(), this);
}
