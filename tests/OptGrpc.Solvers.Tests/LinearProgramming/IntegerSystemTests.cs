using System.Numerics;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Exact;

namespace OptGrpc.Solvers.Tests.LinearProgramming;

public class IntegerSystemTests
{
    [Theory]
    [InlineData(8, 1, 1.0)]
    [InlineData(30, 2, 1.0)]
    [InlineData(60, 8, 0.06)]
    [InlineData(5, 200, 0.7)]
    public void Solve_RandomSystems_SatisfiesThemInLowestTerms(int size, int bytes, double fill)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            BigInteger Draw() => new(random.GetItems<byte>([0, 1, 10, 127, 200, 255], random.Next(1, bytes + 1)));
            BigInteger[][] columns =
            [
                .. Enumerable.Range(0, size).Select(column => Enumerable.Range(0, size)
                    .Select(row => row == column ? (2 * Draw()) + 1 : random.NextDouble() < fill ? 2 * Draw() : 0)
                    .ToArray()),
            ];
            BigInteger[] amounts = [.. columns.Select(_ => Draw())];

            // Odd on the diagonal and even elsewhere, so the determinant is odd.
            var (plain, transposed) = IntegerSystem.TryCreate(ToMatrix(columns), primes: 1, default)!.Value;

            AssertSolves((row, column) => columns[column][row], amounts, plain.Solve(amounts));
            AssertSolves((row, column) => columns[row][column], amounts, transposed.Solve(amounts));
        }
    }

    [Fact]
    public void TryCreate_MatrixThatIsSingularModuloTheFirstPrimes_TriesOthers()
    {
        var product = IntegerSystem.Fields(ToMatrix([[1]])).Take(2)
            .Aggregate(BigInteger.One, (all, field) => all * field.Prime);
        var matrix = ToMatrix([[product]]);

        Assert.Null(IntegerSystem.TryCreate(matrix, primes: 2, default));
        var solution = IntegerSystem.TryCreate(matrix, primes: 3, default)!.Value.Plain.Solve([-7]);
        Assert.Equal((-7, product), (solution[0], solution.Denominator));
    }

    [Fact]
    public void Solve_AmountThatIsAPowerOfThePrime_IsNotTakenForZero()
    {
        var matrix = ToMatrix([[3]]);
        var power = BigInteger.Pow(IntegerSystem.Fields(matrix).First().Prime, 9);

        var solution = IntegerSystem.TryCreate(matrix, primes: 1, default)!.Value.Plain.Solve([power]);

        Assert.Equal((power, 3), (solution[0], solution.Denominator));
    }

    private static void AssertSolves(Func<int, int, BigInteger> entry, BigInteger[] amounts, ScaledVector solution)
    {
        var sums = amounts.Select((_, row) =>
            solution.Numerators.Select((value, column) => entry(row, column) * value).Aggregate(BigInteger.Add));
        Assert.Equal(amounts.Select(amount => amount * solution.Denominator), sums);
        Assert.Equal(1, solution.Numerators.Aggregate(solution.Denominator, BigInteger.GreatestCommonDivisor));
    }

    private static SparseMatrix<BigInteger> ToMatrix(BigInteger[][] columns)
    {
        var matrix = new SparseMatrix<BigInteger>();
        foreach (var column in columns)
        {
            foreach (var (row, value) in column.Index().Where(each => !each.Item.IsZero))
            {
                matrix.Add(row, value);
            }

            matrix.EndVector();
        }

        return matrix;
    }
}
