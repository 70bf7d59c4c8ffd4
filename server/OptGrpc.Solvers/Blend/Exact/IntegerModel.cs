using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Exact;

/// <summary>A non-zero cell of a sparse column.</summary>
internal readonly record struct Entry(int Row, BigInteger Value);

/// <summary>
/// The problem beyond the minimum quantities, in whole numbers: columns times variables equal the stocks.
/// </summary>
/// <remarks>
/// Each row has a power of ten of its own, just enough for its amounts, which keeps determinants short.
/// Quantities share another, and profits a third. Each ingredient has a slack variable, whose column is a single 1.
/// </remarks>
internal sealed class IntegerModel
{
    public IntegerModel(BlendProblem problem, in Orders orders, CancellationToken cancellation)
    {
        var blends = problem.Blends;
        (BlendCount, RowCount) = (blends.Length, problem.Stocks.Length);
        RowPlaces = new int[RowCount];
        var recipes = new List<(int Row, ExactDecimal Amount)>[BlendCount];
        var profits = new ExactDecimal[BlendCount];
        var headrooms = new ExactDecimal?[BlendCount];
        for (int blend = 0; blend < BlendCount; blend++)
        {
            cancellation.ThrowIfCancellationRequested();
            recipes[blend] = [];
            foreach (var (row, amount) in blends[blend].Parts())
            {
                cancellation.ThrowIfCancellationRequested();
                recipes[blend].Add((row, amount));
                RowPlaces[row] = Math.Max(RowPlaces[row], recipes[blend][^1].Amount.Places);
            }

            (profits[blend], headrooms[blend]) =
                (ExactDecimal.Of(blends[blend].Profit), Orders.Headroom(blends[blend]));
            ProfitPlaces = Math.Max(ProfitPlaces, profits[blend].Places);
            QuantityPlaces =
                Math.Max(QuantityPlaces, (headrooms[blend] ?? ExactDecimal.Of(blends[blend].MinQuantity)).Places);
        }

        var stocks = new ExactDecimal[RowCount];
        for (int row = 0; row < RowCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            stocks[row] = orders.FreeStock(row);
            QuantityPlaces = Math.Max(QuantityPlaces, stocks[row].Places - StockPlaces(row));
        }

        Columns = new Entry[VariableCount][];
        Profits = new BigInteger[VariableCount];
        UpperBounds = new BigInteger?[VariableCount];
        Stocks = new BigInteger[RowCount];
        for (int blend = 0; blend < BlendCount; blend++)
        {
            cancellation.ThrowIfCancellationRequested();
            Columns[blend] =
                [.. recipes[blend].Select(part => new Entry(part.Row, part.Amount.ScaledTo(RowPlaces[part.Row])))];
            Profits[blend] = profits[blend].ScaledTo(ProfitPlaces);
            UpperBounds[blend] = headrooms[blend]?.ScaledTo(QuantityPlaces);
        }

        for (int row = 0; row < RowCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            Columns[BlendCount + row] = [new(row, 1)];
            Stocks[row] = stocks[row].ScaledTo(StockPlaces(row) + QuantityPlaces);
        }
    }

    public int BlendCount { get; }

    public int RowCount { get; }

    public int VariableCount => BlendCount + RowCount;

    public Entry[][] Columns { get; }

    public BigInteger[] Profits { get; }

    /// <summary>Null for no limit. Every lower bound is 0.</summary>
    public BigInteger?[] UpperBounds { get; }

    public BigInteger[] Stocks { get; }

    public int ProfitPlaces { get; }

    public int QuantityPlaces { get; }

    private int[] RowPlaces { get; }

    /// <summary>
    /// A row's stock and slack are scaled by this many places more than quantities are.
    /// </summary>
    public int StockPlaces(int row) => RowPlaces[row];

    public bool IsFixed(int variable) => UpperBounds[variable] is { IsZero: true };
}
