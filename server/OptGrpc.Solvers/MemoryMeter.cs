namespace OptGrpc.Solvers;

/// <summary>Counts the memory that no estimate can foresee, and asks the host before it is used.</summary>
internal sealed class MemoryMeter(Func<long, bool> tryUse)
{
    // The host is asked again only after this much more.
    private const long Step = 1 << 20;

    private long _exactPeak, _search, _granted = Step;

    public static MemoryMeter? Of(HostLimits? host) => host?.TryUseMemory is { } tryUse ? new(tryUse) : null;

    /// <summary>Says what exact arithmetic is about to hold in all.</summary>
    /// <exception cref="InsufficientMemoryException">The host refuses it.</exception>
    public void RequireForExact(double bytes)
    {
        long peak = Math.Max(_exactPeak, (long)Math.Min(bytes, 1e17));
        _exactPeak = peak == _exactPeak || TryGrant(peak + _search)
            ? peak
            : throw new InsufficientMemoryException($"Exact arithmetic needs {peak} bytes, which were refused.");
    }

    /// <summary>Says what a search's tree and proof now hold in all.</summary>
    public bool TryHoldForSearch(long bytes)
    {
        _search = bytes;
        return TryGrant(_exactPeak + bytes);
    }

    private bool TryGrant(long total)
    {
        _granted = total > _granted && tryUse(total + Step) ? total + Step : _granted;
        return total <= _granted;
    }
}
