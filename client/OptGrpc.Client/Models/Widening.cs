using OptGrpc.V1;

namespace OptGrpc.Client.Models;

/// <summary>Gives a copy of a request with its limits widened by its allowance, as common.proto defines it.</summary>
internal static class Widening
{
    private const long LeastWithTwelveDigits = 100_000_000_000;

    public static SolveLinearRequest Apply(SolveLinearRequest request)
    {
        double share = request.Allowance;
        if (share == 0)
        {
            return request;
        }

        PackedRow.RequireWellFormed(share is > 0 and <= 1);
        request = request.Clone();
        foreach (LinearVariable variable in request.Variables)
        {
            Widen(variable.Min, -share, 0, min => variable.Min = min);
            Widen(variable.Max, share, 0, max => variable.Max = max);
        }

        foreach (LinearConstraint row in request.Constraints)
        {
            double size = row.Coefficients.Select(SizeIfRounded).DefaultIfEmpty().Max();
            Widen(row.HasMin ? row.Min : null, -share, size, min => row.Min = min);
            Widen(row.HasMax ? row.Max : null, share, size, max => row.Max = max);
        }

        return request;
    }

    public static SolveRecipeRequest Apply(SolveRecipeRequest request)
    {
        double share = request.Allowance;
        if (share == 0)
        {
            return request;
        }

        PackedRow.RequireWellFormed(share is > 0 and <= 1);
        request = request.Clone();
        var sizes = new double[request.Nutrients.Count];
        foreach (RecipeIngredient one in request.Ingredients)
        {
            Widen(one.MinQuantity, -share, 0, min => one.MinQuantity = min);
            Widen(one.MaxQuantity, share, 0, max => one.MaxQuantity = max);
            foreach ((int nutrient, double content) in PackedRow.Entries(one.Contents, one.Nutrients, sizes.Length))
            {
                sizes[nutrient] = Math.Max(sizes[nutrient], SizeIfRounded(content));
            }
        }

        foreach ((Nutrient nutrient, double size) in request.Nutrients.Zip(sizes))
        {
            Widen(nutrient.HasMin ? nutrient.Min : null, -share, size, min => nutrient.Min = min);
            Widen(nutrient.HasMax ? nutrient.Max : null, share, size, max => nutrient.Max = max);
        }

        return request;
    }

    public static SolveBlendRequest Apply(SolveBlendRequest request)
    {
        double share = request.Allowance;
        if (share == 0)
        {
            return request;
        }

        PackedRow.RequireWellFormed(share is > 0 and <= 1);
        request = request.Clone();
        var sizes = new double[request.Ingredients.Count];
        foreach (Blend blend in request.Blends)
        {
            Widen(blend.MinQuantity, -share, 0, min => blend.MinQuantity = min);
            Widen(blend.MaxQuantity, share, 0, max => blend.MaxQuantity = max);
            foreach ((int ingredient, double part) in BlendModel.Parts(blend, sizes.Length))
            {
                double size = SizeIfRounded(part) / (blend.Amounts.Count > 0 ? 1 : 100);
                sizes[ingredient] = Math.Max(sizes[ingredient], size);
            }
        }

        foreach ((Ingredient ingredient, double size) in request.Ingredients.Zip(sizes))
        {
            Widen(ingredient.Stock, share, size, stock => ingredient.Stock = stock);
        }

        return request;
    }

    private static double SizeIfRounded(double value)
    {
        (long units, int scale) = Exact.ShortestDecimal(value);
        for (; scale > 0 && units % 10 == 0; scale--)
        {
            units /= 10;
        }

        return scale > 0 && Math.Abs(units) >= LeastWithTwelveDigits ? Math.Abs(value) : 0;
    }

    /// <param name="limit">Null for none. A variable's unset limit may be given as 0, which is never widened.</param>
    /// <param name="share">The allowance, negated for a minimum.</param>
    /// <param name="rowSize">The greatest magnitude among the rounded numbers of the limit's row, or 0.</param>
    /// <param name="set">Takes the new limit, if there is one.</param>
    private static void Widen(double? limit, double share, double rowSize, Action<double> set)
    {
        if (limit is { } given && (rowSize > 0 || SizeIfRounded(given) > 0)
            && given + (share * Math.Max(Math.Abs(given), rowSize)) is var widened && double.IsFinite(widened))
        {
            set(widened);
        }
    }
}
