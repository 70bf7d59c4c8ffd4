namespace OptGrpc.Hosting.Kinds;

/// <summary>What a problem is likely to cost, judged from its counts alone.</summary>
/// <param name="Work">Rough nanoseconds of solving.</param>
/// <param name="MemoryBytes">What the solve and its response may need, beyond the request itself.</param>
/// <param name="AskedBytes">The part of that which the solver will ask for as it goes.</param>
internal readonly record struct ProblemSize(long Work, long MemoryBytes, long AskedBytes = 0)
{
    // A search's relaxations, cuts and first cases, beside one plain solve. It asks for more as its tree grows.
    private const int SearchFactor = 8;

    /// <summary>Whether it may take any time, whatever its estimate.</summary>
    public bool IsSearch { get; private init; }

    /// <summary>Takes doubles, because products of counts can pass 64 bits.</summary>
    public static ProblemSize Of(double work, double memoryBytes, double askedBytes = 0) =>
        new((long)Math.Min(work, 1e17), (long)Math.Min(memoryBytes, 1e17), (long)Math.Min(askedBytes, 1e17));

    public static ProblemSize Of((double Work, double Bytes, double AskedBytes) estimate) =>
        Of(estimate.Work, estimate.Bytes, estimate.AskedBytes);

    public ProblemSize WithSearch(bool hasChoices)
    {
        double bytes = (SearchFactor * (double)(MemoryBytes - AskedBytes)) + AskedBytes;
        return hasChoices ? Of(SearchFactor * (double)Work, bytes, AskedBytes) with { IsSearch = true } : this;
    }
}
