using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Floating;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer;

/// <summary>Narrows bounds from one row at a time: a term must give what all the others cannot.</summary>
/// <remarks>Every rounding is allowed for, and each conclusion is a step of the proof.</remarks>
internal sealed class Propagator(IntegerModel model, ProofLog proof)
{
    // Unbounded columns can push one another for ever.
    private const int MaxVisitsPerRow = 4;

    // A continuous column's bound is worth a step of the proof when it takes this share off the column's width.
    private const double MinShrinkage = 0.05;

    // Such a bound is moved outwards to this many digits, which keeps the proof short.
    private const int ContinuousDigits = 12;

    private readonly Queue<int> _queue = new();
    private readonly bool[] _isQueued = new bool[model.ObjectiveRow + 1];

    /// <summary>Visits every row and the objective's, and narrows continuous columns too.</summary>
    /// <returns>False if the domain has no plan that beats the cutoff.</returns>
    public bool PropagateAll(Domain domain, int caseId)
    {
        for (int row = 0; row <= model.ObjectiveRow; row++)
        {
            Enqueue(row);
        }

        return Run(domain, caseId, narrowsContinuous: true);
    }

    /// <summary>Visits the rows of the columns that have changed.</summary>
    /// <returns>False if the domain has no plan.</returns>
    public bool Propagate(Domain domain, int caseId) => Run(domain, caseId, narrowsContinuous: false);

    private bool Run(Domain domain, int caseId, bool narrowsContinuous)
    {
        EnqueueChanged(domain, exceptRow: -1);
        bool holds = true;
        for (int visits = MaxVisitsPerRow * (_isQueued.Length + 10); _queue.TryDequeue(out int row); visits--)
        {
            _isQueued[row] = false;
            if (holds && visits > 0 && model.FitsDoubles && !domain.IsEmpty)
            {
                var (lower, upper) = model.Limits[row];
                holds = Visit(row, 1, lower, domain, caseId, narrowsContinuous)
                    && Visit(row, -1, upper, domain, caseId, narrowsContinuous);
                EnqueueChanged(domain, exceptRow: row);
            }
        }

        if (domain.IsEmpty && proof.Keeps(caseId))
        {
            proof.Add(caseId, new ContradictionStep(new([], Array.Empty<double>())));
        }

        return holds && !domain.IsEmpty;
    }

    private void EnqueueChanged(Domain domain, int exceptRow)
    {
        foreach (var (column, side, _) in domain.Unpropagated)
        {
            var rows = model.Program.Columns.Indexes(column);
            var entries = model.Program.Columns.Values(column);
            for (int i = 0; i < rows.Length; i++)
            {
                // A change matters only to the limit towards which it pushes the row's sum.
                var (lower, upper) = model.Limits[rows[i]];
                if (rows[i] != exceptRow && double.IsFinite(side.Inward() * entries[i] > 0 ? upper : lower))
                {
                    Enqueue(rows[i]);
                }
            }
        }

        domain.Unpropagated.Clear();
    }

    private void Enqueue(int row)
    {
        if (!_isQueued[row])
        {
            _isQueued[row] = true;
            _queue.Enqueue(row);
        }
    }

    /// <summary>Reads one side of a row as sign × sum ≥ sign × limit.</summary>
    private bool Visit(int row, int sign, double limit, Domain domain, int caseId, bool narrowsContinuous)
    {
        if (double.IsInfinity(limit))
        {
            return true;
        }

        var (slack, unlimited, widestTerm) = MeasureSlack(row, sign, limit, domain);
        if (unlimited == 0 && slack < 0)
        {
            if (proof.Keeps(caseId))
            {
                proof.Add(caseId, new ContradictionStep(new([row], [(double)sign])));
            }

            return false;
        }

        int first = domain.Changes.Count;
        var columns = unlimited == 1 || (unlimited == 0 && widestTerm > slack) ? model.Rows.Indexes(row) : [];
        var entries = model.Rows.Values(row);
        for (int i = 0; i < columns.Length; i++)
        {
            var (column, entry) = (columns[i], sign * entries[i]);
            double best = entry > 0 ? domain.Upper[column] : domain.Lower[column];
            bool isLimited = Math.Abs(best) < IntegerModel.LargestWhole;
            bool isTooWide = Math.Abs(entry) * (domain.Upper[column] - domain.Lower[column]) > slack;
            if ((isLimited ? unlimited == 0 && isTooWide : unlimited == 1)
                && (narrowsContinuous || model.IsInteger[column]))
            {
                Narrow(domain, column, Math.Sign(entry), isLimited ? best : 0, slack / entry);
            }
        }

        if (domain.Changes.Count > first && proof.Keeps(caseId))
        {
            proof.AddTightening(caseId, new([row], [(double)sign]), domain.Changes, first);
        }

        return true;
    }

    /// <returns>At least the greatest sum less the limit, leaving out the terms that have no greatest value.</returns>
    private (double Slack, int Unlimited, double Widest) MeasureSlack(int row, int sign, double limit, Domain domain)
    {
        var columns = model.Rows.Indexes(row);
        var entries = model.Rows.Values(row)[..columns.Length];
        Span<double> lower = domain.Lower.Span, upper = domain.Upper.Span;
        var (sum, size, widest, unlimited) = (-sign * limit, Math.Abs(limit), 0.0, 0);
        for (int i = 0; i < columns.Length; i++)
        {
            var (entry, low, high) = (sign * entries[i], lower[columns[i]], upper[columns[i]]);
            double best = entry > 0 ? high : low;
            if (Math.Abs(best) < IntegerModel.LargestWhole)
            {
                (sum, size) = (sum + (entry * best), size + Math.Abs(entry * best));
                widest = double.MaxNative(widest, Math.Abs(entry) * (high - low));
            }
            else
            {
                unlimited++;
            }
        }

        return (sum + (Rounding.OfSum(columns.Length) * size) + Rounding.Underflow, unlimited, widest);
    }

    /// <summary>Raises a lower bound for a positive sign, or lowers an upper one, to start − distance.</summary>
    private void Narrow(Domain domain, int column, int sign, double start, double distance)
    {
        // Times the sign, either bound is a lower one.
        double implied = (sign * (start - distance)) - (8 * Rounding.Unit * (Math.Abs(start) + Math.Abs(distance)));
        double present = sign > 0 ? domain.Lower[column] : -domain.Upper[column];
        double width = domain.Upper[column] - domain.Lower[column];
        double minGain = model.IsInteger[column] || double.IsInfinity(width) ? 0 : MinShrinkage * width;
        if (implied - present > minGain && Math.Abs(implied) < IntegerModel.LargestWhole)
        {
            implied = model.IsInteger[column] ? Math.Ceiling(implied) : Shorten(implied);
            if (implied > present)
            {
                domain.Tighten(new(column, sign > 0 ? VariableState.AtLower : VariableState.AtUpper, sign * implied));
            }
        }
    }

    /// <summary>A slightly smaller number with few digits.</summary>
    private static double Shorten(double value)
    {
        double wholeDigits = Math.Clamp(Math.Ceiling(Math.Log10(Math.Abs(value))), 0, ContinuousDigits);
        double scale = PowersOfTen.Doubles[ContinuousDigits - (int)wholeDigits];
        return Math.Floor((value * scale) - 0.5) / scale;
    }
}
