using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>Chooses between the dense tableau and the general solver. The limits are where times cross.</summary>
internal static class MethodChoice
{
    // The tableau takes a pivot for each blend that goes to its maximum, where one dual pivot moves them all.
    private const int MaxCappedBlends = 256, MaxCappedBlendsPerRow = 8;

    // A pivot takes time for every cell of the tableau, however sparse the recipes are.
    private const int LargestSide = 500, MaxCells = 1 << 22, MaxCellsPerEntry = 64;

    /// <summary>No tableau is larger than this.</summary>
    public static double MaxTableauCells(double entries) => Math.Max(MaxCells, MaxCellsPerEntry * entries);

    public static bool SuitsTableau(BlendProblem problem, ScaledModel model, CancellationToken cancellation)
    {
        int side = Math.Min(model.RowCount, model.BlendCount);
        long cells = (long)side * model.RowCount;
        return model.CappedCount <= MaxCappedBlends + ((long)MaxCappedBlendsPerRow * model.RowCount)
            && ((side <= LargestSide && cells <= MaxCells)
                || cells <= MaxCellsPerEntry * CountEntries(problem, cancellation));
    }

    private static long CountEntries(BlendProblem problem, CancellationToken cancellation)
    {
        long count = 0;
        foreach (ref readonly var blend in problem.Blends.AsSpan())
        {
            cancellation.ThrowIfCancellationRequested();
            count += LinearProgram.CountEntries(blend.Entries);
        }

        return count;
    }
}
