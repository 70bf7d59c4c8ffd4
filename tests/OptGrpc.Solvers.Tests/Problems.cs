using OptGrpc.Solvers.Blend;
using OptGrpc.Solvers.Grading;
using OptGrpc.Solvers.Transport;

namespace OptGrpc.Solvers.Tests;

/// <summary>Dense seeded problems.</summary>
internal static class Problems
{
    public static TransportProblem Transport(int size, Func<double> quantity, Func<double> value) =>
        new(
            [.. Enumerable.Range(0, size).Select(_ => new TransportSource(quantity(), Draw(size, value)))],
            Draw(size, quantity));

    public static BlendProblem Blend(int size, Func<double> number) =>
        new(
            Draw(size, number),
            [.. Enumerable.Range(0, size).Select(_ => new BlendRecipe(number(), Draw(size, number)))]);

    public static GradingProblem Grading(int size, Func<double> grade) => new(
        [.. Enumerable.Repeat(new WeightRange(0, 30), size)],
        [.. Enumerable.Range(0, size).Select(_ => (ReadOnlyMemory<double>)Draw(size, grade))]);

    private static double[] Draw(int count, Func<double> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];
}
