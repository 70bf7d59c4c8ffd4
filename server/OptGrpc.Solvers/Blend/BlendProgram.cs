using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend;

/// <summary>A blend problem as a linear program: blends are columns, stocks are rows, and profits negated.</summary>
/// <remarks>Each fixed cost adds a yes/no column and a row, as the contract's blend.proto numbers them.</remarks>
internal static class BlendProgram
{
    private const double Percent = 0.01;

    /// <summary>Leaves out the fixed costs.</summary>
    public static LinearProgram Of(BlendProblem problem, CancellationToken cancellation)
    {
        var program = new LinearProgram();
        Write(problem, program, charged: [], cancellation);
        return program;
    }

    /// <param name="problem">What to write.</param>
    /// <param name="program">Where.</param>
    /// <param name="charged">The blends whose fixed costs are included, ascending.</param>
    /// <param name="cancellation">Checked for each blend.</param>
    public static void Write(BlendProblem problem, LinearProgram program, int[] charged, CancellationToken cancellation)
    {
        int stockCount = problem.Stocks.Length;
        program.Reset(stockCount + charged.Length, problem.Blends.Length + charged.Length, expectedEntries: 0);
        (program.Objective, program.Memory) = (new(IsMaximised: true), MemoryMeter.Of(problem.Host));
        for (int row = 0; row < program.RowCount; row++)
        {
            program.BoundRow(row, double.NegativeInfinity, row < stockCount ? problem.Stocks[row] : 0);
        }

        for (int index = 0, links = 0; index < problem.Blends.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var blend = ref problem.Blends[index];
            program.Columns.AddNonZeros(blend.Entries, blend.Ingredients.Span);
            if (links < charged.Length && charged[links] == index)
            {
                program.Columns.Add(stockCount + links++, 100 / blend.PercentPerEntry);
            }

            program.EndColumn(
                -blend.Profit,
                blend.MinQuantity,
                blend.MaxQuantity ?? double.PositiveInfinity,
                entryFactor: blend.Amounts.IsEmpty ? Percent : 1);
        }

        foreach (var (link, index) in charged.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            program.Columns.AddNonZeros([-BigM(problem, index)], [stockCount + link]);
            program.EndColumn(problem.Blends[index].FixedCost, 0, 1);
        }
    }

    /// <summary>The most that a best plan makes of a blend. One with no limit gains nothing, or is unbounded.</summary>
    private static double BigM(BlendProblem problem, int index)
    {
        var blend = problem.Blends[index];
        List<Fraction> limits =
        [
            .. blend.Parts().Select(part => Fraction.Of(problem.Stocks[part.Ingredient]) / part.Amount.ToFraction()),
            .. blend.MaxQuantity is { } maximum ? [Fraction.Of(maximum)] : Array.Empty<Fraction>(),
        ];
        double most = limits.DefaultIfEmpty(Fraction.Of(blend.MinQuantity)).Min().WholeDoubleAbove();
        return double.IsFinite(most) ? most : throw new InvalidProblemException(new ProblemFault(
            $"{new FieldPath("blends", index, "max_quantity")}",
            "is unset; expected a limit, since the blend has a fixed cost and stock allows more than a double holds"));
    }
}
