using OptGrpc.Solvers.Recipe;

namespace OptGrpc.Benchmarks.Programs;

/// <summary>Seeded recipes that are easy for a solver with tolerances, and could be slow for an exact one.</summary>
internal static class AwkwardShapes
{
    private const int Nutrients = 40;

    /// <summary>A little of the stock is lost in each period, so that exact quantities grow very long.</summary>
    public static ProgramCase LossyStore(int periods) =>
        StockPlan(periods, (random, _) => random.Next(5, 16), mostBought: 40, kept: 0.9999451);

    /// <summary>All periods together cannot meet the last one's demand, which makes one long conflict.</summary>
    public static ProgramCase ShortStock(int periods) => StockPlan(
        periods, (random, period) => period < periods - 1 ? random.Next(5, 11) : 5 * periods, mostBought: 11, kept: 1);

    /// <param name="foods">How many there are.</param>
    /// <param name="most">The maximum of each food.</param>
    /// <param name="limits">Changes each nutrient's limits, by its index.</param>
    public static ProgramCase Diet(int foods, double? most, Func<Nutrient, int, Nutrient> limits)
    {
        var random = new Random(1);
        double Draw(int places) => Math.Round(Math.Exp((4 * random.NextDouble()) - 2), places);
        double[] Contents() => [.. Enumerable.Range(0, Nutrients).Select(_ => random.Next(10) < 3 ? 0 : Draw(3))];
        RecipeIngredient Food() => new(Draw(2), Contents()) { MaxQuantity = most };
        return ProgramCase.Of(
            [.. Enumerable.Range(0, Nutrients).Select(nutrient => limits(new(random.Next(10, 31)), nutrient))],
            [.. Enumerable.Range(0, foods).Select(_ => Food())],
            batch: null);
    }

    public static ProgramCase KleeMinty(int size)
    {
        var indexes = Enumerable.Range(0, size);
        double[] Contents(int j) => [.. indexes.Select(i => j < i ? Math.Pow(2, i - j + 1) : i == j ? 1 : 0)];
        return ProgramCase.Of(
            [.. indexes.Select(i => new Nutrient(Max: Math.Pow(5, i + 1)))],
            [.. indexes.Select(j => new RecipeIngredient(-Math.Pow(2, size - 1 - j), Contents(j)))],
            batch: null);
    }

    /// <summary>Buys and stores one good. Each period has bought + kept × earlier stock − stock = demand.</summary>
    private static ProgramCase StockPlan(int periods, Func<Random, int, double> demand, double mostBought, double kept)
    {
        var random = new Random(1);
        List<RecipeIngredient> columns = [];
        for (int period = 0; period < periods; period++)
        {
            double price = 27 + (20 * Math.Sin(2 * Math.PI * period / periods)) + (6 * random.NextDouble());
            int rows = Math.Min(2, periods - period);
            columns.Add(new(Math.Round(price, 2), new[] { 1.0 })
            {
                Nutrients = new[] { period },
                MaxQuantity = mostBought,
            });
            columns.Add(new(0, new[] { -1, kept }.AsMemory(..rows))
            {
                Nutrients = new[] { period, period + 1 }.AsMemory(..rows),
                MaxQuantity = 1e6,
            });
        }

        var demands = Enumerable.Range(0, periods).Select(period => demand(random, period));
        return ProgramCase.Of([.. demands.Select(each => new Nutrient(each, each))], [.. columns], batch: null);
    }
}
