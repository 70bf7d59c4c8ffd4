namespace OptGrpc.Solvers.Transport;

/// <summary>Goods sent along one lane.</summary>
/// <param name="Source">The index of the source.</param>
/// <param name="Destination">The index of the destination.</param>
/// <param name="Quantity">The double nearest to how much is sent.</param>
public readonly record struct Shipment(int Source, int Destination, double Quantity);

/// <summary>Supply that stays at a source, or demand that stays open at a destination.</summary>
/// <param name="Index">The index of the source or destination.</param>
/// <param name="Quantity">The double nearest to how much is left.</param>
public readonly record struct Leftover(int Index, double Quantity);

/// <summary>One best way to ship.</summary>
public sealed class TransportPlan
{
    internal TransportPlan(Total total) => Total = total;

    /// <summary>The sum of quantity times unit value.</summary>
    public Total Total { get; }

    /// <summary>The lanes in use, by source and then destination. Empty with <see cref="Detail.Total"/>.</summary>
    public IReadOnlyList<Shipment> Shipments { get; internal init; } = [];

    /// <summary>The sources that keep something, in order.</summary>
    public IReadOnlyList<Leftover> Unshipped { get; internal init; } = [];

    /// <summary>The destinations that get less than their demand, in order.</summary>
    public IReadOnlyList<Leftover> Unmet { get; internal init; } = [];

    /// <summary>Set with <see cref="Detail.Analysis"/>.</summary>
    public TransportAnalysis? Analysis { get; internal init; }
}

/// <summary>What a plan's total owes to each supply and demand, and the exact numbers that prove it best.</summary>
public sealed class TransportAnalysis
{
    internal TransportAnalysis()
    {
    }

    /// <summary>The change in the total per extra unit of each supply.</summary>
    public IReadOnlyList<double> SourcePrices { get; internal init; } = [];

    /// <summary>The change in the total per extra unit of each demand.</summary>
    public IReadOnlyList<double> DestinationPrices { get; internal init; } = [];

    /// <summary>Whether a price may hold in one direction only, or in neither.</summary>
    public bool IsDegenerate { get; internal init; }

    /// <summary>The quantity of each shipment, as an exact decimal.</summary>
    public IReadOnlyList<string> ExactQuantities { get; internal init; } = [];

    /// <summary><see cref="SourcePrices"/> as exact decimals.</summary>
    public IReadOnlyList<string> ExactSourcePrices { get; internal init; } = [];

    /// <summary><see cref="DestinationPrices"/> as exact decimals.</summary>
    public IReadOnlyList<string> ExactDestinationPrices { get; internal init; } = [];
}
