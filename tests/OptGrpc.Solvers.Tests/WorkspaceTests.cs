using OptGrpc.Solvers.Blend;
using OptGrpc.Solvers.Grading;
using OptGrpc.Solvers.Transport;

namespace OptGrpc.Solvers.Tests;

/// <summary>Solvers reuse their memory, which must save allocations and change no answer.</summary>
public class WorkspaceTests
{
    public static TheoryData<string> Kinds => ["transport", "grading", "blend"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Solve_OnceWarm_AllocatesOnlyItsResult(string kind)
    {
        var random = new Random(3);
        var (transport, grading) = (
            Problems.Transport(100, () => 7, () => random.Next(1000) / 100.0),
            Problems.Grading(100, () => random.Next(100)));
        var blend = Problems.Blend(100, () => random.Next(1, 1000) / 10.0);
        long Allocated(int attempt)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            _ = kind == "transport" ? TransportSolver.Solve(transport, Detail.Total)
                : kind == "grading" ? GradingSolver.Solve(grading, Detail.Total)
                : (object)BlendSolver.Solve(blend, Detail.Total);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Less than one array of a number per row would take on top of the result.
        Assert.InRange(Enumerable.Range(0, 5).Min(Allocated), 1, 600);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Solve_InAnyOrderOnAnyThread_GivesTheSamePlans(string kind)
    {
        string[] inOrder = [.. Enumerable.Range(0, 200).Select(seed => Describe(kind, seed, default))];

        var shuffled = new string[inOrder.Length];
        Parallel.ForEach(
            Enumerable.Range(0, 200).Reverse(),
            new() { MaxDegreeOfParallelism = 4 },
            seed => shuffled[seed] = Describe(kind, seed, default));

        Assert.Equal(inOrder, shuffled);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Solve_Cancelled_ThrowsAndLeavesTheThreadFitForTheNextProblem(string kind)
    {
        string expected = Describe(kind, 1, default);
        Assert.Throws<OperationCanceledException>(() => Describe(kind, 2, new(canceled: true)));

        using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        Assert.Throws<OperationCanceledException>(
            () => Enumerable.Range(0, int.MaxValue).Max(seed => Describe(kind, seed, soon.Token)));

        Assert.Equal(expected, Describe(kind, 1, default));
    }

    /// <summary>Solves a problem with many tied plans, where any stale state would show.</summary>
    private static string Describe(string kind, int seed, CancellationToken cancellation)
    {
        var random = new Random(seed);
        int size = random.Next(4, 40);
        double Number() => random.Next(1, 4);
        var (transport, grading) = (Problems.Transport(size, Number, Number), Problems.Grading(size, Number));
        var blend = Problems.Blend(size, Number);
        return kind switch
        {
            "transport" =>
                string.Concat(TransportSolver.Solve(transport, Detail.Plan, cancellation).Maximum!.Shipments),
            "grading" => string.Join(' ', GradingSolver.Solve(grading, Detail.Plan, cancellation).Weights),
            _ => string.Join(' ', BlendSolver.Solve(blend, Detail.Plan, cancellation).Quantities),
        };
    }
}
