using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer.Cuts;

/// <summary>Makes a cut that is safe against rounding, from a split and a sum of rows for each of its sides.</summary>
/// <remarks>
/// The cut's coefficients may be any numbers. Its minimum is the lesser of the two safe bounds that the sides give for
/// them, so inexact coefficients only weaken it. Every separator ends here, and none needs to be right.
/// </remarks>
internal sealed class SplitCutProver(SearchContext context, Domain root)
{
    // Coefficients become whole numbers of at most this many bits.
    private const int Bits = 40;

    // A term that can change the cut by less than this share of its violation is left out.
    private const double NegligibleShare = 1e-4;

    // A smaller share of the largest coefficient would trouble the simplex.
    private const double MinCoefficientShare = 1e-7;

    private const double MinEfficacy = 1e-6, MaxSplitCoefficient = 1e9;

    // Stands for the split until the cut has a row number.
    private const int SplitRow = -1;

    private readonly IntegerModel _model = context.Model;
    private readonly SparseSum _wanted = new(context.Model.ColumnCount);
    private (int[] Columns, double[] Coefficients, double Value) _split;

    /// <summary>For the case in which the split is at most its value.</summary>
    public SafeSum Below { get; } = new(context.Model);

    /// <summary>For the case in which it is at least one more.</summary>
    public SafeSum Above { get; } = new(context.Model);

    /// <summary>Starts a cut. The caller then adds rows to both sides.</summary>
    /// <param name="split">Whole multiples of integer columns.</param>
    /// <param name="value">Whole.</param>
    /// <param name="belowWeight">The split's multiplier in the first case: 0 or less.</param>
    /// <param name="aboveWeight">That in the second: 0 or more.</param>
    public bool TryStart(SparseSum split, double value, double belowWeight, double aboveWeight)
    {
        var (columns, coefficients) = split.ToArrays();
        if (!(Math.Abs(value) < IntegerModel.LargestWhole) || !double.IsInteger(value)
            || !Array.TrueForAll(columns, column => _model.IsInteger[column])
            || !Array.TrueForAll(coefficients, each => double.IsInteger(each) && Math.Abs(each) < MaxSplitCoefficient))
        {
            return false;
        }

        _split = (columns, coefficients, value);
        Below.Clear();
        Above.Clear();
        Below.Add(SplitRow, Math.Min(belowWeight, 0), value, columns, coefficients);
        Above.Add(SplitRow, Math.Max(aboveWeight, 0), value + 1, columns, coefficients);
        return true;
    }

    /// <summary>Takes for each column the coefficient that both sides allow, seen from its nearer bound.</summary>
    /// <param name="isAtUpper">Which bound that is.</param>
    /// <param name="violation">About by how much the cut will be broken.</param>
    public Cut? TryFinish(Func<int, bool> isAtUpper, double violation)
    {
        _wanted.Clear();
        for (int column = 0; column < _model.ColumnCount; column++)
        {
            var (below, above) = (Below.Coefficient(column), Above.Coefficient(column));
            if (below != (0, 0) || above != (0, 0))
            {
                _wanted.Add(
                    column,
                    isAtUpper(column) ? Math.Min(below.Least, above.Least) : Math.Max(below.Greatest, above.Greatest));
            }
        }

        return TryFinish(_wanted, violation);
    }

    public Cut? TryFinish(SparseSum wanted, double violation)
    {
        var (columns, coefficients) = wanted.ToArrays();
        double largest = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            double reach = Math.Abs(coefficients[i]) * (root.Upper[columns[i]] - root.Lower[columns[i]]);
            coefficients[i] = reach < NegligibleShare * violation ? 0 : coefficients[i];
            largest = Math.Max(largest, Math.Abs(coefficients[i]));
        }

        if (!(largest is > 1e-20 and < 1e20))
        {
            return null;
        }

        double scale = Math.ScaleB(1, Bits - 1 - Math.ILogB(largest));
        int count = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            double whole = MakeWhole(columns[i], coefficients[i] * scale, MinCoefficientShare * largest * scale);
            (columns[count], coefficients[count]) = (columns[i], whole / scale);
            count += whole == 0 ? 0 : 1;
        }

        return TryBound(columns[..count], coefficients[..count], scale);
    }

    /// <summary>Where a column lacks a bound, its coefficient may move only the way that the other allows.</summary>
    private double MakeWhole(int column, double coefficient, double smallest)
    {
        int safeSign = double.IsInfinity(root.Upper[column]) ? 1 : double.IsInfinity(root.Lower[column]) ? -1 : 0;
        if (Math.Abs(coefficient) < smallest)
        {
            return safeSign * coefficient > 0 ? safeSign * Math.Ceiling(smallest) : 0;
        }

        return safeSign == 0 ? Math.Round(coefficient) : safeSign * (Math.Ceiling(safeSign * coefficient) + 1);
    }

    private Cut? TryBound(int[] columns, double[] coefficients, double scale)
    {
        Below.Subtract(columns, coefficients);
        Above.Subtract(columns, coefficients);
        double min = Math.Min(Below.Excess(root), Above.Excess(root)) * scale, level = 0, squares = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            coefficients[i] *= scale;
            level += coefficients[i] * context.Relaxation.Values[columns[i]];
            squares += coefficients[i] * coefficients[i];
        }

        // A whole minimum is short in the proof.
        min = Math.Floor(min);
        double norm = Math.Sqrt(squares), efficacy = (min - level) / norm;
        return efficacy > MinEfficacy && double.IsFinite(efficacy)
            ? new(columns, coefficients, min, norm, efficacy, Prove(columns, coefficients, min, scale))
            : null;
    }

    private Func<int, CutStep>? Prove(int[] columns, double[] coefficients, double min, double scale)
    {
        if (!context.Proof.Keeps(ProofLog.Root))
        {
            return null;
        }

        var (split, below, above) = (_split, Below.ToCombination(scale), Above.ToCombination(scale));
        static Combination Number(Combination side, int row) =>
            new([.. side.Rows.Select(each => each == SplitRow ? row : each)], side.Multipliers.ToArray());
        return row => new(
            ToWhole(columns, coefficients),
            min,
            ToWhole(split.Columns, split.Coefficients),
            (long)split.Value,
            Number(below, row),
            Number(above, row));
    }

    private static WholeSum ToWhole(int[] columns, double[] coefficients) =>
        new(columns, Array.ConvertAll(coefficients, each => (long)each));
}
