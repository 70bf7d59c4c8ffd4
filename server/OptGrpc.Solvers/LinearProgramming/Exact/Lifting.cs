namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>Solves Ax = d·b digit by digit in the base of a prime p, lowest first (Dixon, 1982).</summary>
/// <remarks>
/// This is long multiplication run backwards. At each place, the digits of A, b, d and of x so far leave a sum in
/// each row. The next digits of x are those that make every sum a multiple of p, and the quotients carry over. So all
/// arithmetic is in machine words. If nothing is ever left to carry, the digits are exactly a whole solution.
/// </remarks>
/// <param name="factors">A modulo p.</param>
/// <param name="layers">The rows of A, digit by digit.</param>
/// <param name="amounts">The digits of each element of b.</param>
/// <param name="multiplier">The digits of d.</param>
internal sealed class Lifting(ModularFactors factors, SparseMatrix<long>[] layers, long[][] amounts, long[] multiplier)
{
    private readonly long[] _carries = new long[amounts.Length];
    private readonly long[] _residues = new long[amounts.Length];
    private readonly long[] _scratch = new long[amounts.Length];

    /// <summary>For each place so far, the digit of every unknown.</summary>
    public List<long[]> Places { get; } = [];

    /// <summary>How many places d·b reaches.</summary>
    public int RightHandLength { get; } = multiplier.Length + amounts.Select(digits => digits.Length).Append(0).Max();

    /// <summary>Whether nothing is left to carry, and no digit of x has yet to meet a higher layer.</summary>
    public bool IsComplete
    {
        get
        {
            bool isComplete = Places.Count >= RightHandLength && !_carries.AsSpan().ContainsAnyExcept(0);
            for (int lag = 1; lag < layers.Length && lag <= Places.Count && isComplete; lag++)
            {
                isComplete = !Places[^lag].AsSpan().ContainsAnyExcept(0);
            }

            return isComplete;
        }
    }

    public void AddPlace()
    {
        var field = factors.Field;
        var carries = _carries.AsSpan();
        for (int row = 0; row < carries.Length; row++)
        {
            var sum = carries[row] + RightHandSide(row) - EarlierProducts(row);
            (_residues[row], carries[row]) = (field.Residue(sum), (long)sum);
        }

        long[] digits = factors.Solve(_residues, _scratch);
        Places.Add(digits);

        // The quotient fits a long, so the low 64 bits of the sum decide it.
        var lowest = layers[0];
        for (int row = 0; row < carries.Length; row++)
        {
            var columns = lowest.Indexes(row);
            var entries = lowest.Values(row);
            long lowBits = carries[row];
            for (int i = 0; i < columns.Length; i++)
            {
                lowBits -= entries[i] * digits[columns[i]];
            }

            carries[row] = field.DivideExactly(lowBits);
        }
    }

    private Int128 RightHandSide(int row)
    {
        Int128 sum = 0;
        long[] amount = amounts[row];
        int place = Places.Count;
        for (int lag = Math.Max(0, place - multiplier.Length + 1); lag < amount.Length && lag <= place; lag++)
        {
            sum += Math.BigMul(amount[lag], multiplier[place - lag]);
        }

        return sum;
    }

    private Int128 EarlierProducts(int row)
    {
        Int128 sum = 0;
        for (int lag = 1; lag < layers.Length && lag <= Places.Count; lag++)
        {
            long[] digits = Places[^lag];
            var columns = layers[lag].Indexes(row);
            var entries = layers[lag].Values(row);
            for (int i = 0; i < columns.Length; i++)
            {
                sum += Math.BigMul(entries[i], digits[columns[i]]);
            }
        }

        return sum;
    }
}
