using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.Numerics;

/// <summary>Potentials too long for 64 bits, and reduced costs under them as doubles whose signs are exact.</summary>
/// <remarks>
/// Turning a 17-digit double into its decimal takes as long as pricing a hundred arcs. So an arc is priced in doubles
/// with a bound on the error, and is converted only if that leaves it in doubt. Its reduced cost is then near 0, and
/// if that is known to fit 64 bits, the low 64 bits of the three terms decide it.
/// </remarks>
/// <param name="nodeCount">How many nodes there are besides the root, which comes last.</param>
/// <param name="places">Costs and potentials are scaled by ten to this power.</param>
/// <param name="cancellation">The token to watch.</param>
internal sealed class WidePotentials<TWide>(int nodeCount, int places, CancellationToken cancellation)
    where TWide : struct, IBinaryInteger<TWide>
{
    // Some ten times the error of converting three numbers and adding them, relative to the sum of their sizes.
    private const double RelativeError = 1e-14;

    // A reduced cost in doubles is of use to the next round only if it is right to about six digits.
    private const double UsefulRatio = 1e6;

    // Below this, doubles near underflow and their errors are no longer relative.
    private const double Tiny = 1e-300;

    // Where many arcs tie, they often share a few costs, so the latest conversions are kept in a hash table.
    private const int CacheBits = 8;
    private const ulong HashFactor = 0x9E3779B97F4A7C15;

    private readonly double _unit = Math.Pow(10, -places);
    private readonly double[] _rough = new double[nodeCount];
    private readonly long[] _lowBits = new long[nodeCount];
    private readonly (double Cost, long LowBits)[] _cache = new (double, long)[1 << CacheBits];
    private TWide[] _exact = [];

    /// <summary>Each node's potential less the root's, in the caller's units.</summary>
    public ReadOnlySpan<double> Rough => _rough;

    /// <summary>All bits are set for each arc whose reduced cost in doubles is positive, and good to use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> AreSurelyPositive(
        Vector<double> costs, Vector<double> tails, Vector<double> heads, out Vector<double> reducedCosts)
    {
        reducedCosts = costs + tails - heads;
        var sizes = Vector.Abs(costs) + Vector.Abs(tails) + Vector.Abs(heads);
        return Vector.GreaterThan(reducedCosts, UsefulRatio * (new Vector<double>(Tiny) + (RelativeError * sizes)));
    }

    /// <summary>Keeps the array, which must not change until the next call.</summary>
    public void Load(TWide[] potentials)
    {
        _exact = potentials;
        for (int node = 0; node < _rough.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            _rough[node] = ToDouble(potentials[node] - potentials[nodeCount]);
            _lowBits[node] = long.CreateTruncating(potentials[node]);
        }
    }

    /// <summary>The cost plus the tail's potential less the head's: right to six digits, and in its sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ReducedCost(double cost, int tail, int head)
    {
        // An overflow makes the error infinite too, which fails both tests.
        double rough = cost + _rough[tail] - _rough[head];
        double error = Tiny + (RelativeError * (Math.Abs(cost) + Math.Abs(_rough[tail]) + Math.Abs(_rough[head])));
        return Math.Abs(rough) > UsefulRatio * error ? rough
            : _unit > Tiny && Math.Abs(rough) + error < (1L << 62) * _unit
                ? (LowBitsOf(cost) + _lowBits[tail] - _lowBits[head]) * _unit
            : ReduceInFull(cost, tail, head);
    }

    /// <summary>A scaled cost in the caller's units, to within a few roundings, and never 0 unless it is.</summary>
    public double ToDouble(TWide cost)
    {
        bool isSmall = cost < TWide.CreateTruncating(long.MaxValue) && cost > TWide.CreateTruncating(long.MinValue);
        double rough = (isSmall ? long.CreateTruncating(cost) : double.CreateSaturating(cost)) * _unit;
        if (_unit > Tiny && double.IsFinite(rough))
        {
            return rough;
        }

        double nearest = ExactDecimal.Of(cost, places).ToDouble();
        return nearest == 0 ? TWide.Sign(cost) * double.Epsilon : nearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LowBitsOf(double cost)
    {
        // An unused entry is right as it stands, for a cost of 0.
        ref var entry = ref _cache[(BitConverter.DoubleToUInt64Bits(cost) * HashFactor) >> (64 - CacheBits)];
        if (entry.Cost != cost)
        {
            entry = (cost, DecimalScale.ToInteger<long>(cost, places));
        }

        return entry.LowBits;
    }

    private double ReduceInFull(double cost, int tail, int head)
    {
        cancellation.ThrowIfCancellationRequested();
        return ToDouble(DecimalScale.ToInteger<TWide>(cost, places) + _exact[tail] - _exact[head]);
    }
}
