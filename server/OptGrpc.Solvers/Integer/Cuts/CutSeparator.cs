namespace OptGrpc.Solvers.Integer.Cuts;

/// <summary>Finds cuts that the relaxation's values break, and adds the best of them to the model.</summary>
internal sealed class CutSeparator
{
    private const int MaxGomoryCuts = 60;
    private const int MinCutsPerRound = 100;

    // A row of the tableau is inexact, so a value nearer than this to whole gives a poor cut.
    private const double MinGomoryFraction = 0.005;

    // Long cuts slow every later pivot.
    private const int FreeLength = 100;
    private const double MaxLengthShare = 0.1;

    // The cosine of the angle between two cuts, above which the weaker adds little.
    private const double MaxParallelism = 0.97;

    private readonly SearchContext _context;
    private readonly IntegerModel _model;
    private readonly Domain _root;
    private readonly MixedIntegerRounding _rounding;
    private readonly ImpliedBounds _impliedBounds;

    public CutSeparator(SearchContext context, Domain root)
    {
        var prover = new SplitCutProver(context, root);
        (_context, _model, _root) = (context, context.Model, root);
        (_rounding, _impliedBounds) = (new(context, root, prover), new(context, root, prover));
    }

    /// <summary>For a relaxation that has just been solved at the root.</summary>
    /// <returns>The model's new rows.</returns>
    public List<int> AddCuts()
    {
        MeasureLevels();
        List<Cut> cuts = [];
        var aggregator = new RowAggregator(_context, _root, _rounding);
        for (int row = 0; row < _model.ObjectiveRow; row++)
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            _impliedBounds.Separate(row, 1, _model.Limits[row].Lower, cuts);
            _impliedBounds.Separate(row, -1, _model.Limits[row].Upper, cuts);
            aggregator.Separate(row, cuts);
        }

        cuts.AddRange(GomoryCuts());
        return Select(cuts).ConvertAll(AddRow);
    }

    private void MeasureLevels()
    {
        _rounding.Levels = new double[_model.Rows.Count];
        foreach (int row in _context.Relaxation.Rows)
        {
            var columns = _model.Rows.Indexes(row);
            for (int i = 0; i < columns.Length; i++)
            {
                _rounding.Levels[row] += _model.Rows.Values(row)[i] * _context.Relaxation.Values[columns[i]];
            }
        }
    }

    private IEnumerable<Cut> GomoryCuts()
    {
        var fractional = _context.Brancher.Fractional(_root, MinGomoryFraction)
            .OrderBy(each => Math.Abs(each.Fraction - 0.5));
        foreach (var branching in fractional.Take(MaxGomoryCuts))
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            _rounding.Clear();
            foreach (var (row, weight) in _context.Relaxation.TableauRow(branching.Column))
            {
                _rounding.Add(row, weight);
            }

            if (_rounding.TryRound() is { } cut)
            {
                yield return cut;
            }
        }
    }

    private List<Cut> Select(List<Cut> cuts)
    {
        List<Cut> chosen = [];
        var direction = new SparseSum(_model.ColumnCount);
        double Parallelism(Cut other)
        {
            double product = 0;
            for (int i = 0; i < other.Columns.Length; i++)
            {
                product += other.Coefficients[i] * direction[other.Columns[i]];
            }

            return product / other.Norm;
        }

        double maxLength = FreeLength + (MaxLengthShare * _model.ColumnCount);
        long entriesLeft = Math.Max(_model.Program.Columns.EntryCount / 2, 10 * FreeLength);
        foreach (var cut in cuts.Where(cut => cut.Columns.Length <= maxLength).OrderByDescending(cut => cut.Efficacy))
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            direction.Clear();
            direction.Add(1 / cut.Norm, cut.Columns, cut.Coefficients);
            if (chosen.Count < MinCutsPerRound + _model.ObjectiveRow && entriesLeft > 0
                && chosen.TrueForAll(other => Parallelism(other) < MaxParallelism))
            {
                chosen.Add(cut);
                entriesLeft -= cut.Columns.Length;
            }
        }

        return chosen;
    }

    private int AddRow(Cut cut)
    {
        int row = _model.Rows.Count;
        _model.Rows.AddNonZeros(cut.Coefficients, cut.Columns);
        _model.EndRow(cut.Min);
        if (cut.Prove is { } prove)
        {
            _context.Proof.Add(ProofLog.Root, prove(row));
        }

        return row;
    }
}
