using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Exact;

/// <summary>The inverse of a square integer matrix modulo a prime.</summary>
/// <remarks>
/// Residues lie within half a prime of 0, so under 2^19. They are kept in doubles because vectors multiply those
/// fastest, and sums of up to 2^14 products are still exact.
/// </remarks>
internal sealed class ModularInverse
{
    private const int PrimeLimit = 1 << 20;
    private const int ExactVectorsPerSum = 2048;

    private readonly double[][] _rows;

    private ModularInverse(int prime, double[][] rows) => (Prime, _rows) = (prime, rows);

    public int Prime { get; }

    /// <summary>The primes to try, largest first.</summary>
    public static IEnumerable<int> Primes()
    {
        for (int candidate = PrimeLimit - 3; candidate > 2; candidate -= 2)
        {
            int divisor = 3;
            while (divisor * divisor <= candidate && candidate % divisor != 0)
            {
                divisor += 2;
            }

            if (divisor * divisor > candidate)
            {
                yield return candidate;
            }
        }
    }

    /// <summary>Gauss-Jordan elimination in place. Null when the matrix is singular modulo this prime.</summary>
    public static ModularInverse? TryCreate(Entry[][] columns, int prime, CancellationToken cancellation)
    {
        int size = columns.Length;
        var rows = NewRows(size, cancellation);
        for (int column = 0; column < size; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (row, value) in columns[column])
            {
                rows[row][column] = Reduce((int)(value % prime), prime);
            }
        }

        var swappedWith = new int[size];
        for (int step = 0; step < size; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            int found = swappedWith[step] = Array.FindIndex(rows, step, row => row[step] != 0);
            if (found < 0)
            {
                return null;
            }

            (rows[step], rows[found]) = (rows[found], rows[step]);
            Eliminate(rows, step, prime);
        }

        // Swapping rows of the matrix swaps columns of its inverse.
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int step = size - 1; step >= 0; step--)
            {
                (row[step], row[swappedWith[step]]) = (row[swappedWith[step]], row[step]);
            }
        }

        return new(prime, rows);
    }

    /// <summary>A zeroed row of residues, padded to whole vectors.</summary>
    public static double[] NewRow(int size) => new double[AlignedTable<double>.PadToVectors(size)];

    public static double Reduce(double value, int prime) => value - (Math.Round(value / prime) * prime);

    public ModularInverse Transpose(CancellationToken cancellation)
    {
        var rows = NewRows(_rows.Length, cancellation);
        for (int row = 0; row < rows.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column < rows.Length; column++)
            {
                rows[column][row] = _rows[row][column];
            }
        }

        return new(Prime, rows);
    }

    /// <summary>The inverse times a row of residues.</summary>
    public int[] Apply(double[] residues, CancellationToken cancellation)
    {
        var product = new int[_rows.Length];
        for (int row = 0; row < product.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var cells = AsVectors(_rows[row]);
            double sum = 0;
            for (int start = 0; start < cells.Length; start += ExactVectorsPerSum)
            {
                var part = cells.Slice(start, Math.Min(ExactVectorsPerSum, cells.Length - start));
                sum = Reduce(sum + Vectors.Dot(part, AsVectors(residues)[start..]), Prime);
            }

            product[row] = (int)sum;
        }

        return product;
    }

    private static double[][] NewRows(int size, CancellationToken cancellation)
    {
        var rows = new double[size][];
        for (int row = 0; row < size; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            rows[row] = NewRow(size);
        }

        return rows;
    }

    private static Span<Vector<double>> AsVectors(double[] row) =>
        MemoryMarshal.Cast<double, Vector<double>>(row.AsSpan());

    private static void Eliminate(double[][] rows, int step, int prime)
    {
        var pivotRow = rows[step];
        double inverse = (double)BigInteger.ModPow((int)pivotRow[step], prime - 2, prime);
        pivotRow[step] = 1;
        Vectors.Scale(AsVectors(pivotRow), inverse);
        Reduce(AsVectors(pivotRow), prime);
        foreach (var row in rows)
        {
            if (row != pivotRow && row[step] is not 0 and var multiple)
            {
                row[step] = 0;
                Vectors.AddMultiple(AsVectors(row), -multiple, AsVectors(pivotRow));
                Reduce(AsVectors(row), prime);
            }
        }
    }

    private static void Reduce(Span<Vector<double>> row, int prime)
    {
        var (modulus, inverse) = (new Vector<double>(prime), new Vector<double>(1.0 / prime));
        foreach (ref var cells in row)
        {
            cells -= Vector.Round(cells * inverse) * modulus;
        }
    }
}
