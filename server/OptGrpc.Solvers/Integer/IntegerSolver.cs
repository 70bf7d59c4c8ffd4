using System.Diagnostics;
using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Numerics;
using OptGrpc.Solvers.Proofs;

namespace OptGrpc.Solvers.Integer;

/// <summary>Runs a search within its limits, and says what it has proven whenever and however it stops.</summary>
/// <remarks>
/// Every plan keeps every limit exactly, and every bound is safe against rounding. If the relaxation is unbounded, the
/// program is unbounded as soon as it has any plan, since its numbers are rational (Meyer, 1974).
/// </remarks>
internal sealed class IntegerSolver(IntegerProgram problem, CancellationToken cancellation) : IDisposable
{
    // Progress is reported this often, or less so that it takes no more than this share of the time.
    private const double SecondsPerReport = 0.25, MaxReportingShare = 0.1;

    // What a byte of proof takes as objects, here and as a message.
    private const int MemoryPerProofByte = 8;

    private const double MaxTimerSeconds = 1e6;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource _stop =
        CancellationTokenSource.CreateLinkedTokenSource(cancellation, problem.Host?.StopSearch ?? default);

    private ProgramAnswer? _relaxation;
    private BranchAndCut? _search;
    private long _earlierWork;

    /// <summary>Is given the best answer so far, now and then.</summary>
    public Action<SearchAnswer>? Progress { get; init; }

    private Objective Objective => problem.Program.Objective;

    /// <param name="keepsProof">Whether the proof is wanted.</param>
    /// <param name="widened">The program under the usual allowance, to tell whether that matters; or null.</param>
    public SearchAnswer Solve(bool keepsProof, LinearProgram? widened)
    {
        // A timer of no time would race with the first steps.
        if (problem.Limits?.Seconds == 0)
        {
            _stop.Cancel();
        }
        else if (problem.Limits?.Seconds is < MaxTimerSeconds and double seconds)
        {
            _stop.CancelAfter(TimeSpan.FromSeconds(seconds));
        }

        var answer = Solve(problem.Program, keepsProof, costToBeat: null);
        return widened is not null && answer.Outcome is Outcome.Optimal or Outcome.Infeasible
            ? answer with { DependsOnRounding = HasClearlyBetterPlan(widened, answer) }
            : answer;
    }

    public void Dispose() => _stop.Dispose();

    private bool HasClearlyBetterPlan(LinearProgram widened, SearchAnswer answer)
    {
        Fraction? costToBeat = answer.Total is { } total ? Objective.CostOf(total) - Allowance.Threshold(total) : null;
        _earlierWork = answer.Work;
        return Solve(widened, keepsProof: false, costToBeat, stopsAtFirstPlan: true).Plan is not null;
    }

    private SearchAnswer Solve(
        LinearProgram program, bool keepsProof, Fraction? costToBeat, bool stopsAtFirstPlan = false)
    {
        (_relaxation, _search) = (null, null);
        SearchLimit limit;
        try
        {
            Start(program, keepsProof);
            if (costToBeat is { } cost && _relaxation?.Outcome == Outcome.Optimal)
            {
                _search!.Context.Incumbent.RequireLessThan(cost);
            }

            limit = _search is null ? SearchLimit.None : Run(_search, program.Memory, stopsAtFirstPlan);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            limit = problem.Host?.StopSearch.IsCancellationRequested == true ? SearchLimit.Host : SearchLimit.Seconds;
        }
        catch (InsufficientMemoryException) when (_search is not null)
        {
            limit = SearchLimit.Memory;
        }

        // The tree makes way for the work on the answer.
        var answer = Finish(limit);
        _search = null;
        program.Memory?.TryHoldForSearch(MemoryPerProofByte * (answer.Proof?.Sum(step => step.Bytes) ?? 0));
        return answer;
    }

    private void Start(LinearProgram program, bool keepsProof)
    {
        _stop.Token.ThrowIfCancellationRequested();
        var solver = new ProgramSolver();
        solver.Program.CopyFrom(program);
        var relaxation = solver.Solve(Detail.Total, _stop.Token);
        if (relaxation.Outcome == Outcome.Unbounded)
        {
            solver.Program.Costs.Clear();
        }

        if (relaxation.Outcome != Outcome.Infeasible)
        {
            var model = new IntegerModel(solver.Program, problem.IsInteger, _stop.Token);
            _search = new(model, solver.Floating.States.ToArray(), keepsProof, _stop.Token);
        }

        _relaxation = relaxation;
    }

    private SearchLimit Run(BranchAndCut search, MemoryMeter? memory, bool stopsAtFirstPlan)
    {
        var (context, nextGapCheck, nextReport) = (search.Context, 0L, SecondsPerReport);
        foreach (bool _ in search.Steps())
        {
            _stop.Token.ThrowIfCancellationRequested();
            if (_clock.Elapsed.TotalSeconds >= problem.Limits?.Seconds)
            {
                return SearchLimit.Seconds;
            }

            if (_earlierWork + context.Work >= problem.Limits?.Work
                || (stopsAtFirstPlan && context.Incumbent.Plan is not null))
            {
                return SearchLimit.Work;
            }

            if (memory is not null && !TryHold(search, memory))
            {
                return SearchLimit.Memory;
            }

            // Finding the bound takes a look at every open case.
            if (problem.Limits is { Gap: > 0 and var gap } && context.Nodes >= nextGapCheck)
            {
                nextGapCheck = context.Nodes + (search.OpenCount / 8);
                if (Describe(SearchLimit.None).Gap <= gap)
                {
                    return SearchLimit.Gap;
                }
            }

            double now = _clock.Elapsed.TotalSeconds;
            if (Progress is not null && !stopsAtFirstPlan && now >= nextReport)
            {
                Report();
                nextReport = now + Math.Max(SecondsPerReport, (_clock.Elapsed.TotalSeconds - now) / MaxReportingShare);
            }
        }

        return SearchLimit.LargeNumbers;
    }

    /// <summary>When memory is short, the proof goes first.</summary>
    private static bool TryHold(BranchAndCut search, MemoryMeter memory)
    {
        var proof = search.Context.Proof;

        // With a proof, an open case also holds the multipliers of its bound.
        long bytes = search.TreeBytes + (MemoryPerProofByte * proof.Bytes)
            + (proof.Keeps(ProofLog.Root) ? 12L * search.OpenCount * search.Context.Relaxation.Rows.Length : 0);
        if (memory.TryHoldForSearch(bytes))
        {
            return true;
        }

        proof.Abandon();
        return memory.TryHoldForSearch(search.TreeBytes);
    }

    private void Report()
    {
        if (Describe(SearchLimit.None) is { Outcome: Outcome.Feasible or Outcome.Unknown } answer)
        {
            Progress!(answer);
        }
    }

    /// <summary>In the proof, each open case ends by its own bound, as none is under the one that is claimed.</summary>
    private SearchAnswer Finish(SearchLimit limit)
    {
        var answer = Describe(limit);
        if (_search?.Context.Proof is not { } proof || (answer.Bound is null && answer.Outcome != Outcome.Infeasible))
        {
            return answer;
        }

        foreach (var node in _search.Open.Where(node => proof.Keeps(node.CaseId)))
        {
            proof.Add(node.CaseId, new ContradictionStep(node.BoundProof!));
        }

        return answer with { Proof = proof.ToList(), IsProofTooLarge = proof.IsTooLarge };
    }

    private SearchAnswer Describe(SearchLimit limit)
    {
        if (_search is null)
        {
            return _relaxation is null
                ? new(Outcome.Unknown, null) { Limit = limit }
                : new(Outcome.Infeasible, _relaxation);
        }

        var incumbent = _search.Context.Incumbent;
        double least = _search.Open.Select(node => node.Bound).DefaultIfEmpty(double.PositiveInfinity).Min();
        Fraction? bound = double.IsFinite(least) ? incumbent.RoundUp(Fraction.Of(least)) : null;
        bool isFinished = double.IsPositiveInfinity(least) || (bound is { } cost && incumbent.Beats(cost));
        bool isUnbounded = _relaxation?.Outcome == Outcome.Unbounded;
        var outcome = (incumbent.Plan is not null, isFinished) switch
        {
            (true, _) when isUnbounded => Outcome.Unbounded,
            (true, true) => Outcome.Optimal,
            (true, false) => Outcome.Feasible,
            (false, true) => Outcome.Infeasible,
            (false, false) => Outcome.Unknown,
        };
        Fraction? TotalOf(Fraction? cost) => cost is null || isUnbounded ? null : Objective.TotalOf(cost.Value);
        return new(outcome, _relaxation)
        {
            Plan = incumbent.Plan,
            Total = TotalOf(incumbent.Cost),
            Bound = TotalOf(isFinished ? incumbent.Cost : bound),
            Limit = outcome is Outcome.Feasible or Outcome.Unknown ? limit : SearchLimit.None,
            Nodes = _search.Context.Nodes,
            Work = _search.Context.Work,
        };
    }
}
