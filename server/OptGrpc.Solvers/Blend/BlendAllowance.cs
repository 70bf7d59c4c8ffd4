using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend;

/// <summary>Applies an <see cref="Allowance"/> to a blend problem, which may never become a linear program.</summary>
internal static class BlendAllowance
{
    public static BlendProblem Widen(BlendProblem problem, double share)
    {
        var sizes = new double[problem.Stocks.Length];
        foreach (ref readonly var blend in problem.Blends.AsSpan())
        {
            var entries = blend.Entries;
            var listed = blend.Ingredients.Span;
            double entriesPerUnit = 100 / blend.PercentPerEntry;
            for (int i = 0; i < entries.Length; i++)
            {
                ref double size = ref sizes[listed.IsEmpty ? i : listed[i]];
                double amount = entries[i] / entriesPerUnit;
                size = amount > size && RoundedNumbers.IsRounded(entries[i]) ? amount : size;
            }
        }

        BlendRecipe WidenLimits(BlendRecipe blend) => blend with
        {
            MinQuantity = Allowance.Widen(blend.MinQuantity, 0, -share),
            MaxQuantity = blend.MaxQuantity is { } maximum ? Allowance.Widen(maximum, 0, share) : null,
        };

        double[] stocks = [.. problem.Stocks.Zip(sizes, (stock, size) => Allowance.Widen(stock, size, share))];
        return problem.With(stocks, Array.ConvertAll(problem.Blends, WidenLimits));
    }

    public static bool HasRoundedNumbers(BlendProblem problem)
    {
        bool hasRounded = RoundedNumbers.Any(problem.Stocks);
        foreach (ref readonly var blend in problem.Blends.AsSpan())
        {
            hasRounded = hasRounded || RoundedNumbers.Any(blend.Entries)
                || RoundedNumbers.IsRounded(blend.MinQuantity) || RoundedNumbers.IsRounded(blend.MaxQuantity ?? 0);
        }

        return hasRounded;
    }

    /// <summary>The problem under the usual allowance; null if that surely makes no difference.</summary>
    public static BlendProblem? WidenIfItMayMatter(BlendProblem problem)
    {
        if (!HasRoundedNumbers(problem))
        {
            return null;
        }

        // Without minimum quantities, a plan shrunk by the share by which the limits grew keeps the old ones.
        var widened = Widen(problem, Allowance.Usual);
        bool growsLittle = problem.Stocks.Zip(widened.Stocks)
            .All(stock => stock.Second <= stock.First * (1 + (Allowance.Significance / 2)));
        return growsLittle && !Array.Exists(problem.Blends, blend => blend.MinQuantity > 0) ? null : widened;
    }
}
