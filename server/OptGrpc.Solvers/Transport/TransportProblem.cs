using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport;

/// <summary>A place that holds goods, and the lanes that leave it.</summary>
/// <param name="Supply">What it holds: 0 or more.</param>
/// <param name="UnitValues">
/// The cost or profit of each lane: one per entry of <see cref="Destinations"/>, or without those one per
/// destination of the problem. Empty for a source without lanes.
/// </param>
public readonly record struct TransportSource(double Supply, ReadOnlyMemory<double> UnitValues)
{
    /// <summary>The only destinations it can reach, counted from 0, none twice. Empty means all.</summary>
    public ReadOnlyMemory<int> Destinations { get; init; }

    /// <summary>The most that each lane carries, one per unit value. Empty means no limits.</summary>
    public ReadOnlyMemory<double> Capacities { get; init; }
}

/// <summary>Which plans to find among those that ship as much as can be shipped.</summary>
public enum Objective
{
    /// <summary>The plans of least and of greatest total value.</summary>
    Both,

    /// <summary>The plan of least total value.</summary>
    Minimum,

    /// <summary>The plan of greatest total value.</summary>
    Maximum,
}

/// <summary>Supplies to ship to demands. Its arrays are read, never copied or changed.</summary>
/// <param name="sources">Where goods come from. Every number must be finite.</param>
/// <param name="demands">The most that each destination takes: 0 or more.</param>
public sealed class TransportProblem(TransportSource[] sources, double[] demands)
{
    /// <summary>Which plans to find. Both by default.</summary>
    public Objective Objective { get; init; }

    /// <summary>Makes the outcome infeasible unless <see cref="TransportResult.IsComplete"/>.</summary>
    public bool RequireComplete { get; init; }

    /// <summary>
    /// A plan is complete when it leaves less than this share of the greater of all supply and all demand.
    /// From 0 to 1; null means 1e-9.
    /// </summary>
    public double? Allowance { get; init; }

    internal TransportSource[] Sources { get; } = sources;

    internal double[] Demands { get; } = demands;

    /// <summary>The supply or demand of a node, counting the sources and then the destinations.</summary>
    internal double Quantity(int node) => node < Sources.Length ? Sources[node].Supply : Demands[node - Sources.Length];

    /// <summary>The lanes of one source.</summary>
    internal LaneRow Row(int source) => new(in Sources[source], Demands);

    internal CostSample? SampleValues() => CostSample.Of(Array.ConvertAll(Sources, source => source.UnitValues));

    /// <summary>The same lanes with other values, given one source after another.</summary>
    internal TransportProblem WithValues(ReadOnlyMemory<double> values)
    {
        var changed = new TransportSource[Sources.Length];
        for (int source = 0; source < changed.Length; source++)
        {
            changed[source] = Sources[source] with { UnitValues = values[..Sources[source].UnitValues.Length] };
            values = values[Sources[source].UnitValues.Length..];
        }

        return new(changed, Demands);
    }

    internal void Validate(CancellationToken cancellation)
    {
        var faults = default(FaultList);
        for (int index = 0; index < Sources.Length && !faults.IsFull; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var source = ref Sources[index];
            var values = new FieldPath("sources", index, "unit_values");
            var capacities = values with { Member = "capacities" };
            int laneCount = source.UnitValues.Length;
            faults.CheckQuantity(values with { Member = "supply" }, source.Supply);
            faults.CheckNumbers(values, source.UnitValues.Span);
            faults.CheckRow(
                values, laneCount, values with { Member = "destinations" }, source.Destinations.Span, Demands.Length);
            if (!source.Capacities.IsEmpty)
            {
                faults.CheckQuantities(capacities, source.Capacities.Span);
                if (source.Capacities.Length != laneCount)
                {
                    faults.Add(
                        capacities, $"has length {source.Capacities.Length}; expected {laneCount}, one per unit value");
                }
            }
        }

        for (int index = 0; index < Demands.Length && !faults.IsFull; index++)
        {
            faults.CheckQuantity(new("destinations", index, "demand"), Demands[index]);
        }

        faults.CheckShare(new("allowance"), Allowance);
        faults.ThrowIfAny();
    }
}
