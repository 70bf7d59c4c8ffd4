using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Blend;

/// <summary>A product, what it takes and what it earns.</summary>
/// <param name="Profit">What one unit earns; may be negative.</param>
/// <param name="Percentages">
/// What 100 units take, each 0 or more: one per entry of <see cref="Ingredients"/>, or without those one per stock
/// of the problem. Empty for a blend that takes nothing, or that gives <see cref="Amounts"/>.
/// </param>
public readonly record struct BlendRecipe(double Profit, ReadOnlyMemory<double> Percentages)
{
    /// <summary>
    /// What one unit takes, in each ingredient's own unit and each 0 or more. Laid out as <see cref="Percentages"/>
    /// is, which must then be empty.
    /// </summary>
    public ReadOnlyMemory<double> Amounts { get; init; }

    /// <summary>The only ingredients it takes, counted from 0, none twice. Empty means all.</summary>
    public ReadOnlyMemory<int> Ingredients { get; init; }

    /// <summary>The least to make: 0 or more.</summary>
    public double MinQuantity { get; init; }

    /// <summary>The most to make, or null for no limit.</summary>
    public double? MaxQuantity { get; init; }

    /// <summary>Whether its quantity must be a whole number.</summary>
    public bool IsInteger { get; init; }

    /// <summary>Paid once if any of it is made: 0 or more.</summary>
    public double FixedCost { get; init; }

    /// <summary>The percentages or the amounts, whichever are given.</summary>
    internal ReadOnlySpan<double> Entries => Amounts.IsEmpty ? Percentages.Span : Amounts.Span;

    /// <summary>How many percent an entry of 1 stands for.</summary>
    internal double PercentPerEntry => Amounts.IsEmpty ? 1 : 100;

    /// <summary>The ingredients that it takes some of, and exactly how much one unit takes.</summary>
    internal IEnumerable<(int Ingredient, ExactDecimal Amount)> Parts()
    {
        for (int i = 0; i < Entries.Length; i++)
        {
            if (Entries[i] > 0)
            {
                var entry = ExactDecimal.Of(Entries[i]);
                int ingredient = Ingredients.IsEmpty ? i : Ingredients.Span[i];
                yield return (ingredient, Amounts.IsEmpty ? entry.Hundredth() : entry);
            }
        }
    }
}

/// <summary>A product mix to choose. Its arrays are read, never copied or changed.</summary>
/// <param name="stocks">How much there is of each ingredient: 0 or more.</param>
/// <param name="blends">What can be made. Every number must be finite.</param>
public sealed class BlendProblem(double[] stocks, BlendRecipe[] blends)
{
    /// <summary>
    /// With <see cref="Detail.Analysis"/>, gives each range as the present value alone. The certificate does not need
    /// ranges, and on a large problem they take most of the time.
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
    public Action<BlendResult>? Progress { get; init; }

    internal double[] Stocks { get; } = stocks;

    internal BlendRecipe[] Blends { get; } = blends;

    internal BlendProblem With(double[] otherStocks, BlendRecipe[] otherBlends) =>
        new(otherStocks, otherBlends) { SkipRanges = SkipRanges, Search = Search, Host = Host, Progress = Progress };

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
            var entries = new FieldPath("blends", index, blend.Amounts.IsEmpty ? "percentages" : "amounts");
            var ingredients = entries with { Member = "ingredients" };
            var minimum = entries with { Member = "min_quantity" };
            if (!blend.Amounts.IsEmpty && !blend.Percentages.IsEmpty)
            {
                faults.Add(entries, $"is given beside percentages; expected only one of the two");
            }

            faults.CheckQuantities(entries, blend.Entries);
            faults.CheckNumber(entries with { Member = "profit" }, blend.Profit);
            faults.CheckRow(entries, blend.Entries.Length, ingredients, blend.Ingredients.Span, Stocks.Length);
            faults.CheckQuantity(entries with { Member = "fixed_cost" }, blend.FixedCost);
            faults.CheckQuantity(minimum, blend.MinQuantity);
            if (blend.MaxQuantity is { } maximum)
            {
                faults.CheckQuantity(entries with { Member = "max_quantity" }, maximum);
                if (maximum >= 0 && blend.MinQuantity > maximum)
                {
                    faults.Add(minimum, $"is {blend.MinQuantity}; expected at most max_quantity, which is {maximum}");
                }
            }
        }

        faults.CheckShare(new("allowance"), Allowance);
        Search?.Validate(ref faults);
        faults.ThrowIfAny();
    }
}
