using Google.Protobuf.Collections;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Checks a blend by complementary slackness, as <see cref="BlendCertificate"/> sets out.</summary>
/// <remarks>Quantities and prices are kept multiplied by their denominators, so nothing is ever divided.</remarks>
internal sealed class BlendProof(SolveBlendRequest request, SolveBlendResponse response)
{
    public void Check()
    {
        foreach (var blend in request.Blends)
        {
            RequireRow(Entries(blend).Count, blend.Ingredients, request.Ingredients.Count);
            Require(
                blend.MinQuantity >= 0 && Entries(blend).All(entry => entry >= 0)
                    && (blend.Amounts.Count == 0 || blend.Percentages.Count == 0)
                    && !(blend.HasMaxQuantity && blend.MaxQuantity < blend.MinQuantity),
                "the request is malformed");
        }

        if (response.Outcome == Outcome.Optimal)
        {
            CheckOptimum();
        }
        else
        {
            CheckCause();
        }
    }

    private static RepeatedField<double> Entries(Blend blend) =>
        blend.Amounts.Count > 0 ? blend.Amounts : blend.Percentages;

    private static IEnumerable<(int Ingredient, Exact Share)> Recipe(Blend blend) =>
        from part in Entries(blend).Index()
        where part.Item != 0
        let ingredient = blend.Ingredients.Count == 0 ? part.Index : blend.Ingredients[part.Index]
        select (ingredient, Exact.Of(part.Item) * (blend.Amounts.Count > 0 ? Exact.One : Exact.Percent));

    private static bool EarnsWithoutLimit(Blend blend) =>
        blend is { Profit: > 0, HasMaxQuantity: false } && !Recipe(blend).Any();

    private static (Exact[] Numerators, Exact Denominator) ReadFractions(
        RepeatedField<string> numerators, string denominator, int count)
    {
        var common = Exact.Parse(denominator);
        Require(numerators.Count == count && common.Sign > 0, "the certificate is incomplete");
        return ([.. numerators.Select(Exact.Parse)], common);
    }

    private bool Holds(Interval? range, double value) => range is null
        ? request.SkipRanges
        : (!range.HasLower || range.Lower <= value) && (!range.HasUpper || range.Upper >= value);

    private Exact[] Usage(Func<int, Exact> quantityOf)
    {
        var used = new Exact[request.Ingredients.Count];
        foreach (var (index, blend) in request.Blends.Index())
        {
            var quantity = quantityOf(index);
            foreach (var (ingredient, share) in quantity.Sign == 0 ? [] : Recipe(blend))
            {
                used[ingredient] += share * quantity;
            }
        }

        return used;
    }

    /// <summary>No recipe is negative, so the minimum quantities take less of everything than any other plan.</summary>
    private void CheckCause()
    {
        var required = Usage(index => Exact.Of(request.Blends[index].MinQuantity));
        var shortages = new SortedDictionary<int, List<int>>(Enumerable.Range(0, required.Length)
            .Where(index => !(required[index] <= Exact.Of(request.Ingredients[index].Stock)))
            .ToDictionary(index => index, _ => new List<int>()));
        foreach (var (index, blend) in request.Blends.Index().Where(each => each.Item.MinQuantity > 0))
        {
            foreach (var (ingredient, _) in Recipe(blend))
            {
                shortages.GetValueOrDefault(ingredient)?.Add(index);
            }
        }

        Require(
            response.Outcome == (shortages.Count > 0 ? Outcome.Infeasible : Outcome.Unbounded), "the outcome is wrong");
        bool IsTrue(StockShortage shortage) => required[shortage.Ingredient].IsShownAs(shortage.Required)
            && shortage.Blends.SequenceEqual(shortages[shortage.Ingredient]);
        var listed = response.Shortages.Select(shortage => shortage.Ingredient);
        Require(listed.SequenceEqual(shortages.Keys) && response.Shortages.All(IsTrue), "the shortages are misstated");

        var candidates = Enumerable.Range(0, shortages.Count == 0 ? request.Blends.Count : 0);
        int[] endless = [.. candidates.Where(index => EarnsWithoutLimit(request.Blends[index]))];
        Require(shortages.Count + endless.Length > 0, "the outcome is wrong");
        Require(response.UnboundedBlends.SequenceEqual(endless), "the unbounded blends are misstated");
    }

    private void CheckOptimum()
    {
        Require(response.Analysis?.Certificate is not null, NoCertificate);
        var (analysis, certificate) = (response.Analysis, response.Analysis.Certificate);
        var (quantities, perQuantity) =
            ReadFractions(certificate.QuantityNumerators, certificate.QuantityDenominator, request.Blends.Count);
        var (prices, perPrice) =
            ReadFractions(certificate.PriceNumerators, certificate.PriceDenominator, request.Ingredients.Count);
        Require(
            response.Quantities.Count == quantities.Length && analysis.Blends.Count == quantities.Length
                && analysis.Ingredients.Count == prices.Length,
            "the answer does not cover every blend and ingredient");

        var used = Usage(index => quantities[index]);
        int offTheirLimits = 0;
        foreach (var (index, shown) in analysis.Ingredients.Index())
        {
            double stock = request.Ingredients[index].Stock;
            var left = (Exact.Of(stock) * perQuantity) - used[index];
            Require(left.Sign >= 0, "the plan takes more of ingredients[{0}] than its stock", index);
            offTheirLimits += left.Sign;
            Require(
                prices[index].Sign == 0 || (prices[index].Sign > 0 && left.Sign == 0),
                "the price of ingredients[{0}] shows that a better plan may exist",
                index);
            Require(
                Exact.IsNearest(shown.Used, used[index], perQuantity) && Exact.IsNearest(shown.Left, left, perQuantity)
                    && Exact.IsNearest(shown.ShadowPrice, prices[index], perPrice) && Holds(shown.StockRange, stock),
                "the analysis of ingredients[{0}] differs from the certificate",
                index);
        }

        Exact profit = default;
        foreach (var (index, blend) in request.Blends.Index())
        {
            int aboveLeast = (quantities[index] - (Exact.Of(blend.MinQuantity) * perQuantity)).Sign;
            int belowMost = blend.HasMaxQuantity
                ? ((Exact.Of(blend.MaxQuantity) * perQuantity) - quantities[index]).Sign
                : 1;
            Require(aboveLeast >= 0 && belowMost >= 0, "quantities[{0}] is outside its limits", index);
            offTheirLimits += aboveLeast * belowMost;
            var priced = Exact.Sum(
                Recipe(blend)
                    .Where(part => prices[part.Ingredient].Sign != 0)
                    .Select(part => part.Share * prices[part.Ingredient]));
            var reducedCost = (Exact.Of(blend.Profit) * perPrice) - priced;
            Require(
                (reducedCost.Sign <= 0 || belowMost == 0) && (reducedCost.Sign >= 0 || aboveLeast == 0),
                "blends[{0}] shows that a better plan may exist",
                index);
            Require(
                Exact.IsNearest(response.Quantities[index], quantities[index], perQuantity),
                "quantities[{0}] differs from the certificate",
                index);
            Require(
                Exact.IsNearest(analysis.Blends[index].ReducedCost, reducedCost, perPrice)
                    && Holds(analysis.Blends[index].ProfitRange, blend.Profit),
                "the analysis of blends[{0}] differs from the certificate",
                index);
            profit += Exact.Of(blend.Profit) * quantities[index];
        }

        // A 1.0 server never sets the flag, so only a flag that is set can be wrong.
        Require(!analysis.Degenerate || offTheirLimits < prices.Length, "the plan is not degenerate");
        RequireTotal(response.Profit, profit, perQuantity, hasExactText: false);
        var bounds = response.ProfitBounds;
        Require(
            bounds is not null && (!bounds.HasLower || Exact.Of(bounds.Lower) * perQuantity <= profit)
                && (!bounds.HasUpper || Exact.Of(bounds.Upper) * perQuantity >= profit),
            "the profit bounds do not hold the profit");
    }
}
