using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend;

/// <summary>
/// What the minimum quantities take and earn, exactly. The tableau chooses only what to make beyond them.
/// </summary>
internal readonly struct Orders
{
    private readonly BlendProblem _problem;
    private readonly ExactDecimal[]? _taken;

    public Orders(BlendProblem problem, CancellationToken cancellation)
    {
        _problem = problem;
        foreach (ref readonly var blend in problem.Blends.AsSpan())
        {
            if (blend.MinQuantity > 0)
            {
                _taken ??= new ExactDecimal[problem.Stocks.Length];
                var quantity = ExactDecimal.Of(blend.MinQuantity);
                Profit += quantity * ExactDecimal.Of(blend.Profit);
                foreach (var (ingredient, amount) in blend.Parts())
                {
                    cancellation.ThrowIfCancellationRequested();
                    _taken[ingredient] += quantity * amount;
                }
            }
        }
    }

    public ExactDecimal Profit { get; }

    /// <summary>How much more than its minimum may be made of a blend; null for no limit.</summary>
    private static ExactDecimal? Headroom(in BlendRecipe blend) =>
        blend.MaxQuantity is { } maximum ? ExactDecimal.Of(maximum) - ExactDecimal.Of(blend.MinQuantity) : null;

    public static double NearestHeadroom(in BlendRecipe blend) =>
        blend.MaxQuantity is not { } maximum ? double.PositiveInfinity
        : blend.MinQuantity == 0 ? maximum
        : Nearest(Headroom(blend)!.Value);

    private ExactDecimal FreeStock(int ingredient) =>
        ExactDecimal.Of(_problem.Stocks[ingredient]) - (_taken?[ingredient] ?? default);

    /// <summary>0 only when none is free, however little is.</summary>
    public double NearestFreeStock(int ingredient) =>
        _taken is null ? _problem.Stocks[ingredient] : Nearest(FreeStock(ingredient));

    public IReadOnlyList<StockShortage> FindShortages(CancellationToken cancellation)
    {
        if (_taken is null)
        {
            return [];
        }

        var users = new SortedDictionary<int, List<int>>();
        for (int ingredient = 0; ingredient < _taken.Length; ingredient++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (FreeStock(ingredient).Sign < 0)
            {
                users[ingredient] = [];
            }
        }

        for (int blend = 0; blend < _problem.Blends.Length && users.Count > 0; blend++)
        {
            cancellation.ThrowIfCancellationRequested();
            var recipe = _problem.Blends[blend];
            foreach (var (ingredient, _) in recipe.MinQuantity > 0 ? recipe.Parts() : [])
            {
                users.GetValueOrDefault(ingredient)?.Add(blend);
            }
        }

        return Describe(users, _taken);
    }

    private static double Nearest(ExactDecimal amount) =>
        amount.Sign == 0 ? 0 : Math.Max(amount.ToDouble(), double.Epsilon);

    private static StockShortage[] Describe(SortedDictionary<int, List<int>> users, ExactDecimal[] taken) =>
        [.. users.Select(each => new StockShortage(each.Key, taken[each.Key].ToDouble(), each.Value))];
}
