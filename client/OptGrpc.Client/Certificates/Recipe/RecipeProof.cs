using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Checks a recipe's outcome, and that the answer's numbers are those of its proof.</summary>
internal static class RecipeProof
{
    public static void Check(SolveRecipeRequest request, SolveRecipeResponse response)
    {
        request = Widening.Apply(request);
        LinearModel model = RecipeModel.Of(request);
        RequireOutcome(response.Outcome, response.Cost, response.Conflict, response.Unbounded);
        if (response.Conflict is { } conflict)
        {
            CheckConflict(model, request, conflict);
            SearchClaims.RequireUnused(response.Search);
        }
        else if (response.Unbounded is { } ray)
        {
            int count = model.Variables.Count;
            RayProof.Check(model, Fractions.Read(ray.Start, count), Fractions.Read(ray.Direction, count));
            SearchClaims.RequireUnused(response.Search);
        }
        else
        {
            Ratio? total = response.Cost is null ? null : CheckPlan(model, request, response);
            SearchClaims.Check(model.HasChoices ? model : null, response.Outcome, response.Search, total);
        }
    }

    private static void CheckConflict(LinearModel model, SolveRecipeRequest request, RecipeConflict conflict)
    {
        WeightedLimit Read(ConflictingLimit stated)
        {
            bool isOfIngredient = stated.Limit is RecipeLimit.IngredientMin or RecipeLimit.IngredientMax;
            bool isOfNutrient = stated.Limit is RecipeLimit.NutrientMin or RecipeLimit.NutrientMax;
            Require(isOfIngredient || (isOfNutrient && stated.Index < request.Nutrients.Count), UnknownLimit);
            bool isMax = stated.Limit is RecipeLimit.NutrientMax or RecipeLimit.IngredientMax;
            return new(isOfIngredient, stated.Index, isMax, Exact.Parse(stated.Multiplier));
        }

        var ofBatch = Exact.Parse(conflict.BatchMultiplier);
        Require(request.HasBatch || ofBatch.Sign == 0, "the conflict relies on a batch, and there is none");
        var proof = new FarkasProof(model, [.. conflict.Limits.Select(Read)], isNonNegative: _ => true)
        {
            Equation = request.HasBatch ? new(IsOfVariable: false, model.Rows.Count - 1, IsMax: false, ofBatch) : null,
        };
        Exact bound = proof.CheckContradiction();
        int count = model.Variables.Count;
        proof.CheckIrreducible(
            request.Detail,
            place => conflict.Limits[place].RecipeWithout is { } mix ? Fractions.Read(mix, count) : null);

        // A 1.1 server gives none.
        if (conflict.Shortfall is not null)
        {
            proof.CheckShortfall(conflict.Shortfall, bound, RecipeModel.Batch(request));
        }
    }

    private static Ratio CheckPlan(LinearModel model, SolveRecipeRequest request, SolveRecipeResponse response)
    {
        Require(response.Analysis?.Certificate is not null, NoCertificate);
        var (analysis, certificate) = (response.Analysis, response.Analysis.Certificate);
        var (nutrients, ingredients) = (request.Nutrients.Count, request.Ingredients.Count);
        var plan = new FeasiblePlan(model, Fractions.Read(certificate.Quantities, ingredients));
        Require(
            request.HasBatch || Exact.Parse(certificate.BatchPriceNumerator).Sign == 0,
            "the certificate prices a batch, and there is none");
        var prices = Fractions.Read(
            certificate.PriceNumerators.Concat(request.HasBatch ? [certificate.BatchPriceNumerator] : []),
            certificate.PriceDenominator,
            model.Rows.Count);
        Fractions reducedCosts = ComplementarySlackness.Check(model, plan, prices);
        Require(
            response.Levels.Count == nutrients && analysis.Nutrients.Count == nutrients
                && response.Quantities.Count == ingredients && response.Shares.Count == ingredients
                && analysis.Ingredients.Count == ingredients,
            "the answer does not cover every ingredient and nutrient");

        Exact batch = RecipeModel.Batch(request);
        foreach ((int index, NutrientSensitivity shown) in analysis.Nutrients.Index())
        {
            Nutrient given = request.Nutrients[index];
            Require(
                Exact.IsNearest(response.Levels[index], plan.Levels[index], plan.Levels.Denominator * batch)
                    && shown.Binding == plan.RowBindings[index]
                    && Exact.IsNearest(shown.ShadowPrice, prices[index] * batch, prices.Denominator)
                    && Holds(shown.LimitRange, LimitMet(shown.Binding, given.Min, given.Max), request.SkipRanges),
                Differs,
                model.RowField,
                index);
        }

        Exact sum = Exact.Sum(plan.Values.Numerators);
        foreach ((int index, RecipeIngredientSensitivity shown) in analysis.Ingredients.Index())
        {
            var (given, met) = (request.Ingredients[index], plan.VariableBindings[index]);
            double? limit = given.Integer
                ? response.Quantities[index]
                : LimitMet(shown.Binding, given.MinQuantity, given.MaxQuantity);
            Exact entryCost = (model.Variables[index].Objective * prices.Denominator) - reducedCosts[index];
            Require(
                plan.Values.IsShownAs(index, response.Quantities[index])
                    && Exact.IsNearest(response.Shares[index], plan.Values[index], sum.Sign == 0 ? Exact.One : sum)
                    && shown.Binding == (met == Binding.Min && given.MinQuantity == 0 ? Binding.Unspecified : met)
                    && reducedCosts.IsShownAs(index, shown.ReducedCost) && shown.HasEntryCost == (met == Binding.Min)
                    && (!shown.HasEntryCost || Exact.IsNearest(shown.EntryCost, entryCost, prices.Denominator))
                    && Holds(shown.LimitRange, limit, request.SkipRanges)
                    && Holds(shown.CostRange, given.Cost, request.SkipRanges),
                Differs,
                model.VariableField,
                index);
        }

        Require(analysis.Degenerate == plan.IsDegenerate, "the answer misstates whether the recipe is degenerate");
        return ComplementarySlackness.CheckTotal(
            model, plan.Values, response.Cost, response.CostBounds, hasExactText: false);
    }
}
