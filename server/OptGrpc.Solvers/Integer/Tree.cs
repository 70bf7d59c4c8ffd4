namespace OptGrpc.Solvers.Integer;

/// <summary>Branch and bound, a case at a time. Wherever it is interrupted, its open cases cover the rest.</summary>
internal sealed class Tree
{
    // Going up fixes more, and so reaches a plan sooner. It comes first unless the value is well below halfway.
    private const double MinFractionToGoUp = 0.3;

    private readonly SearchContext _context;
    private readonly NodeSolver _solver;
    private readonly Domain _root;
    private readonly OpenNodes _open = new();
    private readonly List<Node> _unresolved = [];
    private Node? _last;

    /// <param name="context">What to work on.</param>
    /// <param name="root">May be narrowed between steps.</param>
    /// <param name="first">The root's case.</param>
    public Tree(SearchContext context, Domain root, Node first)
    {
        (_context, _solver, _root, Domain) = (context, new(context), root, new(root));
        _open.Add(first);
    }

    /// <summary>That of the case that was solved last.</summary>
    public Domain Domain { get; }

    /// <summary>Whether there is nothing left to do, though some cases may be unresolved.</summary>
    public bool IsExhausted => _open.Count == 0;

    public int OpenCount => _open.Count;

    public IEnumerable<Node> Open => _open.All.Concat(_unresolved);

    public long Bytes => _open.Bytes;

    /// <summary>Solves the next case.</summary>
    /// <returns>Whether it was split.</returns>
    public bool Step()
    {
        var node = Enter();
        var (branching, isUnresolved) = _solver.Solve(node, Domain);
        _context.Nodes++;
        if (node.Parent is null)
        {
            // The root's conclusions hold everywhere, and later ones are drawn from them.
            Domain.Changes.ForEach(_root.Replay);
        }

        if (branching is not null)
        {
            (node.Changes, node.OpenSides) = ([.. Domain.Changes], 2);
        }

        _last = node;
        _open.Remove(node);
        if (branching is { } split)
        {
            var (down, up) = _context.Proof.Branch(node.CaseId, split.Column, split.Down);
            var basis = _context.Relaxation.SaveBasis();
            bool isUpFirst = split.Fraction >= MinFractionToGoUp;
            _open.Add(node.Child(isUpFirst ? down : up, split, !isUpFirst, basis));
            _open.Add(node.Child(isUpFirst ? up : down, split, isUpFirst, basis));
        }
        else if (isUnresolved)
        {
            _unresolved.Add(node);
        }

        return branching is not null;
    }

    /// <summary>Makes the next step take its bounds from the root again.</summary>
    public void ForgetDomain() => _last = null;

    private Node Enter()
    {
        var (node, isJump) = _open.Next(_context.Incumbent.Cutoff);
        if (node.Parent is null || node.Parent != _last)
        {
            Domain.CopyFrom(_root);
            for (var above = node.Parent; above is not null; above = above.Parent)
            {
                foreach (var change in above.Changes)
                {
                    Domain.Replay(change);
                }
            }
        }

        if ((isJump || _last is null) && node.Basis is { } basis && !(node.Bound > _context.Incumbent.Cutoff))
        {
            _context.Relaxation.LoadBasis(basis);
        }

        Domain.Changes.Clear();
        if (node.Parent is not null)
        {
            Domain.Tighten(node.Origin.Branching.Side(node.Origin.IsUp));
        }

        return node;
    }
}
