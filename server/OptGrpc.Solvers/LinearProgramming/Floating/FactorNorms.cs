using OptGrpc.Solvers.LinearProgramming.Factoring;

namespace OptGrpc.Solvers.LinearProgramming.Floating;

/// <summary>Bounds the inverse of a matrix from its computed factors, in time linear in their entries.</summary>
/// <remarks>
/// The inverse of a triangular matrix is no larger, entry by entry, than that of its comparison matrix, and the factors
/// differ from the matrix by a few roundings of |L||D||U| (Higham, 2002, chapters 8 and 9). The bound is tight for a
/// basis that is nearly triangular, and may be useless for one that fills in.
/// </remarks>
internal static class FactorNorms
{
    /// <returns>At least the greatest row sum and column sum of the inverse's magnitudes; null if in doubt.</returns>
    public static double? BoundInverse(LuFactors<double> factors)
    {
        var (lowerColumns, upperRows) = (factors.LowerColumns, factors.UpperRows);
        var byRows = Measure(lowerColumns, factors.InversePivots, upperRows);
        var byColumns = Measure(upperRows, factors.InversePivots, lowerColumns);
        double inverse = Math.Max(byRows.Inverse, byColumns.Inverse);
        double error = Rounding.OfSum(lowerColumns.LongestLine(factors.Rank)) * Math.Max(byRows.Size, byColumns.Size);

        // Under 1/2 would do. The rest is to spare for the roundings here, in which nothing cancels.
        return inverse * error < 0.25 ? 2 * inverse : null;
    }

    /// <summary>The greatest row sums of |L||D||U| and of the bound on its inverse.</summary>
    private static (double Size, double Inverse) Measure(
        SparseMatrix<double> lowerColumns, List<double> inversePivots, SparseMatrix<double> upperRows)
    {
        double[] sizes = new double[inversePivots.Count], solved = new double[inversePivots.Count];
        for (int step = 0; step < sizes.Length; step++)
        {
            double upperSum = 1;
            foreach (double value in upperRows.Values(step))
            {
                upperSum += Math.Abs(value);
            }

            double size = upperSum / Math.Abs(inversePivots[step]);
            (sizes[step], solved[step]) = (sizes[step] + size, solved[step] + 1);
            var rows = lowerColumns.Indexes(step);
            for (int i = 0; i < rows.Length; i++)
            {
                sizes[rows[i]] += Math.Abs(lowerColumns.Values(step)[i]) * size;
                solved[rows[i]] += Math.Abs(lowerColumns.Values(step)[i]) * solved[step];
            }
        }

        for (int step = solved.Length - 1; step >= 0; step--)
        {
            solved[step] *= Math.Abs(inversePivots[step]);
            var columns = upperRows.Indexes(step);
            for (int i = 0; i < columns.Length; i++)
            {
                solved[step] += Math.Abs(upperRows.Values(step)[i]) * solved[columns[i]];
            }
        }

        return (sizes.Aggregate(0.0, Math.Max), solved.Aggregate(0.0, Math.Max));
    }
}
