using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Checks a blend's outcome, and that the answer's numbers are those of its proof.</summary>
internal static class BlendProof
{
    public static void Check(SolveBlendRequest request, SolveBlendResponse response)
    {
        request = Widening.Apply(request);
        LinearModel model = BlendModel.WithoutFixedCosts(request);
        if (response.Outcome == Outcome.Unbounded || response is { Outcome: Outcome.Infeasible, Shortages: not [] })
        {
            CheckCause(model, request, response);
            SearchClaims.RequireUnused(response.Search);
            return;
        }

        RequireOutcome(response.Outcome, response.Profit, conflict: null, ray: null);
        Ratio? total = response.Profit is null ? null : CheckPlan(model, request, response);

        // The model's limit on such a blend is not true.
        Require(
            response.Search?.Bound is null || !request.Blends.Any(BlendModel.EarnsWithoutLimit),
            "a blend earns without limit");
        bool hasChoices = request.Blends.Any(blend => blend.Integer || blend.FixedCost > 0);
        SearchClaims.Check(
            hasChoices ? BlendModel.WithFixedCosts(request) : null, response.Outcome, response.Search, total);
    }

    /// <summary>No recipe is negative, so the minimum quantities take less of everything than any other plan.</summary>
    private static void CheckCause(LinearModel model, SolveBlendRequest request, SolveBlendResponse response)
    {
        Exact[] minimums = [.. request.Blends.Select(blend => Exact.Of(blend.MinQuantity))];
        Exact[] required = model.Levels(minimums);
        int[] lacking = [.. Enumerable.Range(0, required.Length)
            .Where(index => !(required[index] <= Exact.Of(request.Ingredients[index].Stock)))];
        bool IsTrue(StockShortage shortage) => required[shortage.Ingredient].IsShownAs(shortage.Required)
            && shortage.Blends.SequenceEqual(
                model.Rows[shortage.Ingredient].Terms.Select(term => term.Variable).Where(i => minimums[i].Sign > 0));
        Require(
            response.Shortages.Select(one => one.Ingredient).SequenceEqual(lacking) && response.Shortages.All(IsTrue),
            "the shortages are misstated");

        int[] endless = [.. Enumerable.Range(0, lacking is [] ? minimums.Length : 0)
            .Where(index => BlendModel.EarnsWithoutLimit(request.Blends[index]))];
        Require(response.UnboundedBlends.SequenceEqual(endless), "the unbounded blends are misstated");
        Require(
            (response.Outcome, lacking, endless) is (Outcome.Infeasible, not [], _) or (Outcome.Unbounded, _, not []),
            "the outcome is wrong");
        if (response.Outcome == Outcome.Unbounded)
        {
            // Some plan must exist in whole units too.
            Exact[] least = [.. minimums.Select((min, i) => request.Blends[i].Integer ? Exact.Ceiling(min, 1) : min)];
            _ = new FeasiblePlan(model, new(least, Exact.One));
        }
    }

    /// <summary>Closes each blend with a fixed cost that is not made, and takes the others' from the profit.</summary>
    private static void PayFixedCosts(LinearModel model, SolveBlendRequest request, FeasiblePlan plan, Total? shown)
    {
        foreach ((int index, Blend blend) in request.Blends.Index().Where(each => each.Item.FixedCost > 0))
        {
            if (plan.Values[index].Sign > 0)
            {
                model.Offset -= Exact.Of(blend.FixedCost);
            }
            else
            {
                plan.VariableBindings[index] = Binding.Both;
            }
        }

        if (shown is not null || request.Blends.Any(blend => blend.FixedCost > 0))
        {
            RequireTotal(shown, -model.Offset, Exact.One, hasExactText: shown is { Exact: not "" });
        }
    }

    private static Ratio CheckPlan(LinearModel model, SolveBlendRequest request, SolveBlendResponse response)
    {
        Require(response.Analysis?.Certificate is not null, NoCertificate);
        var (analysis, certificate) = (response.Analysis, response.Analysis.Certificate);
        var (blends, ingredients) = (request.Blends.Count, request.Ingredients.Count);
        var quantities = Fractions.Read(certificate.QuantityNumerators, certificate.QuantityDenominator, blends);
        var prices = Fractions.Read(certificate.PriceNumerators, certificate.PriceDenominator, ingredients);
        var plan = new FeasiblePlan(model, quantities);
        PayFixedCosts(model, request, plan, response.FixedCost);
        Fractions reducedCosts = ComplementarySlackness.Check(model, plan, prices);
        Require(
            response.Quantities.Count == blends && analysis.Blends.Count == blends
                && analysis.Ingredients.Count == ingredients,
            "the answer does not cover every blend and ingredient");
        foreach ((int index, IngredientSensitivity shown) in analysis.Ingredients.Index())
        {
            double stock = request.Ingredients[index].Stock;
            Exact left = (Exact.Of(stock) * quantities.Denominator) - plan.Levels[index];
            Require(
                plan.Levels.IsShownAs(index, shown.Used) && Exact.IsNearest(shown.Left, left, quantities.Denominator)
                    && prices.IsShownAs(index, shown.ShadowPrice) && Holds(shown.StockRange, stock, request.SkipRanges),
                Differs,
                model.RowField,
                index);
        }

        foreach ((int index, BlendSensitivity shown) in analysis.Blends.Index())
        {
            Require(
                quantities.IsShownAs(index, response.Quantities[index])
                    && reducedCosts.IsShownAs(index, shown.ReducedCost)
                    && Holds(shown.ProfitRange, request.Blends[index].Profit, request.SkipRanges),
                Differs,
                model.VariableField,
                index);
        }

        // A 1.0 server never sets the flag, so only a flag that is set can be wrong.
        Require(!analysis.Degenerate || plan.IsDegenerate, "the plan is not degenerate");
        return ComplementarySlackness.CheckTotal(
            model, quantities, response.Profit, response.ProfitBounds, hasExactText: false);
    }
}
