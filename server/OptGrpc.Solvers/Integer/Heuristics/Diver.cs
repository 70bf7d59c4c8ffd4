using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Integer.Heuristics;

/// <summary>Looks for a plan by rounding one column at a time and solving again, with one retry at each.</summary>
/// <remarks>It takes turns among several rules, since no one rule suits all models (Berthold, 2006).</remarks>
internal sealed class Diver(SearchContext context)
{
    public const int RuleCount = 4;

    private readonly Domain _domain = new(context.Model), _before = new(context.Model);
    private int _dives;

    private Relaxation Relaxation => context.Relaxation;

    /// <summary>Leaves the relaxation at some other basis.</summary>
    public void Dive(Domain start, long maxWork)
    {
        int rule = _dives++ % RuleCount;
        long end = context.Work + maxWork;
        _domain.CopyFrom(start);
        bool isFeasible = TrySolve();
        while (isFeasible && context.Work < end)
        {
            var best = (Score: double.PositiveInfinity, Branching: default(Branching?), IsUp: false);
            foreach (var branching in context.Brancher.Fractional(_domain))
            {
                var (score, isUp) = Rate(rule, branching);
                best = score >= best.Score ? best : (score, branching, isUp);
            }

            if (best.Branching is not { } chosen)
            {
                context.Incumbent.TryRound(Relaxation.Values);
                return;
            }

            _before.CopyFrom(_domain);
            _domain.Tighten(chosen.Side(best.IsUp));
            if (!(isFeasible = TrySolve()))
            {
                _domain.CopyFrom(_before);
                _domain.Tighten(chosen.Side(!best.IsUp));
                isFeasible = TrySolve();
            }
        }
    }

    private bool TrySolve() => context.Propagator.Propagate(_domain, ProofLog.Unproven)
        && Relaxation.Solve(_domain, context.Incumbent.LooseCutoff) == StopReason.Optimal
        && !context.Incumbent.SeemsBeaten(Relaxation.Cost);

    /// <returns>The lowest score is rounded first.</returns>
    private (double Score, bool IsUp) Rate(int rule, Branching branching)
    {
        var (program, column) = (context.Model.Program, branching.Column);
        bool isUp = branching.Fraction >= 0.5;
        switch (rule)
        {
            case 0:
                // The largest fraction goes up, which suits choices of one among many.
                return (branching.Distance(isUp: true), true);
            case 1:
                // The least cost for each row that the column covers.
                isUp = program.Costs[column] >= 0;
                double cost = branching.Distance(isUp) * (Math.Abs(program.Costs[column]) + 1e-9);
                return (cost / (program.Columns.Indexes(column).Length + 1), isUp);
            case 2 when context.Incumbent.Plan is { } plan:
                // Towards the best plan.
                isUp = plan[column] > branching.Down;
                return (branching.Distance(isUp), isUp);
            case 3:
                // Where the pseudocosts favour one side most.
                double down = context.Brancher.Estimate(branching, isUp: false);
                double up = context.Brancher.Estimate(branching, isUp: true);
                return ((Math.Min(down, up) + 1e-9) / (Math.Max(down, up) + 1e-9), up < down);
            default:
                return (branching.Distance(isUp), isUp);
        }
    }
}
