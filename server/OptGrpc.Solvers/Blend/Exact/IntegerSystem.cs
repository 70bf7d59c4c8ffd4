using System.Numerics;

namespace OptGrpc.Solvers.Blend.Exact;

/// <summary>Solves a square system of integer equations exactly, by p-adic lifting (Dixon, 1982).</summary>
/// <remarks>
/// One inverse modulo a prime yields the solution's digits in that base, one at a time and in small numbers. Enough
/// digits identify the fractions. That takes cubic time where elimination in fractions takes the fifth power. Each
/// solution is put back into the equations before it is returned.
/// </remarks>
internal sealed class IntegerSystem
{
    // Digits are under 2^19, so this many fit a long.
    private const int DigitsPerWord = 3;
    private const int DigitBits = 20;

    private readonly Entry[][] _columns;
    private readonly ModularInverse _inverse;
    private readonly CancellationToken _cancellation;
    private readonly long _productBits;

    // Solutions of one system are about equally long, so the next one starts from what the last one needed.
    private int _wordCount = 1;

    private IntegerSystem(Entry[][] columns, ModularInverse inverse, CancellationToken cancellation)
    {
        (_columns, _inverse, _cancellation) = (columns, inverse, cancellation);
        long entryBits = columns.SelectMany(column => column)
            .Select(entry => entry.Value.GetBitLength())
            .DefaultIfEmpty()
            .Max();
        _productBits = entryBits + DigitBits + BitOperations.Log2((uint)columns.Length) + 1;
    }

    /// <returns>
    /// Null when the matrix is singular modulo each of the first <paramref name="primes"/> primes tried.
    /// </returns>
    public static IntegerSystem? TryCreate(Entry[][] columns, int primes, CancellationToken cancellation) =>
        ModularInverse.Primes().Take(primes)
            .Select(prime => ModularInverse.TryCreate(columns, prime, cancellation))
            .FirstOrDefault(inverse => inverse is not null) is { } inverse
            ? new(columns, inverse, cancellation)
            : null;

    public IntegerSystem Transpose()
    {
        var rows = Array.ConvertAll(_columns, _ => new List<Entry>());
        for (int column = 0; column < _columns.Length; column++)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (var (row, value) in _columns[column])
            {
                rows[row].Add(new(column, value));
            }
        }

        return new(Array.ConvertAll(rows, row => row.ToArray()), _inverse.Transpose(_cancellation), _cancellation);
    }

    public ScaledVector Solve(BigInteger[] amounts)
    {
        long bits = amounts.Select(amount => amount.GetBitLength()).Append(_productBits).Max() + 1;
        return bits < 63 ? Lift<long>(amounts) : bits < 127 ? Lift<Int128>(amounts) : Lift<BigInteger>(amounts);
    }

    private ScaledVector Lift<T>(BigInteger[] amounts)
        where T : IBinaryInteger<T>
    {
        var columns = Array.ConvertAll(
            _columns, column => Array.ConvertAll(column, entry => (entry.Row, T.CreateTruncating(entry.Value))));
        var remainders = Array.ConvertAll(amounts, T.CreateTruncating);
        var expansion = new BigInteger[amounts.Length];
        var modulus = BigInteger.One;
        long wordBase = (long)_inverse.Prime * _inverse.Prime * _inverse.Prime;
        for (int words = 1; ; words++)
        {
            var word = new long[amounts.Length];
            long weight = 1;
            for (int place = 0; place < DigitsPerWord; place++, weight *= _inverse.Prime)
            {
                var digits = TakeDigits(columns, remainders);
                for (int i = 0; i < word.Length; i++)
                {
                    word[i] += digits[i] * weight;
                }
            }

            for (int i = 0; i < word.Length; i++)
            {
                expansion[i] += word[i] * modulus;
            }

            modulus *= wordBase;
            if (words >= _wordCount)
            {
                if (FractionRecovery.TryRecover(expansion, modulus, _cancellation) is { } solution
                    && Satisfies(solution, amounts))
                {
                    return solution;
                }

                _wordCount += 1 + (_wordCount / 4);
            }
        }
    }

    /// <summary>
    /// Finds the next digit of every unknown, and leaves in the remainders what later digits must explain.
    /// </summary>
    private int[] TakeDigits<T>((int Row, T Value)[][] columns, T[] remainders)
        where T : IBinaryInteger<T>
    {
        var prime = T.CreateTruncating(_inverse.Prime);
        var residues = ModularInverse.NewRow(remainders.Length);
        for (int row = 0; row < remainders.Length; row++)
        {
            residues[row] = ModularInverse.Reduce(int.CreateTruncating(remainders[row] % prime), _inverse.Prime);
        }

        var digits = _inverse.Apply(residues, _cancellation);
        for (int column = 0; column < digits.Length; column++)
        {
            _cancellation.ThrowIfCancellationRequested();
            var digit = T.CreateTruncating(digits[column]);
            foreach (var (row, value) in columns[column])
            {
                remainders[row] -= value * digit;
            }
        }

        for (int row = 0; row < remainders.Length; row++)
        {
            remainders[row] /= prime;
        }

        return digits;
    }

    private bool Satisfies(ScaledVector solution, BigInteger[] amounts)
    {
        var left = Array.ConvertAll(amounts, amount => amount * solution.Denominator);
        for (int column = 0; column < _columns.Length; column++)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (var (row, value) in _columns[column])
            {
                left[row] -= value * solution[column];
            }
        }

        return left.All(amount => amount.IsZero);
    }
}
