using OptGrpc.Hosting.Kinds.LinearProgramming;
using OptGrpc.V1;
using Solver = OptGrpc.Solvers.Blend;

namespace OptGrpc.Hosting.Kinds.Blend;

/// <summary>Takes a blend request to its solver, and the result back to the contract.</summary>
internal static class BlendKind
{
    public static IProblemKind Definition { get; } = new ProblemKind<SolveBlendRequest, SolveBlendResponse>
    {
        Name = "blend",
        UnaryMethod = "SolveBlend",
        ItemField = BatchItem.BlendFieldNumber,
        EntryLists =
        [
            new(SolveBlendRequest.IngredientsFieldNumber),
            new(SolveBlendRequest.BlendsFieldNumber, IndexField: V1.Blend.IngredientsFieldNumber),
        ],
        Parser = SolveBlendRequest.Parser,
        ToItem = request => new() { Blend = request },
        FromItem = item => item.Blend,
        ToResult = response => new() { Blend = response },
        FromResult = result => result.Blend,
        Outcome = response => response.Outcome,
        Measure = Measure,
        Solve = Solve,
        Sample = () => new()
        {
            Ingredients = { new Ingredient { Stock = 7 } },
            Blends = { new V1.Blend { Percentages = { 100 }, Profit = 1.5 } },
        },
    };

    public static SolveBlendResponse Solve(SolveBlendRequest request, SolveContext<SolveBlendResponse> context)
    {
        var result =
            Solver.BlendSolver.Solve(ToProblem(request, context), request.Detail.ToSolver(), context.Cancellation);
        return ToMessage(result, request, context.Cancellation);
    }

    public static ProblemSize Measure(SolveBlendRequest request)
    {
        var estimator = new Solvers.ProgramEstimator(request.Ingredients.Count, request.Blends.Count);
        foreach (var blend in request.Blends)
        {
            var entries = blend.Amounts.Count > 0 ? blend.Amounts : blend.Percentages;
            estimator.AddEntries(entries.AsSpan());
            estimator.AddNumber(blend.Profit);
            estimator.AddNumber(blend.MinQuantity);
            estimator.AddNumber(blend.MaxQuantity);
        }

        foreach (var ingredient in request.Ingredients)
        {
            estimator.AddNumber(ingredient.Stock);
        }

        return ProblemSize.Of(estimator.Estimate(request.Detail == Detail.Analysis, request.SkipRanges, isBlend: true))
            .WithSearch(request.Blends.Any(blend => blend.Integer || blend.FixedCost > 0));
    }

    private static SolveBlendResponse ToMessage(
        Solver.BlendResult result, SolveBlendRequest request, CancellationToken cancellation)
    {
        var response = new SolveBlendResponse
        {
            Outcome = result.Outcome.ToMessage(),
            FixedCost = result.FixedCost?.ToMessage(),
            Search = result.Search?.ToMessage(cancellation),
        };
        if (result.DependsOnRounding)
        {
            response.DependsOnRounding = true;
        }

        if (result.Profit is null)
        {
            response.UnboundedBlends.Add(result.UnboundedBlends);
            response.Shortages.Fill(
                result.Shortages,
                each => new() { Ingredient = each.Ingredient, Required = each.Required, Blends = { each.Blends } },
                cancellation);
            response.Explanation = BlendExplanation.Of(request, response);
            return response;
        }

        response.Explanation = SearchMapping.Explain(response.Search, response.Outcome, "in whole units");
        response.Profit = result.Profit.ToMessage();
        response.ProfitBounds = result.ProfitBounds.ToMessage();
        response.Quantities.Add(result.Quantities);
        response.Analysis =
            result.Analysis is null ? null : ToMessage(result.Analysis, request.SkipRanges, cancellation);
        return response;
    }

    private static Solver.BlendProblem ToProblem(
        SolveBlendRequest request, SolveContext<SolveBlendResponse> context) => new(
        request.Ingredients.ToArray(ingredient => ingredient.Stock),
        request.Blends.ToArray(blend => new Solver.BlendRecipe(blend.Profit, blend.Percentages.AsMemory())
        {
            Amounts = blend.Amounts.AsMemory(),
            Ingredients = blend.Ingredients.AsMemory(),
            MinQuantity = blend.MinQuantity,
            MaxQuantity = blend.HasMaxQuantity ? blend.MaxQuantity : null,
            IsInteger = blend.Integer,
            FixedCost = blend.FixedCost,
        }))
        {
            SkipRanges = request.SkipRanges,
            Allowance = request.HasAllowance ? request.Allowance : null,
            Search = request.Search?.ToSolver(),
            Host = context.Host,
            Progress = context.ProgressOf<Solver.BlendResult>(each => ToMessage(each, request, context.Cancellation)),
        };

    private static BlendAnalysis ToMessage(
        Solver.BlendAnalysis analysis, bool skipRanges, CancellationToken cancellation)
    {
        var certificate = new BlendCertificate
        {
            QuantityDenominator = analysis.ExactQuantities.Denominator.ToDigits(),
            PriceDenominator = analysis.ExactPrices.Denominator.ToDigits(),
        };
        certificate.QuantityNumerators.Fill(analysis.ExactQuantities.Numerators, ExactMapping.ToDigits, cancellation);
        certificate.PriceNumerators.Fill(analysis.ExactPrices.Numerators, ExactMapping.ToDigits, cancellation);

        var message = new BlendAnalysis { Certificate = certificate };
        if (analysis.IsDegenerate)
        {
            message.Degenerate = true;
        }

        message.Ingredients.Fill(
            analysis.Ingredients,
            each => new()
            {
                Used = each.Used,
                Left = each.Left,
                ShadowPrice = each.ShadowPrice,
                StockRange = skipRanges ? null : each.StockRange.ToMessage(),
            },
            cancellation);
        message.Blends.Fill(
            analysis.Blends,
            each => new()
            {
                ReducedCost = each.ReducedCost,
                ProfitRange = skipRanges ? null : each.ProfitRange.ToMessage(),
            },
            cancellation);
        return message;
    }
}
