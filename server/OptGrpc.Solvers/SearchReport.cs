using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers;

/// <summary>What ended a search before it had proven its answer.</summary>
public enum SearchLimit
{
    /// <summary>Nothing: it finished, or is still running.</summary>
    None,

    /// <summary><see cref="SearchLimits.Seconds"/>.</summary>
    Seconds,

    /// <summary><see cref="SearchLimits.Work"/>.</summary>
    Work,

    /// <summary><see cref="SearchLimits.Gap"/>.</summary>
    Gap,

    /// <summary><see cref="HostLimits.StopSearch"/>.</summary>
    Host,

    /// <summary><see cref="HostLimits.TryUseMemory"/>.</summary>
    Memory,

    /// <summary>It would have had to branch on a whole number of more than 15 digits.</summary>
    LargeNumbers,
}

/// <summary>What a search for whole units or choices did, and what it proved.</summary>
public sealed class SearchReport
{
    internal SearchReport()
    {
    }

    /// <summary>What stopped it, when the outcome is feasible or unknown.</summary>
    public SearchLimit Limit { get; internal init; }

    /// <summary>No plan is better than this. Null if infeasible or unbounded, or if it was stopped too soon.</summary>
    public Total? Bound { get; internal init; }

    /// <summary>
    /// The distance from the plan's total to the bound, over the greater of their magnitudes. Null without both.
    /// </summary>
    public double? Gap { get; internal init; }

    /// <summary>The total when units may be fractions. Null if there is no such optimum.</summary>
    public Total? Relaxation { get; internal init; }

    /// <summary>How many cases it looked at.</summary>
    public long Nodes { get; internal init; }

    /// <summary>How much it did, in about steps of the simplex method.</summary>
    public long Work { get; internal init; }

    /// <summary>
    /// With <see cref="Detail.Analysis"/>, proves the bound, or that there is no plan in whole units. The contract's
    /// search.proto states the rules.
    /// </summary>
    public IReadOnlyList<ProofStep>? Proof { get; internal init; }

    /// <summary>Whether the proof is left out for its size.</summary>
    public bool IsProofTooLarge { get; internal init; }
}
