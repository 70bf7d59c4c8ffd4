using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>Fills the tableau in units that suit doubles, and turns its solution back into the caller's.</summary>
/// <remarks>
/// A row is measured in whole free stocks, and a blend in the most that could be made of it alone. Then every
/// entry and every value lies between 0 and 1, however far apart trace and bulk ingredients are.
/// </remarks>
internal sealed class ScaledModel
{
    // Products and quotients of three such numbers stay far from overflow and underflow.
    private const double SmallestTame = 1e-60, LargestTame = 1e60;

    // With tame numbers, only a blend that needs an exhausted ingredient has a reach under this.
    private const double NoReach = 1e-200;

    // Scaled values under this are rounding error around 0.
    private const double Dust = 1e-14;

    private double[] _capacities = [];
    private double[] _inverseCapacities = [];
    private double[] _reaches = [];
    private double[] _extras = [];
    private double[] _prices = [];
    private int _rowCount;
    private int _blendCount;

    /// <summary>Whether all numbers are of a size at which rounding errors are purely relative.</summary>
    public bool IsTame { get; private set; }

    /// <summary>100 times each free stock: the limit on the sum of percentages times quantities.</summary>
    public ReadOnlySpan<double> Capacities => _capacities.AsSpan(0, _rowCount);

    /// <summary>The most of each blend, beyond its minimum, that could be made alone; 0 if none is worth making.</summary>
    public ReadOnlySpan<double> Reaches => _reaches.AsSpan(0, _blendCount);

    /// <summary>How much of each blend to make beyond its minimum: from 0 to its reach.</summary>
    public ReadOnlySpan<double> Extras => _extras.AsSpan(0, _blendCount);

    /// <summary>The price of a unit of each capacity, 0 or more.</summary>
    public ReadOnlySpan<double> Prices => _prices.AsSpan(0, _rowCount);

    public void Load(BlendProblem problem, in Orders orders, Tableau tableau, CancellationToken cancellation)
    {
        (_rowCount, _blendCount, IsTame) = (problem.Stocks.Length, problem.Blends.Length, true);
        tableau.Reset(_rowCount, _blendCount);
        var capacities = Buffers.Reserve(ref _capacities, _rowCount);
        var inverses = Buffers.Reserve(ref _inverseCapacities, AlignedTable<double>.PadToVectors(_rowCount), 0);
        for (int row = 0; row < capacities.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            capacities[row] = 100 * Math.Abs(Note(orders.NearestFreeStock(row)));
            inverses[row] = double.MinNative(1 / capacities[row], double.MaxValue);
        }

        var reaches = Buffers.Reserve(ref _reaches, _blendCount, 0);
        for (int index = 0; index < reaches.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var blend = ref problem.Blends[index];
            if (blend.Profit > 0)
            {
                var cells = tableau.NextColumn;
                Spread(blend, cells);
                double headroom = Orders.NearestHeadroom(blend);
                double reach = double.MinNative(1 / ToSharesOfCapacity(cells, inverses), headroom);
                Note(blend.MaxQuantity is null ? 0 : headroom);
                double gain = Note(blend.Profit) * reach;
                if (reach > NoReach && double.IsFinite(gain))
                {
                    reaches[index] = reach;
                    Vectors.Scale(MemoryMarshal.Cast<double, Vector<double>>(cells), reach);
                    tableau.AddColumn(index, gain, headroom / reach);
                }
            }
        }
    }

    public void ReadSolution(Tableau tableau)
    {
        var extras = Buffers.Reserve(ref _extras, _blendCount, 0);
        var prices = Buffers.Reserve(ref _prices, _rowCount, 0);
        tableau.ReadSolution(extras, prices);
        for (int blend = 0; blend < extras.Length; blend++)
        {
            extras[blend] = extras[blend] > Dust ? Math.Min(extras[blend], 1) * _reaches[blend] : 0;
        }

        for (int row = 0; row < prices.Length; row++)
        {
            prices[row] = prices[row] > 0 ? prices[row] * _inverseCapacities[row] : 0;
        }
    }

    private static void Spread(in BlendRecipe blend, Span<double> cells)
    {
        var percentages = blend.Percentages.Span;
        var listed = blend.Ingredients.Span;
        cells.Clear();
        if (listed.IsEmpty)
        {
            percentages.CopyTo(cells);
        }

        for (int i = 0; i < listed.Length; i++)
        {
            cells[listed[i]] = percentages[i];
        }
    }

    /// <returns>The greatest share.</returns>
    private double ToSharesOfCapacity(Span<double> percentages, ReadOnlySpan<double> inverseCapacities)
    {
        var cells = MemoryMarshal.Cast<double, Vector<double>>(percentages);
        var inverses = MemoryMarshal.Cast<double, Vector<double>>(inverseCapacities)[..cells.Length];
        var greatest = Vector<double>.Zero;
        var wild = Vector<long>.Zero;
        for (int i = 0; i < cells.Length; i++)
        {
            wild |= Vector.GreaterThan(cells[i], new(LargestTame))
                | (Vector.LessThan(cells[i], new(SmallestTame)) & Vector.GreaterThan(cells[i], Vector<double>.Zero));
            cells[i] *= inverses[i];
            greatest = Vector.MaxNative(greatest, cells[i]);
        }

        IsTame &= wild == Vector<long>.Zero;
        return Math.Abs(Vectors.Least(-greatest));
    }

    private double Note(double value)
    {
        IsTame &= value is 0 or (>= SmallestTame and <= LargestTame);
        return value;
    }
}
