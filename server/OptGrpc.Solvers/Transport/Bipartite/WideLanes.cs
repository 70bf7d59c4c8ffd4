using System.Numerics;
using System.Runtime.InteropServices;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Transport.Bipartite;

/// <summary>The exact costs of a problem whose values are too long or too far apart for 64 bits.</summary>
/// <remarks>They are read from the caller's doubles, since few lanes ever need their exact decimals.</remarks>
internal sealed class WideLanes<TCost> : LaneCosts<TCost>
    where TCost : struct, IBinaryInteger<TCost>
{
    // One for each bit of a mask.
    private const int LanesPerBlock = 64;

    private readonly TransportProblem _problem;
    private readonly int _places;
    private readonly CancellationToken _cancellation;
    private readonly int _sign;
    private readonly WidePotentials<TCost> _potentials;

    public WideLanes(in TransportJob job, int sign)
    {
        (_problem, _places, _sign, _cancellation) = (job.Problem, job.Shape.Values.Places, sign, job.Cancellation);
        _potentials = new(job.Shape.SourceCount + job.Shape.DestinationCount, _places, _cancellation);
        SplitIntoChunks(_problem);
    }

    public override TCost Cost(int source, int lane) =>
        DecimalScale.ToInteger<TCost>(_sign * _problem.Sources[source].UnitValues.Span[lane], _places);

    public override void BeginScan(TCost[] potentials) => _potentials.Load(potentials);

    public double ToDouble(TCost cost) => _potentials.ToDouble(cost);

    /// <summary>Writes every lane's reduced cost, one source after another, each with the right sign.</summary>
    /// <returns>The most by which one breaks optimality; 0 exactly when none does.</returns>
    public double Reduce(TCost[] potentials, Span<double> reducedCosts)
    {
        BeginScan(potentials);
        var destinations = _potentials.Rough[SourceCount..];
        var listedHeads = new double[destinations.Length];
        double worst = 0;
        for (int source = 0; source < SourceCount; source++)
        {
            var row = _problem.Row(source);
            var listed = row.ListedDestinations;
            for (int lane = 0; lane < listed.Length; lane++)
            {
                listedHeads[lane] = destinations[listed[lane]];
            }

            var heads = listed.IsEmpty ? destinations : listedHeads;
            worst = Math.Max(worst, ReduceRow(source, row, heads, reducedCosts));
            reducedCosts = reducedCosts[row.Count..];
        }

        return worst;
    }

    public override bool FindEnteringArc(int chunk, TCost[] potentials, out Arc<TCost> arc)
    {
        _cancellation.ThrowIfCancellationRequested();
        var (source, start, length) = Chunks[chunk];
        var row = _problem.Row(source);
        var (least, leastAt) = (0.0, -1);
        for (int lane = start; lane < start + length; lane++)
        {
            double reducedCost = _potentials.ReducedCost(_sign * row.Values[lane], source, NodeOf(row, lane));
            if (reducedCost < least && !row.LeadsToNoDemand(lane))
            {
                (least, leastAt) = (reducedCost, lane);
            }
        }

        arc = leastAt < 0 ? default : new(source, NodeOf(row, leastAt), leastAt, Cost(source, leastAt));
        return leastAt >= 0;
    }

    private double ReduceRow(int source, in LaneRow row, ReadOnlySpan<double> heads, Span<double> reducedCosts)
    {
        double tail = _potentials.Rough[source], worst = 0;
        for (int start = 0; start < row.Count; start += LanesPerBlock)
        {
            _cancellation.ThrowIfCancellationRequested();
            var values = row.Values.Slice(start, Math.Min(LanesPerBlock, row.Count - start));
            ulong left = ReduceSurelyPositive(values, tail, heads[start..], reducedCosts[start..]);
            for (; left != 0; left &= left - 1)
            {
                int lane = start + BitOperations.TrailingZeroCount(left);
                double reducedCost = _potentials.ReducedCost(_sign * row.Values[lane], source, NodeOf(row, lane));
                reducedCosts[lane] = reducedCost;
                worst = -reducedCost > worst && !row.LeadsToNoDemand(lane) ? -reducedCost : worst;
            }
        }

        return worst;
    }

    /// <returns>A bit for each lane left to do. Ties are scattered, so a branch on each would be slow.</returns>
    private ulong ReduceSurelyPositive(
        ReadOnlySpan<double> values, double tail, ReadOnlySpan<double> heads, Span<double> reducedCosts)
    {
        var valueVectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var headVectors = MemoryMarshal.Cast<double, Vector<double>>(heads)[..valueVectors.Length];
        var results = MemoryMarshal.Cast<double, Vector<double>>(reducedCosts)[..valueVectors.Length];
        var (sign, tails) = (new Vector<double>(_sign), new Vector<double>(tail));
        ulong done = 0;
        for (int i = 0; i < valueVectors.Length; i++)
        {
            var areDone =
                WidePotentials<TCost>.AreSurelyPositive(sign * valueVectors[i], tails, headVectors[i], out results[i]);
            done |= Vectors.SignBits(areDone) << (i * Vector<double>.Count);
        }

        return ~done & (ulong.MaxValue >> (LanesPerBlock - values.Length));
    }

    private int NodeOf(in LaneRow row, int lane) => SourceCount + row.Destination(lane);
}
