using OptGrpc.Solvers.Integer.Cuts;
using OptGrpc.Solvers.Integer.Heuristics;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer;

/// <summary>Searches a model for its best plan in whole units, and proves it best.</summary>
/// <remarks>
/// A short tree without cuts finishes most everyday models. Otherwise it has found a plan, and the search starts again:
/// with rounds of cuts and heuristics at the root, and then a tree with strong branching. It also starts again when
/// a better plan fixes many columns at the root. The time may be exponential in the integer columns.
/// </remarks>
internal sealed class BranchAndCut
{
    // The first tree gets this much work, over the size of the relaxation.
    private const long FirstTreeEffort = 1_000_000;

    // Cuts end after this many rounds in a row that each add less than this share to what they have raised the cost.
    private const int MaxCutRounds = 40, MaxStalls = 3;
    private const double MinCutProgress = 0.02;

    // The search starts again when this share of the integer columns is fixed, unless its tree is larger than this.
    private const double RestartShare = 0.3;
    private const int MaxNodesToRestart = 3000;

    private readonly SearchContext _context;
    private readonly VariableState[] _firstBasis;
    private readonly Domain _root;
    private readonly PrimalHeuristics _heuristics;
    private readonly NodeSolver _fixer;
    private readonly SafeSum _rootPrices;
    private Node _first = new(ProofLog.Root);
    private Tree? _tree;
    private double _cutoffAtRoot = double.PositiveInfinity;
    private int _unfixed;
    private bool _hasRootPrices, _isRootClosed;

    public BranchAndCut(IntegerModel model, VariableState[] basis, bool keepsProof, CancellationToken cancellation)
    {
        (_context, _firstBasis, _root) = (new(model, basis, keepsProof, cancellation), basis, new(model));
        (_heuristics, _fixer, _rootPrices) = (new(_context, _root), new(_context), new(model));
    }

    public SearchContext Context => _context;

    /// <summary>The cases that may still hold a better plan.</summary>
    public IEnumerable<Node> Open => _isRootClosed ? [] : _tree?.Open ?? [_first];

    public int OpenCount => _tree?.OpenCount ?? 1;

    public long TreeBytes => _tree?.Bytes ?? 0;

    private Relaxation Relaxation => _context.Relaxation;

    /// <summary>Does the search, and pauses after each case or round of cuts, where it may be left for good.</summary>
    public IEnumerable<bool> Steps()
    {
        if (_context.Model.CrossedRow is { } row)
        {
            CloseRoot(new([row, row], [1.0, -1.0]));
            yield break;
        }

        _isRootClosed = !_context.Propagator.PropagateAll(_root, ProofLog.Root);
        if (_isRootClosed)
        {
            yield break;
        }

        Relaxation.Start(_root, _firstBasis);
        SolveRoot();
        long end = _context.Work + (FirstTreeEffort / (Relaxation.EntryCount + 1));
        foreach (bool step in GrowTree(() => _context.Work > end))
        {
            yield return step;
        }

        _context.Brancher.Probes = true;
        while (!_isRootClosed && !_tree!.IsExhausted)
        {
            Restart();
            foreach (bool step in Strengthen())
            {
                yield return step;
            }

            var (lastNode, unfixed) = (_context.Nodes + MaxNodesToRestart, CountUnfixed());
            bool ShouldRestart() => _context.Nodes < lastNode && _unfixed < (1 - RestartShare) * unfixed;
            foreach (bool step in GrowTree(ShouldRestart))
            {
                yield return step;
            }
        }
    }

    private int CountUnfixed() => _unfixed = _context.Model.Integers.Count(column => !_root.IsFixed(column));

    private IEnumerable<bool> GrowTree(Func<bool> shouldLeave)
    {
        _tree = new(_context, _root, _first);
        for (bool isLeft = false; !_isRootClosed && !_tree.IsExhausted && !isLeft; isLeft = shouldLeave())
        {
            if (_tree.Step())
            {
                _heuristics.Round();
                if (_context.Brancher.Probes && _heuristics.RunIfDue(_tree.Domain))
                {
                    _tree.ForgetDomain();
                }
            }

            ApplyCutoffToRoot();
            yield return true;
        }
    }

    private void Restart()
    {
        var restarted = new Node(ProofLog.Root);
        restarted.RaiseBound(_first.Bound, _first.BoundProof);
        (_first, _tree) = (restarted, null);
        _context.Proof.Restart();
    }

    /// <summary>Adds rounds of cuts while they raise the cost, and then runs the heuristics.</summary>
    private IEnumerable<bool> Strengthen()
    {
        var separator = new CutSeparator(_context, _root);
        bool isSolved = SolveRoot();
        double firstCost = Relaxation.Cost;
        for (int round = 0, stalls = 0; isSolved && round < MaxCutRounds && stalls < MaxStalls; round++)
        {
            double cost = Relaxation.Cost;
            var rows = separator.AddCuts();
            Relaxation.Rebuild(_root, rows);
            isSolved = SolveRoot();
            double minProgress = (MinCutProgress * (cost - firstCost)) + (Brancher.Tolerance * Math.Abs(cost));
            stalls = Relaxation.Cost - cost > minProgress ? 0 : stalls + (rows.Count == 0 ? MaxStalls : 1);
            yield return true;
        }

        if (isSolved)
        {
            Relaxation.Rebuild(_root, []);
            _heuristics.RunAtRoot();
            if (SolveRoot())
            {
                Relaxation.Rebuild(_root, []);
            }
        }
    }

    /// <returns>Whether the root is open, with values to cut off. What is in doubt is left to the tree.</returns>
    private bool SolveRoot()
    {
        if (_isRootClosed || !_context.Model.FitsDoubles
            || Relaxation.Solve(_root, double.PositiveInfinity) != StopReason.Optimal)
        {
            return false;
        }

        Relaxation.CombinePrices(_rootPrices);
        (_hasRootPrices, _cutoffAtRoot) = (true, double.NaN);
        _first.RaiseBound(_rootPrices.Excess(_root), _rootPrices.ToCombination());
        _heuristics.Round();
        ApplyCutoffToRoot();
        return !_isRootClosed && !_context.Incumbent.SeemsBeaten(Relaxation.Cost);
    }

    /// <summary>A better plan narrows bounds everywhere: by the root's prices, and by the objective's row.</summary>
    private void ApplyCutoffToRoot()
    {
        double cutoff = _context.Incumbent.Cutoff;
        if (_isRootClosed || cutoff == _cutoffAtRoot || double.IsPositiveInfinity(cutoff))
        {
            return;
        }

        _cutoffAtRoot = cutoff;
        var model = _context.Model;
        double bound = _hasRootPrices ? _rootPrices.Excess(_root) : double.NegativeInfinity;
        if (model.Rows.Indexes(model.ObjectiveRow).IsEmpty && _context.Incumbent.Beats(new Fraction(0, 1)))
        {
            CloseRoot(new([model.ObjectiveRow], [(double)-model.Program.Objective.Sign]));
        }
        else if (bound > cutoff)
        {
            CloseRoot(_rootPrices.ToCombination());
        }
        else
        {
            _fixer.FixByReducedCosts(_rootPrices, bound, _root, ProofLog.Root);
            _isRootClosed = !_context.Propagator.PropagateAll(_root, ProofLog.Root);
            _root.Changes.Clear();
            _tree?.ForgetDomain();
            CountUnfixed();
        }
    }

    private void CloseRoot(Combination contradiction)
    {
        _isRootClosed = true;
        _context.Proof.Add(ProofLog.Root, new ContradictionStep(contradiction));
    }
}
