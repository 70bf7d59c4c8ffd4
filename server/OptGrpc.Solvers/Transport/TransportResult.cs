namespace OptGrpc.Solvers.Transport;

/// <summary>The answer to a transport problem.</summary>
public sealed class TransportResult
{
    internal TransportResult()
    {
    }

    /// <summary>Optimal, or infeasible when <see cref="TransportProblem.RequireComplete"/> cannot be met.</summary>
    public Outcome Outcome { get; internal set; }

    /// <summary>The plan of least total value. Null when not asked for, or infeasible.</summary>
    public TransportPlan? Minimum { get; internal set; }

    /// <summary>The plan of greatest total value. Null when not asked for, or infeasible.</summary>
    public TransportPlan? Maximum { get; internal set; }

    /// <summary>The most that can be shipped.</summary>
    public double Shipped { get; internal init; }

    /// <summary>All supply less <see cref="Shipped"/>.</summary>
    public double Unshipped { get; internal init; }

    /// <summary>All demand less <see cref="Shipped"/>.</summary>
    public double Unmet { get; internal init; }

    /// <summary>
    /// Whether what is left on each side is 0, or under <see cref="TransportProblem.Allowance"/> of the greater
    /// side's total.
    /// </summary>
    public bool IsComplete { get; internal init; }

    /// <summary>
    /// The sources that together hold more than their lanes can deliver. Set when any supply is unshipped, with
    /// <see cref="Detail.Analysis"/> or an infeasible outcome.
    /// </summary>
    public Bottleneck? SupplyBottleneck { get; internal set; }

    /// <summary>The same for destinations that together want more than their lanes can bring.</summary>
    public Bottleneck? DemandBottleneck { get; internal set; }
}

/// <summary>A group of sources and destinations that shows why no more can be shipped.</summary>
public sealed class Bottleneck
{
    internal Bottleneck()
    {
    }

    /// <summary>Indexes of sources, ascending.</summary>
    public IReadOnlyList<int> Sources { get; internal init; } = [];

    /// <summary>Indexes of destinations, ascending.</summary>
    public IReadOnlyList<int> Destinations { get; internal init; } = [];

    /// <summary>
    /// What the sources hold in a supply bottleneck, or the destinations want in a demand bottleneck.
    /// </summary>
    public double Quantity { get; internal init; }

    /// <summary>The most of <see cref="Quantity"/> that can be shipped.</summary>
    public double Deliverable { get; internal init; }
}
