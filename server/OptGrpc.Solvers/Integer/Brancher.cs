namespace OptGrpc.Solvers.Integer;

/// <summary>Chooses the column to branch on, by reliability branching (Achterberg, Koch and Martin, 2005).</summary>
/// <remarks>
/// A column's pseudocost is the mean rise in cost for each unit that branching has moved it. Until it has been seen a
/// few times, both sides are tried for some pivots (strong branching). The best column has the greatest product of its
/// two rises.
/// </remarks>
internal sealed class Brancher(IntegerModel model, Relaxation relaxation, Incumbent incumbent)
{
    /// <summary>A value this near to a whole number is taken for one, in the choice of what to try.</summary>
    public const double Tolerance = 1e-6;

    private const int Reliability = 2;
    private const int MaxProbesWithoutGain = 4;
    private const int MaxProbePivots = 20;

    // Strong branching may take this share of all work, beyond a first allowance.
    private const double MaxProbeShare = 0.4;
    private const int FreeProbeWork = 2000;

    // By column, first down and then up.
    private readonly (double Sum, int Count)[] _pseudocosts = new (double, int)[2 * model.ColumnCount];
    private readonly List<(double Score, Branching Branching)> _candidates = [];
    private (double Sum, int Count) _overall;
    private long _probeWork;

    public bool Probes { get; set; }

    /// <summary>The integer columns whose values in the relaxation are further than this from whole.</summary>
    public IEnumerable<Branching> Fractional(Domain domain, double tolerance = Tolerance)
    {
        foreach (int column in model.Integers)
        {
            if (IsFractional(relaxation.Values[column], column, domain, tolerance))
            {
                yield return Branching.At(column, relaxation.Values[column]);
            }
        }
    }

    public bool IsWhole(Domain domain)
    {
        foreach (int column in model.Integers)
        {
            if (IsFractional(relaxation.Values[column], column, domain, Tolerance))
            {
                return false;
            }
        }

        return true;
    }

    public static bool IsFractional(double value, int column, Domain domain, double tolerance) =>
        Math.Abs(value - Math.Round(value)) > tolerance && Math.Abs(value) < IntegerModel.LargestWhole
        && value > domain.Lower[column] && value < domain.Upper[column];

    /// <summary>Takes note of how much a branch raised the cost.</summary>
    public void Learn(Branching branching, bool isUp, double rise)
    {
        if (branching.Distance(isUp) > Tolerance && double.IsFinite(rise))
        {
            double rate = Math.Max(rise, 0) / branching.Distance(isUp);
            ref var pseudocost = ref Pseudocost(branching, isUp);
            pseudocost = (pseudocost.Sum + rate, pseudocost.Count + 1);
            _overall = (_overall.Sum + rate, _overall.Count + 1);
        }
    }

    /// <summary>For a relaxation that has just been solved, which is left at the same basis.</summary>
    /// <returns>Null if no column is fractional.</returns>
    public Branching? Choose(Domain domain)
    {
        _candidates.Clear();
        var best = (Score: -1.0, Branching: default(Branching));
        bool mayProbe = Probes && _probeWork < FreeProbeWork + (MaxProbeShare * relaxation.Work);
        foreach (int column in model.Integers)
        {
            if (IsFractional(relaxation.Values[column], column, domain, Tolerance))
            {
                var branching = Branching.At(column, relaxation.Values[column]);
                var candidate = (Score: Score(Estimate(branching, false), Estimate(branching, true)), branching);
                if (mayProbe && !IsReliable(branching))
                {
                    _candidates.Add(candidate);
                }
                else if (!(candidate.Score <= best.Score))
                {
                    best = candidate;
                }
            }
        }

        best = _candidates.Count == 0 ? best : ProbeCandidates(best);
        return best.Score < 0 ? null : best.Branching;
    }

    public double Estimate(Branching branching, bool isUp)
    {
        var (sum, count) = Pseudocost(branching, isUp).Count > 0 ? Pseudocost(branching, isUp) : _overall;
        return branching.Distance(isUp) * (count == 0 ? 1 : sum / count);
    }

    private (double Score, Branching Branching) ProbeCandidates((double Score, Branching Branching) best)
    {
        _candidates.Sort((first, second) =>
            (second.Score, first.Branching.Column).CompareTo((first.Score, second.Branching.Column)));
        var (basis, cost, work) = (relaxation.SaveBasis(), relaxation.Cost, relaxation.Work);
        double Rise(Branching branching, bool isUp)
        {
            double rise = relaxation.Probe(branching.Side(isUp), incumbent.LooseCutoff, MaxProbePivots) - cost;
            relaxation.LoadBasis(basis);
            Learn(branching, isUp, Math.Min(rise, incumbent.Cutoff - cost));
            return rise;
        }

        for (int i = 0, misses = 0; i < _candidates.Count && misses < MaxProbesWithoutGain; i++, misses++)
        {
            var branching = _candidates[i].Branching;
            double score = Score(Rise(branching, isUp: false), Rise(branching, isUp: true));
            (best, misses) = score <= best.Score ? (best, misses) : ((score, branching), -1);
            if (double.IsPositiveInfinity(score))
            {
                break;
            }
        }

        _probeWork += relaxation.Work - work;
        return best;
    }

    private ref (double Sum, int Count) Pseudocost(Branching branching, bool isUp) =>
        ref _pseudocosts[(2 * branching.Column) + (isUp ? 1 : 0)];

    private bool IsReliable(Branching branching) =>
        Math.Min(Pseudocost(branching, false).Count, Pseudocost(branching, true).Count) >= Reliability;

    /// <summary>A rise of 0 counts as a small one, so that the other side still matters.</summary>
    private double Score(double down, double up)
    {
        double least = Tolerance * (_overall.Sum > 0 ? _overall.Sum / _overall.Count : 1);
        return Math.Max(down, least) * Math.Max(up, least);
    }
}
