namespace OptGrpc.Solvers.Transport;

/// <summary>
/// The lanes of one source, whether the caller gave them densely or as a list. A lane is a position here.
/// </summary>
internal readonly ref struct LaneRow(ref readonly TransportSource source, double[] demands)
{
    private readonly double _supply = source.Supply;

    public ReadOnlySpan<double> Values { get; } = source.UnitValues.Span;

    /// <summary>Empty when the lanes are given densely.</summary>
    public ReadOnlySpan<int> ListedDestinations { get; } = source.Destinations.Span;

    /// <summary>Empty when no lane has a limit.</summary>
    public ReadOnlySpan<double> Capacities { get; } = source.Capacities.Span;

    public int Count => Values.Length;

    public bool HasCapacities => !Capacities.IsEmpty;

    public int Destination(int lane) => ListedDestinations.IsEmpty ? lane : ListedDestinations[lane];

    /// <summary>
    /// The lane's capacity, or null where it could never bind. Ignoring those keeps a 1e30 that stands for
    /// "no limit" from widening the arithmetic.
    /// </summary>
    public double? Limit(int lane) =>
        HasCapacities && Capacities[lane] < _supply && Capacities[lane] < demands[Destination(lane)]
            ? Capacities[lane]
            : null;

    public bool HasNoCapacity(int lane) => HasCapacities && Capacities[lane] == 0;

    /// <summary>Whether the lane's destination wants nothing, so that the solvers leave it out.</summary>
    public bool LeadsToNoDemand(int lane) => demands[Destination(lane)] == 0;
}
