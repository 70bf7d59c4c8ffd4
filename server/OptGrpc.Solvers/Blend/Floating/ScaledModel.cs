using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.LinearProgramming.Floating;

namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>The problem in units that suit doubles, and its solution back in the caller's.</summary>
/// <remarks>
/// A row is measured in whole free stocks, and a blend in the most that could be made of it alone. Then every
/// entry and every value lies between 0 and 1, however far apart trace and bulk ingredients are.
/// </remarks>
internal sealed class ScaledModel
{
    // Products and quotients of three such numbers stay far from overflow and underflow.
    private const double SmallestFitting = 1e-60, LargestFitting = 1e60;

    // With such numbers, only a blend that needs an exhausted ingredient has a reach under this.
    private const double NoReach = 1e-200;

    // Scaled values under this are rounding error around 0.
    private const double Negligible = 1e-14;

    private BlendRecipe[] _blends = [];
    private double[] _gains = [];
    private double[] _upperBounds = [];
    private double[] _capacities = [];
    private double[] _inverseCapacities = [];
    private double[] _reaches = [];
    private double[] _extras = [];
    private double[] _prices = [];
    private int _rowCount;
    private int _blendCount;

    /// <summary>Whether all numbers are of a size at which rounding errors are purely relative.</summary>
    public bool FitsDoubles { get; private set; }

    /// <summary>100 times each free stock: the limit on the sum of percentages times quantities.</summary>
    public ReadOnlySpan<double> Capacities => _capacities.AsSpan(0, _rowCount);

    /// <summary>
    /// The most of each blend, beyond its minimum, that could be made alone; 0 if none is worth making.
    /// </summary>
    public ReadOnlySpan<double> Reaches => _reaches.AsSpan(0, _blendCount);

    /// <summary>How much of each blend to make beyond its minimum: from 0 to its reach.</summary>
    public ReadOnlySpan<double> Extras => _extras.AsSpan(0, _blendCount);

    /// <summary>The price of a unit of each capacity; 0 or more once the solution is read.</summary>
    public ReadOnlySpan<double> Prices => _prices.AsSpan(0, _rowCount);

    public int RowCount => _rowCount;

    public int BlendCount => _blendCount;

    /// <summary>How many blends that are worth making would meet their maximum before any stock ran out.</summary>
    public int CappedCount { get; private set; }

    /// <summary>What a blend's whole reach earns; 0 for one that is left out.</summary>
    public double Gain(int blend) => _gains[blend];

    /// <summary>A blend's headroom in reaches: 1 or more, or infinite.</summary>
    public double UpperBound(int blend) => _upperBounds[blend];

    public void Load(BlendProblem problem, in Orders orders, CancellationToken cancellation)
    {
        (_blends, _rowCount, _blendCount, FitsDoubles, CappedCount) =
            (problem.Blends, problem.Stocks.Length, problem.Blends.Length, true, 0);
        var capacities = Buffers.Reserve(ref _capacities, _rowCount);
        var inverses = Buffers.Reserve(ref _inverseCapacities, AlignedTable<double>.PadToVectors(_rowCount), 0);
        for (int row = 0; row < capacities.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            capacities[row] = 100 * Math.Abs(Check(orders.NearestFreeStock(row)));
            inverses[row] = double.MinNative(1 / capacities[row], double.MaxValue);
        }

        Buffers.Reserve(ref _prices, _rowCount, 0);
        Buffers.Reserve(ref _reaches, _blendCount, 0);
        Buffers.Reserve(ref _gains, _blendCount, 0);
        Buffers.Reserve(ref _upperBounds, _blendCount);
        for (int index = 0; index < _blendCount; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_blends[index].Profit > 0)
            {
                Scale(index);
            }
        }
    }

    /// <summary>Lets go of the caller's recipes, which an idle thread should not keep alive.</summary>
    public void Release() => _blends = [];

    /// <summary>Writes the share of each free stock that a blend's whole reach takes, over whole vectors.</summary>
    public void WriteColumn(int blend, Span<double> cells)
    {
        cells.Clear();
        BlendArithmetic.AddTo(cells, _blends[blend], _reaches[blend]);
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(cells);
        var inverses = MemoryMarshal.Cast<double, Vector<double>>(_inverseCapacities.AsSpan())[..vectors.Length];
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] *= inverses[i];
        }
    }

    /// <summary>Sets what a row's whole free stock is worth.</summary>
    public void SetPrice(int row, double price) => _prices[row] = price * _inverseCapacities[row];

    /// <summary>A blend's gain less the stock that it takes, at the prices that are set.</summary>
    public double NetGain(int blend) =>
        _gains[blend] - (BlendArithmetic.Price(_blends[blend], Prices) * _reaches[blend]);

    public void ReadSolution(Tableau tableau)
    {
        var extras = Buffers.Reserve(ref _extras, _blendCount);
        for (int blend = 0; blend < extras.Length; blend++)
        {
            extras[blend] =
                tableau.Value(blend) is > Negligible and var value ? Math.Min(value, 1) * _reaches[blend] : 0;
        }

        for (int row = 0; row < _rowCount; row++)
        {
            SetPrice(row, tableau.Price(row) is > 0 and var price ? price : 0);
        }
    }

    /// <summary>Reads the solution of the problem's <see cref="BlendProgram"/>.</summary>
    public void ReadSolution(FloatingSolver solver)
    {
        var extras = Buffers.Reserve(ref _extras, _blendCount);
        for (int blend = 0; blend < extras.Length; blend++)
        {
            double extra = solver.Value(blend) - _blends[blend].MinQuantity;
            extras[blend] = extra > Negligible * _reaches[blend] ? Math.Min(extra, _reaches[blend]) : 0;
        }

        for (int row = 0; row < _rowCount; row++)
        {
            _prices[row] = -solver.ReducedCost(_blendCount + row) is > 0 and var price ? price / 100 : 0;
        }
    }

    private void Scale(int index)
    {
        ref readonly var blend = ref _blends[index];
        var (greatestShare, least, greatest) = BlendArithmetic.Measure(blend, _inverseCapacities);
        FitsDoubles &= least >= SmallestFitting && greatest <= LargestFitting;
        double headroom = Orders.NearestHeadroom(blend);
        double reach = double.MinNative(1 / greatestShare, blend.MaxQuantity is null ? headroom : Check(headroom));
        double gain = Check(blend.Profit) * reach;
        if (reach > NoReach && double.IsFinite(gain))
        {
            (_reaches[index], _gains[index], _upperBounds[index]) = (reach, gain, headroom / reach);
            CappedCount += reach == headroom ? 1 : 0;
        }
    }

    private double Check(double value)
    {
        FitsDoubles &= value is 0 or (>= SmallestFitting and <= LargestFitting);
        return value;
    }
}
