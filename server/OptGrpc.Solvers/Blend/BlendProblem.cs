namespace OptGrpc.Solvers.Blend;

/// <summary>A product, what it takes and what it earns.</summary>
/// <param name="Profit">What one unit earns; may be negative.</param>
/// <param name="Percentages">
/// What 100 units take, each 0 or more: one per entry of <see cref="Ingredients"/>, or without those one per stock
/// of the problem. Empty for a blend that takes nothing.
/// </param>
public readonly record struct BlendRecipe(double Profit, ReadOnlyMemory<double> Percentages)
{
    /// <summary>The only ingredients it takes, counted from 0, none twice. Empty means all.</summary>
    public ReadOnlyMemory<int> Ingredients { get; init; }

    /// <summary>The least to make: 0 or more.</summary>
    public double MinQuantity { get; init; }

    /// <summary>The most to make, or null for no limit.</summary>
    public double? MaxQuantity { get; init; }

    /// <summary>The ingredients that it takes some of.</summary>
    internal IEnumerable<(int Ingredient, double Percentage)> Parts()
    {
        for (int i = 0; i < Percentages.Length; i++)
        {
            if (Percentages.Span[i] is > 0 and var percentage)
            {
                yield return (Ingredients.IsEmpty ? i : Ingredients.Span[i], percentage);
            }
        }
    }
}

/// <summary>A product mix to choose. Its arrays are read, never copied or changed.</summary>
/// <param name="stocks">How much there is of each ingredient: 0 or more.</param>
/// <param name="blends">What can be made. Every number must be finite.</param>
public sealed class BlendProblem(double[] stocks, BlendRecipe[] blends)
{
    internal double[] Stocks { get; } = stocks;

    internal BlendRecipe[] Blends { get; } = blends;

    internal void Validate(CancellationToken cancellation)
    {
        var faults = default(FaultList);
        for (int index = 0; index < Stocks.Length && !faults.IsFull; index++)
        {
            faults.CheckQuantity(new("ingredients", index, "stock"), Stocks[index]);
        }

        for (int index = 0; index < Blends.Length && !faults.IsFull; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var blend = ref Blends[index];
            var percentages = new FieldPath("blends", index, "percentages");
            var ingredients = percentages with { Member = "ingredients" };
            var minimum = percentages with { Member = "min_quantity" };
            faults.CheckQuantities(percentages, blend.Percentages.Span);
            faults.CheckNumber(percentages with { Member = "profit" }, blend.Profit);
            faults.CheckRow(percentages, blend.Percentages.Length, ingredients, blend.Ingredients.Span, Stocks.Length);
            faults.CheckQuantity(minimum, blend.MinQuantity);
            if (blend.MaxQuantity is { } maximum)
            {
                faults.CheckQuantity(percentages with { Member = "max_quantity" }, maximum);
                if (maximum >= 0 && blend.MinQuantity > maximum)
                {
                    faults.Add(minimum, $"is {blend.MinQuantity}; expected at most max_quantity, which is {maximum}");
                }
            }
        }

        faults.ThrowIfAny();
    }
}
