namespace OptGrpc.Solvers.Numerics;

/// <summary>The quartiles of the magnitudes of the costs other than 0, in an even sample.</summary>
internal readonly record struct CostSample(double LowerQuartile, double Median, double UpperQuartile)
{
    private const int Size = 256;

    // The step from one quartile to the next when costs are spread over five orders of magnitude.
    private const double WideRatio = 20;

    /// <summary>Whether no one tolerance suits most of the costs, so that cost scaling gains little.</summary>
    /// <remarks>Both steps must be wide, since scaling does well on two groups such as prices and penalties.</remarks>
    public bool IsWidelySpread => Median > WideRatio * LowerQuartile && UpperQuartile > WideRatio * Median;

    /// <summary>Null if every sampled cost is 0.</summary>
    public static CostSample? Of(ReadOnlySpan<ReadOnlyMemory<double>> rows)
    {
        int valueCount = 0;
        foreach (var row in rows)
        {
            valueCount += row.Length;
        }

        Span<double> sample = stackalloc double[Size];
        int step = ((valueCount / Size) + 1) | 1;
        int count = 0, place = 0;
        foreach (var row in rows)
        {
            var values = row.Span;
            for (; place < values.Length; place += step)
            {
                sample[count] = Math.Abs(values[place]);
                count += values[place] != 0 && count < Size - 1 ? 1 : 0;
            }

            place -= values.Length;
        }

        sample[..count].Sort();
        return count == 0 ? null : new(sample[count / 4], sample[count / 2], sample[3 * count / 4]);
    }
}
