namespace OptGrpc.Solvers;

/// <summary>What a program that runs many solves allows one of them.</summary>
public sealed class HostLimits
{
    /// <summary>
    /// Is asked, as exact arithmetic or a search grows, whether they may hold a number of bytes in all. If not, a
    /// search stops, and exact arithmetic throws <see cref="InsufficientMemoryException"/>. Null allows any number.
    /// </summary>
    public Func<long, bool>? TryUseMemory { get; init; }

    /// <summary>Stops a search as its own time limit would. Other work goes on.</summary>
    public CancellationToken StopSearch { get; init; }
}
