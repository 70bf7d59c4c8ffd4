using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Checks a recipe by complementary slackness, as <see cref="RecipeCertificate"/> sets out.</summary>
/// <remarks>Quantities and prices are kept multiplied by their denominators, so nothing is ever divided.</remarks>
internal sealed class RecipeOptimumProof(RecipeModel model, SolveRecipeResponse response)
{
    private readonly SolveRecipeRequest _request = model.Request;
    private readonly RecipeAnalysis _analysis = response.Analysis;
    private readonly RecipeMix _mix = model.Read(response.Analysis.Certificate.Quantities);
    private readonly Exact[] _prices = [.. response.Analysis.Certificate.PriceNumerators.Select(Exact.Parse)];
    private readonly Exact _batchPrice = Exact.Parse(response.Analysis.Certificate.BatchPriceNumerator);
    private readonly Exact _perPrice = Exact.Parse(response.Analysis.Certificate.PriceDenominator);

    public void Check()
    {
        var (nutrients, ingredients) = (_request.Nutrients.Count, _request.Ingredients.Count);
        Require(_prices.Length == nutrients && _perPrice.Sign > 0, "the certificate is incomplete");
        Require(_request.HasBatch || _batchPrice.Sign == 0, "the certificate prices a batch, and there is none");
        Require(
            response.Levels.Count == nutrients && _analysis.Nutrients.Count == nutrients
                && response.Quantities.Count == ingredients && response.Shares.Count == ingredients
                && _analysis.Ingredients.Count == ingredients,
            "the answer does not cover every ingredient and nutrient");
        model.RequireFeasible(_mix);

        // A recipe that is fixed by no more limits than it needs is off its limits in one way per equation.
        int offTheirLimits = Enumerable.Range(0, nutrients).Select(CheckNutrient)
            .Concat(Enumerable.Range(0, ingredients).Select(CheckIngredient))
            .Count(binding => binding == Binding.Unspecified);
        Require(
            _analysis.Degenerate == offTheirLimits < nutrients + (_request.HasBatch ? 1 : 0),
            "the answer misstates whether the recipe is degenerate");

        var cost = model.Cost(_mix);
        RequireTotal(response.Cost, cost, _mix.Denominator, hasExactText: false);
        Require(
            response.CostBounds is { } bounds && (!bounds.HasLower || Exact.Of(bounds.Lower) * _mix.Denominator <= cost)
                && (!bounds.HasUpper || Exact.Of(bounds.Upper) * _mix.Denominator >= cost),
            "the cost bounds do not hold the cost");
    }

    private static bool AllowsPrice(Binding binding, Exact price) =>
        price.Sign == 0 || binding == Binding.Both || binding == (price.Sign > 0 ? Binding.Min : Binding.Max);

    private Binding BindingOf(RecipeLimits limits, Exact sum) => limits.Compare(sum, _mix.Denominator) switch
    {
        (0, 0) => Binding.Both,
        (0, _) => Binding.Min,
        (_, 0) => Binding.Max,
        _ => Binding.Unspecified,
    };

    private bool Holds(Interval? range, double? present) => present is null || _request.SkipRanges
        ? range is null
        : range is not null && (!range.HasLower || range.Lower <= present)
            && (!range.HasUpper || range.Upper >= present);

    private Binding CheckNutrient(int index)
    {
        var (given, shown) = (_request.Nutrients[index], _analysis.Nutrients[index]);
        var binding = BindingOf(model.TotalLimits(index), _mix.Totals[index]);
        Require(
            AllowsPrice(binding, _prices[index]),
            "the price of nutrients[{0}] shows that a better recipe may exist",
            index);
        Require(
            Exact.IsNearest(response.Levels[index], _mix.Totals[index], _mix.Denominator * model.Batch),
            "levels[{0}] differs from the certificate",
            index);

        double? limit = binding == Binding.Unspecified ? null : binding == Binding.Max ? given.Max : given.Min;
        Require(
            shown.Binding == binding && Holds(shown.LimitRange, limit)
                && Exact.IsNearest(shown.ShadowPrice, _prices[index] * model.Batch, _perPrice),
            "the analysis of nutrients[{0}] differs from the certificate",
            index);
        return binding;
    }

    /// <returns>The limit that its quantity meets, counting a minimum of 0.</returns>
    private Binding CheckIngredient(int index)
    {
        var (given, shown) = (_request.Ingredients[index], _analysis.Ingredients[index]);
        var quantity = _mix.Quantities[index];
        var met = BindingOf(model.QuantityLimits(index), quantity);
        var worth = model.Weigh(index, _prices) + _batchPrice;
        var reducedCost = (Exact.Of(given.Cost) * _perPrice) - worth;
        Require(AllowsPrice(met, reducedCost), "ingredients[{0}] shows that a better recipe may exist", index);
        Require(
            Exact.IsNearest(response.Quantities[index], quantity, _mix.Denominator)
                && Exact.IsNearest(response.Shares[index], quantity, _mix.Sum.Sign == 0 ? Exact.One : _mix.Sum),
            "the quantity or share of ingredients[{0}] differs from the certificate",
            index);

        var binding = met == Binding.Min && given.MinQuantity == 0 ? Binding.Unspecified : met;
        double? limit =
            binding == Binding.Unspecified ? null : binding == Binding.Max ? given.MaxQuantity : given.MinQuantity;
        Require(
            shown.Binding == binding && Holds(shown.LimitRange, limit) && Holds(shown.CostRange, given.Cost)
                && Exact.IsNearest(shown.ReducedCost, reducedCost, _perPrice)
                && shown.HasEntryCost == (met == Binding.Min)
                && (!shown.HasEntryCost || Exact.IsNearest(shown.EntryCost, worth, _perPrice)),
            "the analysis of ingredients[{0}] differs from the certificate",
            index);
        return met;
    }
}
