using System.Globalization;
using System.Numerics;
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
    };

    public static SolveBlendResponse Solve(SolveBlendRequest request, CancellationToken cancellation)
    {
        var result = Solver.BlendSolver.Solve(ToProblem(request), request.Detail.ToSolver(), cancellation);
        var response = new SolveBlendResponse { Outcome = result.Outcome.ToMessage() };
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

        response.Profit = result.Profit.ToMessage();
        response.ProfitBounds = ToMessage(result.ProfitBounds);
        response.Quantities.Add(result.Quantities);
        response.Analysis =
            result.Analysis is null ? null : ToMessage(result.Analysis, request.SkipRanges, cancellation);
        return response;
    }

    public static ProblemSize Measure(SolveBlendRequest request)
    {
        double rows = request.Ingredients.Count, columns = request.Blends.Count;
        double parts = 0;
        for (int blend = 0; blend < request.Blends.Count; blend++)
        {
            parts += request.Blends[blend].Percentages.Count + request.Blends[blend].Amounts.Count;
        }

        // The tableau is dense however sparse the recipes. Any problem may need the exact finish, which keeps the
        // recipes as integers and two inverses of a square of at most the shorter side.
        double cells = (rows + 4) * (Math.Min(columns, rows + 128) + 3), side = Math.Min(rows, columns);
        double work = 2000 + (100 * (rows + columns)) + (10 * parts) + (cells * (3 + (side / 10)));

        // Exact values grow with the size of that square. An analysis holds each as text too, twice over.
        double digits = rows + columns > NumberSpread.FewEntries ? Digits(request, side) : 0;
        double numberBytes = digits * (request.Detail == Detail.Analysis ? 4 : 0.5);
        return ProblemSize.Of(
            work: request.Detail == Detail.Analysis ? 100 * work : work,
            memoryBytes: (8 * cells) + (16 * side * side) + (64 * parts) + ((400 + numberBytes) * (rows + columns)));
    }

    private static double Digits(SolveBlendRequest request, double side)
    {
        NumberSpread entries = default, others = default;
        foreach (var blend in request.Blends)
        {
            entries.Include(blend.Percentages);
            entries.Include(blend.Amounts);
            others.Include(blend.Profit);
            others.Include(blend.MinQuantity);
            others.Include(blend.MaxQuantity);
        }

        foreach (var ingredient in request.Ingredients)
        {
            others.Include(ingredient.Stock);
        }

        return (side * (entries.Digits + 2)) + others.Digits;
    }

    private static Solver.BlendProblem ToProblem(SolveBlendRequest request) => new(
        request.Ingredients.ToArray(ingredient => ingredient.Stock),
        request.Blends.ToArray(blend => new Solver.BlendRecipe(blend.Profit, blend.Percentages.AsMemory())
        {
            Amounts = blend.Amounts.AsMemory(),
            Ingredients = blend.Ingredients.AsMemory(),
            MinQuantity = blend.MinQuantity,
            MaxQuantity = blend.HasMaxQuantity ? blend.MaxQuantity : null,
        }))
    {
        SkipRanges = request.SkipRanges,
    };

    private static BlendAnalysis ToMessage(Solver.BlendAnalysis analysis, bool skipRanges, CancellationToken cancellation)
    {
        static string Digits(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

        var certificate = new BlendCertificate
        {
            QuantityDenominator = Digits(analysis.ExactQuantities.Denominator),
            PriceDenominator = Digits(analysis.ExactPrices.Denominator),
        };
        certificate.QuantityNumerators.Fill(analysis.ExactQuantities.Numerators, Digits, cancellation);
        certificate.PriceNumerators.Fill(analysis.ExactPrices.Numerators, Digits, cancellation);

        var message = new BlendAnalysis { Certificate = certificate, Degenerate = analysis.Degenerate };
        message.Ingredients.Fill(
            analysis.Ingredients,
            each => new()
            {
                Used = each.Used,
                Left = each.Left,
                ShadowPrice = each.ShadowPrice,
                StockRange = skipRanges ? null : ToMessage(each.StockRange),
            },
            cancellation);
        message.Blends.Fill(
            analysis.Blends,
            each => new()
            {
                ReducedCost = each.ReducedCost,
                ProfitRange = skipRanges ? null : ToMessage(each.ProfitRange),
            },
            cancellation);
        return message;
    }

    private static Interval ToMessage(Solver.Interval interval)
    {
        var message = new Interval();
        if (!double.IsNegativeInfinity(interval.Lower))
        {
            message.Lower = interval.Lower;
        }

        if (!double.IsPositiveInfinity(interval.Upper))
        {
            message.Upper = interval.Upper;
        }

        return message;
    }
}
