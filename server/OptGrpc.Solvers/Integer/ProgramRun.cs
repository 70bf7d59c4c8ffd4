using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Integer;

/// <summary>All that a kind's result is made from.</summary>
/// <param name="Solver">Holds the program, in which any integer columns are fixed at the plan's values.</param>
/// <param name="Answer">That program's, with the outcome of the search if there was one.</param>
/// <param name="Detail">How much to report.</param>
internal readonly record struct Solved(ProgramSolver Solver, ProgramAnswer Answer, Detail Detail)
{
    public SearchReport? Search { get; init; }

    public bool DependsOnRounding { get; init; }
}

/// <summary>Takes a written program to its answer, with an allowance and whole units where asked.</summary>
/// <param name="solver">Holds the program.</param>
/// <param name="detail">How much to report.</param>
/// <param name="cancellation">Stops everything.</param>
internal readonly struct ProgramRun(ProgramSolver solver, Detail detail, CancellationToken cancellation)
{
    public double? Allowance { get; init; }

    /// <summary>By column; null if none is.</summary>
    public bool[]? IsInteger { get; init; }

    public SearchLimits? Limits { get; init; }

    public HostLimits? Host { get; init; }

    public Action<Solved>? Progress { get; init; }

    public Solved Solve()
    {
        var program = solver.Program;
        program.Memory = MemoryMeter.Of(Host);
        if (Allowance is > 0 and double share)
        {
            LinearProgramming.Allowance.Widen(program, share);
        }

        if (IsInteger is not null)
        {
            // The solver may be the thread's own, which another solve could use while progress is reported.
            var copy = new LinearProgram();
            copy.CopyFrom(program);
            return Search(new(copy, IsInteger, Limits, Host));
        }

        var answer = solver.Solve(detail, cancellation);
        bool matters = Allowance is null && LinearProgramming.Allowance.Matters(solver, answer, cancellation);
        return new(solver, answer, detail) { DependsOnRounding = matters };
    }

    private Solved Search(IntegerProgram integers)
    {
        var (run, shown) = (this, detail == Detail.Total ? Detail.Total : Detail.Plan);
        using var search = new IntegerSolver(integers, cancellation)
        {
            Progress = Progress is { } progress ? answer => progress(run.Finish(integers, answer, shown)) : null,
        };
        var widened = Allowance is null ? LinearProgramming.Allowance.TryWiden(integers.Program)?.Program : null;
        return Finish(integers, search.Solve(keepsProof: detail == Detail.Analysis, widened), detail);
    }

    private Solved Finish(IntegerProgram integers, SearchAnswer found, Detail shown)
    {
        var final = integers.FixAt(found.Total is null ? null : found.Plan);
        var answer = found switch
        {
            { Total: { } total } => final.Solve(shown, cancellation).WithTotal(total),
            { Outcome: Outcome.Unbounded } => FindWholeRay(final, integers.FixAt(found.Plan)),
            { Relaxation.HasConflict: true } => final.Solve(shown, cancellation),
            _ => default,
        };
        return new(final, answer with { Outcome = found.Outcome }, shown)
        {
            Search = found.ToReport(),
            DependsOnRounding = found.DependsOnRounding,
        };
    }

    /// <summary>The relaxation's direction, times its denominator, from a plan in whole units.</summary>
    private ProgramAnswer FindWholeRay(ProgramSolver relaxed, ProgramSolver atPlan)
    {
        atPlan.Program.Costs.Clear();
        var start = atPlan.Solve(Detail.Analysis, cancellation).Exact!.ColumnValues();
        var direction = relaxed.Solve(Detail.Total, cancellation).Ray!.Value.Direction;
        return new(Outcome.Unbounded) { Ray = (start, direction with { Denominator = 1 }) };
    }
}
