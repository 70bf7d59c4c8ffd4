using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>The limits on one quantity, or on one nutrient's total content. Null is no limit.</summary>
internal readonly record struct RecipeLimits(Exact? Min, Exact? Max)
{
    /// <summary>For each limit: 1 when a ratio is strictly within it, 0 when at it, and −1 when beyond.</summary>
    public (int AboveMin, int BelowMax) Compare(Exact numerator, Exact denominator) => (
        Min is { } min ? (numerator - (min * denominator)).Sign : 1,
        Max is { } max ? ((max * denominator) - numerator).Sign : 1);
}

/// <summary>Quantities of every ingredient and the total of every nutrient, all over one denominator.</summary>
internal sealed record RecipeMix(Exact[] Quantities, Exact[] Totals, Exact Denominator)
{
    public Exact Sum { get; } = Exact.Sum(Quantities.Where(quantity => quantity.Sign != 0));
}

/// <summary>A recipe request in exact numbers.</summary>
internal sealed class RecipeModel
{
    private readonly (int Nutrient, Exact Content)[][] _contents;

    public RecipeModel(SolveRecipeRequest request)
    {
        Require(IsWellFormed(request), "the request is malformed");
        Request = request;
        Batch = request.HasBatch ? Exact.Of(request.Batch) : Exact.One;
        _contents = [.. request.Ingredients.Select(ReadContents)];
    }

    public SolveRecipeRequest Request { get; }

    /// <summary>1 without a batch, so that a total is always a level times this.</summary>
    public Exact Batch { get; }

    public RecipeLimits TotalLimits(int nutrient)
    {
        var given = Request.Nutrients[nutrient];
        return new(
            given.HasMin ? Exact.Of(given.Min) * Batch : null, given.HasMax ? Exact.Of(given.Max) * Batch : null);
    }

    public RecipeLimits QuantityLimits(int ingredient)
    {
        var given = Request.Ingredients[ingredient];
        return new(Exact.Of(given.MinQuantity), given.HasMaxQuantity ? Exact.Of(given.MaxQuantity) : null);
    }

    /// <summary>An ingredient's contents, each times its nutrient's weight.</summary>
    public Exact Weigh(int ingredient, Exact[] weights) => Exact.Sum(
        _contents[ingredient]
            .Where(part => weights[part.Nutrient].Sign != 0)
            .Select(part => part.Content * weights[part.Nutrient]));

    /// <summary>Times the mix's denominator.</summary>
    public Exact Cost(RecipeMix mix) => Exact.Sum(
        from each in mix.Quantities.Index()
        where each.Item.Sign != 0
        select Exact.Of(Request.Ingredients[each.Index].Cost) * each.Item);

    /// <summary>Reads quantities, none of which can be negative.</summary>
    public RecipeMix Read(ExactQuantities? stated)
    {
        Require(
            stated is not null && stated.Numerators.Count == stated.Ingredients.Count, "the certificate is incomplete");
        Mark(stated.Ingredients, _contents.Length, "the certificate");
        var (quantities, totals) = (new Exact[_contents.Length], new Exact[Request.Nutrients.Count]);
        foreach (var (ingredient, numerator) in stated.Ingredients.Zip(stated.Numerators))
        {
            var quantity = quantities[ingredient] = Exact.Parse(numerator);
            Require(quantity.Sign > 0, "the certificate's quantity of ingredients[{0}] is not positive", ingredient);
            foreach (var (nutrient, content) in _contents[ingredient])
            {
                totals[nutrient] += content * quantity;
            }
        }

        var denominator = Exact.Parse(stated.Denominator);
        Require(denominator.Sign > 0, "the certificate is incomplete");
        return new(quantities, totals, denominator);
    }

    public bool KeepsBatch(RecipeMix mix) => !Request.HasBatch || mix.Sum.Is(Batch * mix.Denominator);

    public void RequireFeasible(RecipeMix mix)
    {
        Require(KeepsBatch(mix), "the quantities do not sum to the batch");
        foreach (var (index, quantity) in mix.Quantities.Index())
        {
            var comparison = QuantityLimits(index).Compare(quantity, mix.Denominator);
            Require(comparison is ( >= 0, >= 0), "the quantity of ingredients[{0}] is outside its limits", index);
        }

        foreach (var (index, total) in mix.Totals.Index())
        {
            var comparison = TotalLimits(index).Compare(total, mix.Denominator);
            Require(comparison is ( >= 0, >= 0), "the level of nutrients[{0}] is outside its limits", index);
        }
    }

    private static bool IsWellFormed(SolveRecipeRequest request) => (!request.HasBatch || request.Batch > 0)
        && request.Nutrients.All(each => !(each.HasMin && each.HasMax && each.Min > each.Max))
        && request.Ingredients.All(
            each => each.MinQuantity >= 0 && !(each.HasMaxQuantity && each.MaxQuantity < each.MinQuantity));

    private (int, Exact)[] ReadContents(RecipeIngredient ingredient)
    {
        RequireRow(ingredient.Contents.Count, ingredient.Nutrients, Request.Nutrients.Count);
        return
        [
            .. from part in ingredient.Contents.Index()
               where part.Item != 0
               let nutrient = ingredient.Nutrients.Count == 0 ? part.Index : ingredient.Nutrients[part.Index]
               select (nutrient, Exact.Of(part.Item)),
        ];
    }
}
