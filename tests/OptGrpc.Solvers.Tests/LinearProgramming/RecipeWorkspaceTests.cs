using OptGrpc.Solvers.Recipe;

namespace OptGrpc.Solvers.Tests.LinearProgramming;

/// <summary>A thread's solver serves one recipe after another, which must change no answer.</summary>
public class RecipeWorkspaceTests
{
    [Fact]
    public void Solve_InAnyOrderOnAnyThread_GivesTheSameRecipes()
    {
        string[] inOrder = [.. Enumerable.Range(0, 100).Select(seed => Describe(seed, default))];

        var reversed = new string[inOrder.Length];
        Parallel.ForEach(
            Enumerable.Range(0, inOrder.Length).Reverse(),
            new() { MaxDegreeOfParallelism = 3 },
            seed => reversed[seed] = Describe(seed, default));

        Assert.Equal(inOrder, reversed);
    }

    [Fact]
    public void Solve_Cancelled_ThrowsAndLeavesTheThreadFitForTheNextProblem()
    {
        string expected = Describe(1, default);

        using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        Assert.Throws<OperationCanceledException>(
            () => Enumerable.Range(0, int.MaxValue).Max(seed => Describe(seed, soon.Token)));

        Assert.Equal(expected, Describe(1, default));
    }

    /// <summary>Solves a problem with many tied recipes, where any stale state would show. Some are sparse.</summary>
    private static string Describe(int seed, CancellationToken cancellation)
    {
        var random = new Random(seed);
        int size = seed % 10 == 0 ? random.Next(121, 140) : random.Next(2, 30);
        double Content(int nutrient, int ingredient) =>
            nutrient == ingredient || random.Next(size) < 4 ? random.Next(1, 3) : 0;
        var problem = new RecipeProblem(
            [.. Enumerable.Range(0, size).Select(_ => new Nutrient(Min: random.Next(1, 4)))],
            [
                .. Enumerable.Range(0, size + 5).Select(ingredient => new RecipeIngredient(
                    random.Next(1, 3), Enumerable.Range(0, size).Select(each => Content(each, ingredient)).ToArray())),
            ]);
        return string.Join(' ', RecipeSolver.Solve(problem, Detail.Plan, cancellation).Quantities);
    }
}
