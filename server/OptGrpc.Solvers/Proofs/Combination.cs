using System.Numerics;

namespace OptGrpc.Solvers.Proofs;

/// <summary>A sum of rows. A positive multiplier takes its row's minimum, and a negative one its maximum.</summary>
public sealed class Combination
{
    internal Combination(int[] rows, double[] multipliers) => (Rows, Multipliers) = (rows, multipliers);

    internal Combination(int[] rows, BigInteger[] multipliers) => (Rows, ExactMultipliers) = (rows, multipliers);

    /// <summary>The model's constraints are followed by its objective, and then by the cuts.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>One per row, each standing for its exact binary value. Empty if there are exact ones.</summary>
    public IReadOnlyList<double> Multipliers { get; } = [];

    /// <summary>One per row, where doubles are too short.</summary>
    public IReadOnlyList<BigInteger> ExactMultipliers { get; } = [];

    internal long Bytes => 8 + (10 * Rows.Count)
        + (ExactMultipliers.Count == 0 ? 0 : ExactMultipliers.Sum(multiplier => multiplier.GetBitLength() / 3));
}

/// <summary>A sum of whole multiples of variables.</summary>
public sealed class WholeSum
{
    internal WholeSum(int[] variables, long[] coefficients) => (Variables, Coefficients) = (variables, coefficients);

    /// <summary>None comes twice.</summary>
    public IReadOnlyList<int> Variables { get; }

    /// <summary>One per variable.</summary>
    public IReadOnlyList<long> Coefficients { get; }

    internal long Bytes => 9 * Variables.Count;
}
