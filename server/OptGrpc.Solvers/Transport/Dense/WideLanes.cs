using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Dense;

/// <summary>The exact costs of a problem whose values are too long or too far apart for 64 bits.</summary>
/// <remarks>
/// Turning a 17-digit double into its decimal takes as long as pricing a hundred lanes, so no table is built.
/// Lanes are priced in doubles with a bound on the error, and only those whose sign stays in doubt are converted.
/// </remarks>
internal sealed class WideLanes<TCost> : LaneCosts<TCost>
    where TCost : struct, IBinaryInteger<TCost>
{
    // Some ten times the error of converting three numbers and adding them, relative to the sum of their sizes.
    private const double RelativeError = 1e-14;

    // A reduced cost in doubles is of use to the next round only if it is right to about six digits.
    private const double UsefulRatio = 1e6;

    // Below this, doubles near underflow and their errors are no longer relative.
    private const double Tiny = 1e-300;

    private readonly TransportProblem _problem;
    private readonly int _places;
    private readonly CancellationToken _cancellation;
    private readonly int _sign;
    private readonly double _unit;
    private readonly double[] _roughPotentials;

    public WideLanes(in TransportJob job, int sign)
    {
        (_problem, _places, _sign, _cancellation) = (job.Problem, job.Shape.Values.Places, sign, job.Cancellation);
        _unit = Math.Pow(10, -_places);
        _roughPotentials = new double[job.Shape.SourceCount + job.Shape.DestinationCount];
        SplitIntoChunks(_problem);
    }

    public override TCost Cost(int source, int lane) =>
        DecimalScale.ToInteger<TCost>(_sign * _problem.Sources[source].UnitValues.Span[lane], _places);

    public override void BeginScan(TCost[] potentials)
    {
        var atRoot = potentials[_roughPotentials.Length];
        for (int node = 0; node < _roughPotentials.Length; node++)
        {
            _cancellation.ThrowIfCancellationRequested();
            _roughPotentials[node] = ToDouble(potentials[node] - atRoot);
        }
    }

    /// <summary>A scaled cost in the caller's units, to within a few roundings, and never 0 unless it is.</summary>
    public double ToDouble(TCost cost)
    {
        bool isSmall = cost < TCost.CreateTruncating(long.MaxValue) && cost > TCost.CreateTruncating(long.MinValue);
        double rough = (isSmall ? long.CreateTruncating(cost) : double.CreateSaturating(cost)) * _unit;
        return _unit > Tiny && double.IsFinite(rough) ? rough : ToDoubleCarefully(cost);
    }

    /// <summary>Writes every lane's reduced cost, one source after another, each with the right sign.</summary>
    /// <returns>The most by which one breaks optimality; 0 exactly when none does.</returns>
    public double Reduce(TCost[] potentials, Span<double> reducedCosts)
    {
        BeginScan(potentials);
        var listedHeads = new double[_problem.Demands.Length];
        double worst = 0;
        for (int source = 0; source < SourceCount; source++)
        {
            _cancellation.ThrowIfCancellationRequested();
            var row = _problem.Row(source);
            var listed = row.ListedDestinations;
            for (int lane = 0; lane < listed.Length; lane++)
            {
                listedHeads[lane] = _roughPotentials[SourceCount + listed[lane]];
            }

            var heads = listed.IsEmpty ? _roughPotentials.AsSpan(SourceCount) : listedHeads;
            worst = Math.Max(worst, ReduceRow(source, row, heads, potentials, reducedCosts));
            reducedCosts = reducedCosts[row.Count..];
        }

        return worst;
    }

    public override bool FindEnteringArc(int chunk, TCost[] potentials, out Arc<TCost> arc)
    {
        var (source, start, length) = Chunks[chunk];
        var row = _problem.Row(source);
        double tail = _roughPotentials[source];
        double least = 0;
        var leastInDoubt = TCost.Zero;
        int leastAt = -1;
        _cancellation.ThrowIfCancellationRequested();
        for (int lane = start; lane < start + length; lane++)
        {
            int headNode = NodeOf(row, lane);
            double cost = _sign * row.Values[lane], head = _roughPotentials[headNode];
            double reducedCost = cost + tail - head;
            double error = ErrorOf(cost, tail, head);
            if (reducedCost > error || row.LeadsToNoDemand(lane))
            {
                continue;
            }

            if (reducedCost < -error)
            {
                (least, leastAt) = reducedCost < least ? (reducedCost, lane) : (least, leastAt);
            }
            else if (least == 0)
            {
                var exact = Cost(source, lane) + potentials[source] - potentials[headNode];
                (leastInDoubt, leastAt) = exact < leastInDoubt ? (exact, lane) : (leastInDoubt, leastAt);
            }
        }

        arc = leastAt < 0 ? default : new(source, NodeOf(row, leastAt), leastAt, Cost(source, leastAt));
        return leastAt >= 0;
    }

    private double ReduceRow(
        int source, LaneRow row, ReadOnlySpan<double> heads, TCost[] potentials, Span<double> reducedCosts)
    {
        double tail = _roughPotentials[source], worst = 0;
        for (int lane = 0; lane < row.Count; lane++)
        {
            if (lane % Vector<double>.Count == 0)
            {
                lane += ReduceWhileSurelyPositive(row.Values[lane..], tail, heads[lane..], reducedCosts[lane..]);
            }

            double cost = _sign * row.Values[lane];
            double reducedCost = cost + tail - heads[lane];
            if (!(Math.Abs(reducedCost) > UsefulRatio * ErrorOf(cost, tail, heads[lane])))
            {
                _cancellation.ThrowIfCancellationRequested();
                var exact = DecimalScale.ToInteger<TCost>(cost, _places) + potentials[source];
                reducedCost = ToDouble(exact - potentials[NodeOf(row, lane)]);
            }

            reducedCosts[lane] = reducedCost;
            worst = -reducedCost > worst && !row.LeadsToNoDemand(lane) ? -reducedCost : worst;
        }

        return worst;
    }

    /// <returns>How many lanes it did, which is never all.</returns>
    private int ReduceWhileSurelyPositive(
        ReadOnlySpan<double> values, double tail, ReadOnlySpan<double> heads, Span<double> reducedCosts)
    {
        var (sign, tails) = (new Vector<double>(_sign), new Vector<double>(tail));
        int done = 0;
        for (; done < values.Length - Vector<double>.Count; done += Vector<double>.Count)
        {
            var (cost, head) = (sign * new Vector<double>(values[done..]), new Vector<double>(heads[done..]));
            var reduced = cost + tails - head;
            var error = new Vector<double>(Tiny)
                + (RelativeError * (Vector.Abs(cost) + Vector.Abs(tails) + Vector.Abs(head)));
            if (!Vector.GreaterThanAll(reduced, UsefulRatio * error))
            {
                break;
            }

            reduced.CopyTo(reducedCosts[done..]);
        }

        return done;
    }

    /// <summary>An overflow makes this infinite too, which leaves the lane in doubt.</summary>
    private static double ErrorOf(double cost, double tail, double head) =>
        Tiny + (RelativeError * (Math.Abs(cost) + Math.Abs(tail) + Math.Abs(head)));

    private double ToDoubleCarefully(TCost cost)
    {
        double nearest = new ExactDecimal(BigInteger.CreateTruncating(cost), _places).ToDouble();
        return nearest == 0 ? TCost.Sign(cost) * double.Epsilon : nearest;
    }

    private int NodeOf(LaneRow row, int lane) => SourceCount + row.Destination(lane);
}
