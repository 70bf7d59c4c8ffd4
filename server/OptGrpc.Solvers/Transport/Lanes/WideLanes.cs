using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Lanes;

/// <summary>The exact costs of a problem whose values are too long or too far apart for 64 bits.</summary>
/// <remarks>
/// Turning a 17-digit double into its decimal takes as long as pricing a thousand lanes, so no table is built.
/// Lanes are priced in doubles with a bound on the error, and only those whose sign stays in doubt are converted.
/// </remarks>
internal sealed class WideLanes<TCost> : LaneCosts<TCost>
    where TCost : struct, IBinaryInteger<TCost>
{
    // Some ten times the error of converting three numbers and adding them, relative to the sum of their sizes.
    private const double RelativeError = 1e-14;

    // Below this, doubles near underflow and their errors are no longer relative.
    private const double Tiny = 1e-300;

    private readonly TransportProblem _problem;
    private readonly DecimalScale _scale;
    private readonly LaneLimits? _limits;
    private readonly CancellationToken _cancellation;
    private readonly int _sign;
    private readonly double _unit;
    private readonly double[] _roughPotentials;

    public WideLanes(in TransportJob job, int sign, LaneLimits? limits)
    {
        (_problem, _scale, _sign, _limits, _cancellation) =
            (job.Problem, job.Shape.Values, sign, limits, job.Cancellation);
        _unit = Math.Pow(10, -_scale.Places);
        _roughPotentials = new double[job.Shape.SourceCount + job.Shape.DestinationCount];
        SplitIntoChunks(_problem);
    }

    public override TCost Cost(int source, int lane) =>
        _scale.ToInteger<TCost>(_sign * _problem.Sources[source].UnitValues.Span[lane]);

    public override void BeginScan(TCost[] potentials)
    {
        var atRoot = potentials[_roughPotentials.Length];
        for (int node = 0; node < _roughPotentials.Length; node++)
        {
            _cancellation.ThrowIfCancellationRequested();
            var potential = potentials[node] - atRoot;
            double rough = double.CreateSaturating(potential) * _unit;
            _roughPotentials[node] = _unit > Tiny && double.IsFinite(rough)
                ? rough
                : new ExactDecimal(BigInteger.CreateTruncating(potential), _scale.Places).ToDouble();
        }
    }

    public override bool FindEnteringArc(int chunk, TCost[] potentials, out Arc<TCost> arc)
    {
        var (source, start, length) = Chunks[chunk];
        var row = _problem.Row(source);
        var directions = _limits is null ? default : _limits.Directions(source);
        double tail = _roughPotentials[source];
        double least = 0;
        var leastInDoubt = TCost.Zero;
        int leastAt = -1;
        _cancellation.ThrowIfCancellationRequested();
        for (int lane = start; lane < start + length; lane++)
        {
            int direction = directions.IsEmpty ? LaneLimits.Empty : directions[lane];
            int headNode = NodeOf(row, lane);
            double cost = _sign * row.Values[lane], head = _roughPotentials[headNode];
            double reducedCost = direction * (cost + tail - head);
            double error = Tiny + (RelativeError * (Math.Abs(cost) + Math.Abs(tail) + Math.Abs(head)));

            // An overflow makes the error infinite too, so it fails both tests and leaves the lane in doubt.
            if (reducedCost > error || row.IsClosed(lane))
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
                exact = direction == LaneLimits.Full ? -exact : exact;
                (leastInDoubt, leastAt) = exact < leastInDoubt ? (exact, lane) : (leastInDoubt, leastAt);
            }
        }

        arc = leastAt < 0 ? default : new(source, NodeOf(row, leastAt), leastAt, Cost(source, leastAt));
        arc = leastAt >= 0 && !directions.IsEmpty && directions[leastAt] == LaneLimits.Full ? arc.Reversed : arc;
        return leastAt >= 0;
    }

    private int NodeOf(LaneRow row, int lane) => SourceCount + row.Destination(lane);
}
