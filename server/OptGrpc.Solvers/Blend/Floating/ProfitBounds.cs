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

    /// <summary>What the plan of the last <see cref="Find"/> earns, with no margin taken off.</summary>
    public double Earned { get; private set; }

    public Interval Find(BlendProblem problem, ScaledModel model, CancellationToken cancellation)
    {
        var capacities = model.Capacities;
        var prices = model.Prices;
        var usage = Buffers.Reserve(ref _usage, capacities.Length, 0);

        // Twice the roundings of the longest sum, with some to spare for the conversions and the steps around it.
        double margin = 2 * Rounding * (Math.Max(capacities.Length, problem.Blends.Length) + 12);
        double earned = 0, unpriced = 0;
        for (int index = 0; index < problem.Blends.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var blend = ref problem.Blends[index];
            if (model.Reaches[index] > 0)
            {
                double surplus = (blend.Profit * (1 + (4 * Rounding))) - (Recipes.Price(blend, prices) * (1 - margin));
                unpriced += Math.Max(surplus, 0) * model.Reaches[index];
                if (model.Extras[index] is > 0 and var extra)
                {
                    earned += blend.Profit * extra;
                    Recipes.AddTo(usage, blend, extra);
                }
            }
        }

        double shrink = 1, stockValue = 0;
        for (int row = 0; row < capacities.Length; row++)
        {
            shrink = usage[row] > capacities[row] ? Math.Min(shrink, capacities[row] / usage[row]) : shrink;
            stockValue += prices[row] * capacities[row];
        }

        Earned = earned;
        return new(earned * shrink * (1 - (2 * margin)), (stockValue + unpriced) * (1 + margin));
    }
}
