namespace OptGrpc.Hosting.Kinds;

/// <summary>What a problem is likely to cost, judged from its counts alone.</summary>
/// <param name="Work">Rough nanoseconds of solving.</param>
/// <param name="MemoryBytes">What the solve and its response may need, beyond the request itself.</param>
internal readonly record struct ProblemSize(long Work, long MemoryBytes)
{
    /// <summary>Takes doubles, because products of counts can pass 64 bits.</summary>
    public static ProblemSize Of(double work, double memoryBytes) =>
        new((long)Math.Min(work, 1e17), (long)Math.Min(memoryBytes, 1e17));
}
