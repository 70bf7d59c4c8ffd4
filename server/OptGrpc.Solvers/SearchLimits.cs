namespace OptGrpc.Solvers;

/// <summary>When to stop searching for whole units or choices, and answer with the best plan so far.</summary>
public sealed class SearchLimits
{
    /// <summary>0 or more, or null for no limit.</summary>
    public double? Seconds { get; init; }

    /// <summary>
    /// In units of <see cref="SearchReport.Work"/>, or null for no limit. Unlike a time, it gives the same answer on
    /// every run.
    /// </summary>
    public long? Work { get; init; }

    /// <summary>Stops once <see cref="SearchReport.Gap"/> is no more than this, which is from 0 to 1.</summary>
    public double Gap { get; init; }

    internal void Validate(ref FaultList faults)
    {
        faults.CheckQuantity(new("search", Member: "seconds"), Seconds ?? 0);
        faults.CheckQuantity(new("search", Member: "work"), Work ?? 0);
        faults.CheckShare(new("search", Member: "gap"), Gap);
    }
}
