namespace OptGrpc.Solvers.Recipe;

/// <summary>The limits on one nutrient's level. Either may be negative, and they may be equal.</summary>
/// <param name="Min">The least level, or null for no limit.</param>
/// <param name="Max">The greatest level, or null for no limit.</param>
public readonly record struct Nutrient(double? Min = null, double? Max = null);

/// <summary>Something that can go into a recipe.</summary>
/// <param name="Cost">What one unit costs; may be negative.</param>
/// <param name="Contents">
/// What one unit holds, each of any sign: one per entry of <see cref="Nutrients"/>, or without those one per nutrient
/// of the problem. Empty for an ingredient that holds nothing.
/// </param>
public readonly record struct RecipeIngredient(double Cost, ReadOnlyMemory<double> Contents)
{
    /// <summary>The only nutrients it holds, counted from 0, none twice. Empty means all.</summary>
    public ReadOnlyMemory<int> Nutrients { get; init; }

    /// <summary>The least to use: 0 or more.</summary>
    public double MinQuantity { get; init; }

    /// <summary>The most to use, or null for no limit.</summary>
    public double? MaxQuantity { get; init; }

    /// <summary>Whether its quantity must be a whole number.</summary>
    public bool IsInteger { get; init; }
}

/// <summary>A least-cost recipe to find. Its arrays are read, never changed.</summary>
/// <param name="nutrients">The specification.</param>
/// <param name="ingredients">What can go in. Every number must be finite.</param>
public sealed class RecipeProblem(Nutrient[] nutrients, RecipeIngredient[] ingredients)
{
    /// <summary>
    /// What the quantities sum to: more than 0. A nutrient's level is then the mix's average content. With null the
    /// quantities may have any sum, and a level is the total content.
    /// </summary>
    public double? Batch { get; init; }

    /// <summary>
    /// With <see cref="Detail.Analysis"/>, leaves out every range. The certificate does not need them, and on a large
    /// problem they take most of the time.
    /// </summary>
    public bool SkipRanges { get; init; }

    /// <summary>
    /// By what share of its size, from 0 to 1, a limit may be missed if it or its row holds a number with a fraction
    /// and 12 or more digits. The size is the greatest magnitude among the limit and those numbers. With null no
    /// limit is missed, and the result says whether it depends on rounding.
    /// </summary>
    public double? Allowance { get; init; }

    /// <summary>When to stop searching, if there are choices. Null for when the answer is proven.</summary>
    public SearchLimits? Search { get; init; }

    /// <summary>What the calling program allows this solve. Null for no limits.</summary>
    public HostLimits? Host { get; init; }

    /// <summary>Is given a search's best answer so far, a few times a second, on the solver's thread.</summary>
    public Action<RecipeResult>? Progress { get; init; }

    internal Nutrient[] Nutrients { get; } = nutrients;

    internal RecipeIngredient[] Ingredients { get; } = ingredients;

    internal void Validate(CancellationToken cancellation)
    {
        var faults = default(FaultList);
        for (int index = 0; index < Nutrients.Length && !faults.IsFull; index++)
        {
            var (min, max) = Nutrients[index];
            faults.CheckNumber(new("nutrients", index, "min"), min ?? 0);
            faults.CheckNumber(new("nutrients", index, "max"), max ?? 0);
            if (min > max && double.IsFinite(min.Value) && double.IsFinite(max.Value))
            {
                faults.Add(new("nutrients", index, "min"), $"is {min}; expected at most max, which is {max}");
            }
        }

        for (int index = 0; index < Ingredients.Length && !faults.IsFull; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            CheckIngredient(ref faults, index);
        }

        if (Batch is { } batch && !(batch > 0 && double.IsFinite(batch)))
        {
            faults.Add(new("batch"), $"is {batch}; expected a finite number above 0, or none");
        }

        faults.CheckShare(new("allowance"), Allowance);
        Search?.Validate(ref faults);
        faults.ThrowIfAny();
    }

    private void CheckIngredient(ref FaultList faults, int index)
    {
        ref readonly var ingredient = ref Ingredients[index];
        var contents = new FieldPath("ingredients", index, "contents");
        var listed = contents with { Member = "nutrients" };
        var minimum = contents with { Member = "min_quantity" };
        faults.CheckNumbers(contents, ingredient.Contents.Span);
        faults.CheckNumber(contents with { Member = "cost" }, ingredient.Cost);
        faults.CheckRow(contents, ingredient.Contents.Length, listed, ingredient.Nutrients.Span, Nutrients.Length);
        faults.CheckQuantity(minimum, ingredient.MinQuantity);
        if (ingredient.MaxQuantity is { } maximum)
        {
            faults.CheckQuantity(contents with { Member = "max_quantity" }, maximum);
            if (maximum >= 0 && ingredient.MinQuantity > maximum)
            {
                faults.Add(minimum, $"is {ingredient.MinQuantity}; expected at most max_quantity, which is {maximum}");
            }
        }
    }
}
