using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Integer.Heuristics;

/// <summary>Decides when to look for a better plan outside the tree, and keeps that to a share of the work.</summary>
internal sealed class PrimalHeuristics(SearchContext context, Domain root)
{
    private const double MaxShare = 0.1;
    private const int MinWork = 500;

    // A neighbourhood is worth a search of its own when it fixes this share of the integer columns.
    private const double MinFixedShare = 0.5;

    private readonly Rounder _rounder = new(context, root);
    private readonly Diver _diver = new(context);
    private long _work, _turns, _nextRounding;

    /// <summary>Rounds the relaxation's values, ever less often. Leaves the relaxation as it is.</summary>
    public void Round()
    {
        if (context.Nodes >= _nextRounding)
        {
            _rounder.TryImprove(context.Relaxation.Values);
            _nextRounding = context.Nodes + 1 + (long)Math.Sqrt(context.Nodes);
        }
    }

    /// <summary>Tries every heuristic once.</summary>
    public void RunAtRoot()
    {
        long maxWork = MinWork + (context.Work / 4);
        for (int turn = 0; turn <= Diver.RuleCount; turn++)
        {
            var basis = context.Relaxation.SaveBasis();
            Run(root, maxWork, searchesNeighbourhood: turn == Diver.RuleCount);
            context.Relaxation.LoadBasis(basis);
        }
    }

    /// <returns>Whether it ran one, and so left the relaxation at another basis.</returns>
    public bool RunIfDue(Domain domain)
    {
        long allowed = (long)(MaxShare * context.Work) - _work;
        if (allowed < MinWork)
        {
            return false;
        }

        Run(domain, Math.Max(allowed, context.Work / 50), searchesNeighbourhood: ++_turns % 2 == 0);
        return true;
    }

    private void Run(Domain domain, long maxWork, bool searchesNeighbourhood)
    {
        var (start, plan) = (context.Work, context.Incumbent.Plan);
        if (!searchesNeighbourhood)
        {
            _diver.Dive(domain, maxWork);
        }
        else if (context.Relaxation.Solve(domain, context.Incumbent.LooseCutoff) == StopReason.Optimal)
        {
            SearchNeighbourhood(maxWork);
        }

        if (context.Incumbent.Plan is { } better && better != plan)
        {
            _rounder.TryImprove(better);
        }

        _work += Math.Max(context.Work - start, MinWork / 4);
    }

    /// <summary>
    /// Fixes the columns on which the relaxation agrees with the best plan, or with none those that are whole, and
    /// searches the rest (Danna, Rothberg and Le Pape, 2005).
    /// </summary>
    private void SearchNeighbourhood(long maxWork)
    {
        var (domain, values) = (new Domain(root), context.Relaxation.Values);
        int free = 0, agreed = 0;
        foreach (int column in context.Model.Integers.Where(column => !root.IsFixed(column)))
        {
            double value = context.Incumbent.Plan?[column] ?? Math.Round(values[column]);
            free++;
            if (Math.Abs(values[column] - value) < Brancher.Tolerance)
            {
                agreed++;
                domain.Fix(column, value);
            }
        }

        if (agreed >= MinFixedShare * free && context.Propagator.Propagate(domain, ProofLog.Unproven))
        {
            var tree = new Tree(context, domain, new(ProofLog.Unproven));
            for (long end = context.Work + maxWork; !tree.IsExhausted && context.Work < end;)
            {
                tree.Step();
            }
        }
    }
}
