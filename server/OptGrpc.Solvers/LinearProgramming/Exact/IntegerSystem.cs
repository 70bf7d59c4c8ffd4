using System.Diagnostics;
using System.Numerics;

namespace OptGrpc.Solvers.LinearProgramming.Exact;

/// <summary>Solves a sparse square system of integer equations exactly.</summary>
/// <remarks>
/// One factorisation modulo a prime yields the solution's digits by <see cref="Lifting"/>. A few random sums of the
/// unknowns reveal their common denominator, and lifting again with that gives whole numbers. The denominator is
/// only a guess: the proof is that the last lifting ends. The time is the factors' entries times the solution's
/// length, and for each unknown that length squared.
/// </remarks>
internal sealed class IntegerSystem
{
    // More than the digits of any product of a few doubles, scaled to a whole number.
    private const int MaxAmountDigits = 512;

    private const int MinBitsPerDigit = 30;

    // A sum misses a factor q of the denominator once in q times, which costs one more lifting.
    private const int SumsPerGuess = 6;

    // A digit of the matrix is kept by rows and by columns, each with its index, and once more while it is found.
    private const double BytesPerMatrixDigit = 36;

    // A digit of the solution ends up in each variable's value or its reduced cost, and for a tight row in both.
    private const double BytesPerVariableDigit = 6;

    private readonly ModularFactors _factors;
    private readonly SparseMatrix<long>[] _layers;
    private readonly Action<double, double> _requireDigits;
    private readonly CancellationToken _cancellation;

    // Solutions of one system share most of their denominator, so each starts from what the earlier ones needed.
    private BigInteger _denominator = 1;
    private long[] _denominatorDigits = [1];
    private long _sumCount;

    private IntegerSystem(
        ModularFactors factors,
        SparseMatrix<long>[] layers,
        Action<double, double> requireDigits,
        CancellationToken cancellation) =>
        (_factors, _layers, _requireDigits, _cancellation) = (factors, layers, requireDigits, cancellation);

    private long Prime => _factors.Field.Prime;

    /// <returns>
    /// The systems of a matrix and of its transpose; null when it is singular modulo each of the first
    /// <paramref name="primes"/> primes tried.
    /// </returns>
    public static (IntegerSystem Plain, IntegerSystem Transposed)? TryCreate(
        SparseMatrix<BigInteger> columns, int primes, CancellationToken cancellation, ExactProgram? owner = null)
    {
        double matrixDigits = 0;
        foreach (var entry in columns.AllValues)
        {
            matrixDigits += 1 + (entry.GetBitLength() / MinBitsPerDigit);
        }

        // By how many places the lifting has, and how many each variable is about to get.
        void RequireDigits(double liftedPlaces, double finalPlaces) => owner?.RequireMemory(
            (BytesPerMatrixDigit * matrixDigits) + (sizeof(long) * liftedPlaces * columns.Count)
            + (BytesPerVariableDigit * finalPlaces * (owner.VariableCount + columns.Count)));

        RequireDigits(1, 1);
        foreach (var field in Fields(columns).Take(primes))
        {
            var layers = Digits.Layers(columns, field.Prime, cancellation);
            if (ModularFactors.TryCreate(Encode(layers[0], field), field, cancellation) is var (plain, transposed))
            {
                var rows = Array.ConvertAll(layers, layer => new SparseMatrix<long>().Transpose(layer, columns.Count));
                return (
                    new(plain, rows, RequireDigits, cancellation),
                    new(transposed, layers, RequireDigits, cancellation));
            }
        }

        return null;
    }

    /// <summary>Primes so small that a sum of one multiple for each digit of a row or column fits a long.</summary>
    public static IEnumerable<PrimeField> Fields(SparseMatrix<BigInteger> columns)
    {
        long entryBits = 0;
        foreach (var entry in columns.AllValues)
        {
            entryBits = Math.Max(entryBits, entry.GetBitLength());
        }

        long terms = (columns.Count * ((entryBits / MinBitsPerDigit) + 1)) + MaxAmountDigits;
        int bits = 62 - BitOperations.Log2((ulong)terms);
        Debug.Assert(bits > MinBitsPerDigit);
        return PrimeField.Under(bits);
    }

    /// <summary>The first solution of a system is over its least common denominator.</summary>
    public ScaledVector Solve(BigInteger[] amounts)
    {
        long[][] amountDigits = Array.ConvertAll(amounts, amount => Digits.Of(amount, Prime, _cancellation));
        Debug.Assert(amountDigits.All(digits => digits.Length < MaxAmountDigits));
        for (int nextGuess = 0; ;)
        {
            var lifting = new Lifting(_factors, _layers, amountDigits, _denominatorDigits);
            nextGuess = Math.Max(nextGuess, lifting.RightHandLength + _layers.Length + 2);
            var missing = BigInteger.One;
            while (missing.IsOne)
            {
                _cancellation.ThrowIfCancellationRequested();
                _requireDigits(lifting.Places.Count + 1, 0);
                lifting.AddPlace();
                if (lifting.IsComplete)
                {
                    _requireDigits(lifting.Places.Count, lifting.Places.Count);
                    return new(ReadUnknowns(lifting.Places), _denominator);
                }

                if (lifting.Places.Count >= nextGuess)
                {
                    missing = GuessDenominator(lifting.Places);
                    nextGuess += 1 + (missing.IsOne ? nextGuess / 4 : 0);
                }
            }

            _denominator *= missing;
            _denominatorDigits = Digits.Of(_denominator, Prime, _cancellation);
        }
    }

    private static SparseMatrix<long> Encode(SparseMatrix<long> columns, PrimeField field)
    {
        var encoded = new SparseMatrix<long>();
        encoded.Clear(columns.EntryCount);
        for (int column = 0; column < columns.Count; column++)
        {
            var rows = columns.Indexes(column);
            for (int i = 0; i < rows.Length; i++)
            {
                encoded.Add(rows[i], field.Encode(columns.Values(column)[i]));
            }

            encoded.EndVector();
        }

        return encoded;
    }

    /// <returns>1 when the digits are too few to tell.</returns>
    private BigInteger GuessDenominator(List<long[]> places)
    {
        var modulus = BigInteger.Pow(Prime, places.Count);
        var denominator = BigInteger.One;
        for (int sum = 0; sum < SumsPerGuess; sum++)
        {
            var residue = RandomSum(places) * denominator % modulus;
            if (FractionRecovery.TryFindDenominator(residue, modulus, _cancellation) is not { } factor)
            {
                return 1;
            }

            denominator *= factor;
        }

        return denominator;
    }

    /// <summary>A sum of the unknowns with new weights, modulo the power of the prime that the digits reach.</summary>
    private BigInteger RandomSum(List<long[]> places)
    {
        // Weights under 2^8 keep the sum short, and most primes from dividing them all.
        var weights = new long[places[0].Length];
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = 1 + (Noise.Whole((_sumCount * weights.Length) + i) >> 8);
        }

        _sumCount++;
        var digits = new long[places.Count];
        long carry = 0;
        for (int place = 0; place < digits.Length; place++)
        {
            _cancellation.ThrowIfCancellationRequested();
            long[] unknowns = places[place];
            Int128 sum = carry;
            for (int i = 0; i < weights.Length; i++)
            {
                sum += Math.BigMul(weights[i], unknowns[i]);
            }

            digits[place] = _factors.Field.Residue(sum);
            carry = _factors.Field.DivideExactly((long)sum - digits[place]);
        }

        return Digits.ToInteger(digits, Prime, _cancellation);
    }

    private BigInteger[] ReadUnknowns(List<long[]> places)
    {
        var unknowns = new BigInteger[places[0].Length];
        var digits = new long[places.Count];
        for (int i = 0; i < unknowns.Length; i++)
        {
            _cancellation.ThrowIfCancellationRequested();
            for (int place = 0; place < digits.Length; place++)
            {
                digits[place] = places[place][i];
            }

            unknowns[i] = Digits.ToInteger(digits, Prime, _cancellation);
        }

        return unknowns;
    }
}
