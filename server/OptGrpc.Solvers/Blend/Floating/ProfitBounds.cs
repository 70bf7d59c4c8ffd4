using OptGrpc.Solvers.LinearProgramming;

namespace OptGrpc.Solvers.Blend.Floating;

/// <summary>
/// Bounds the best profit beyond the minimum quantities, from any plan and prices and the caller's data.
/// </summary>
/// <remarks>
/// Below: the plan, shrunk until it is surely within stock. Above: the stock at its prices, plus each blend's reach
/// times whatever it earns beyond its priced ingredients (Neumaier and Shcherbina, 2004). Every sum has only
/// non-negative terms, so its relative error is at most one rounding a term, and one margin covers them all.
/// </remarks>
internal sealed class ProfitBounds
{
    private const double Rounding = 1.0 / (1L << 53);

    private double[] _usage = [];

    /// <summary>For a problem with at most <paramref name="longestLine"/> entries in any row or column.</summary>
    public OptimumBounds Find(BlendProblem problem, ScaledModel model, int longestLine, CancellationToken cancellation)
    {
        var capacities = model.Capacities;
        var prices = model.Prices;
        var usage = Buffers.Reserve(ref _usage, capacities.Length, 0);

        // Twice the roundings of the longest sum, with some to spare for the conversions and the steps around it.
        int totalRoundings = BlockSum.MaxRoundings(Math.Max(capacities.Length, problem.Blends.Length));
        double margin = 2 * Rounding * (Math.Max(longestLine, totalRoundings) + 12);
        BlockSum earned = default, unpriced = default, stockValue = default;
        for (int index = 0; index < problem.Blends.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var blend = ref problem.Blends[index];
            if (model.Reaches[index] > 0)
            {
                double priced = BlendArithmetic.Price(blend, prices) * (1 - margin);
                unpriced.Add(Math.Max((blend.Profit * (1 + (4 * Rounding))) - priced, 0) * model.Reaches[index]);
                if (model.Extras[index] is > 0 and var extra)
                {
                    earned.Add(blend.Profit * extra);
                    BlendArithmetic.AddTo(usage, blend, extra);
                }
            }
        }

        double shrink = 1;
        for (int row = 0; row < capacities.Length; row++)
        {
            shrink = usage[row] > capacities[row] ? Math.Min(shrink, capacities[row] / usage[row]) : shrink;
            stockValue.Add(prices[row] * capacities[row]);
        }

        double least = earned.Value * shrink * (1 - (2 * margin));
        return new(least, earned.Value, (stockValue.Value + unpriced.Value) * (1 + margin));
    }
}
