using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Recipes;

/// <summary>Seeded requests with every optional feature, and every outcome, turning up now and then.</summary>
internal static class RandomRecipes
{
    public static SolveRecipeRequest Feed => SolveRecipeRequest.Parser.ParseJson("""
        {"batch": 1000,
         "nutrients": [{"name": "protein", "min": 18}, {"name": "calcium", "min": 0.9, "max": 1.2}],
         "ingredients": [{"name": "maize", "cost": 0.22, "contents": [8.5, 0.02]},
                         {"name": "soya", "cost": 0.48, "contents": [44, 0.3], "minQuantity": 50, "maxQuantity": 400},
                         {"name": "limestone", "cost": 0.07, "contents": [38], "nutrients": [1]},
                         {"name": "fish meal", "cost": 1.4, "contents": [65, 4]}]}
        """);

    /// <summary>Numbers with so many digits that hardly any recipe is degenerate.</summary>
    public static SolveRecipeRequest Everyday(Random random, int nutrients, int ingredients, double fill = 0.8)
    {
        double Draw() => random.Next(1_000, 100_000) / 1000.0;
        return Of(
            random,
            (nutrients, ingredients, fill),
            Numbers.SometimesNegative(random, Draw),
            Numbers.SometimesNegative(random, Draw),
            Draw);
    }

    public static SolveRecipeRequest Awkward(Random random, int largest) => Of(
        random,
        (random.Next(largest + 1), random.Next(largest + 1), random.Next(2) == 0 ? 1 : random.NextDouble()),
        Numbers.SometimesZero(random, Numbers.SometimesNegative(random, Numbers.Awkward(random))),
        Numbers.SometimesNegative(random, Numbers.Awkward(random)),
        Numbers.SometimesZero(random, Numbers.Awkward(random)));

    /// <summary>The limits lie at or around the levels of a hidden recipe, though a few may be drawn freely.</summary>
    public static SolveRecipeRequest Of(
        Random random,
        (int Nutrients, int Ingredients, double Fill) size,
        Func<double> content,
        Func<double> cost,
        Func<double> quantity)
    {
        var request = new SolveRecipeRequest();
        double[] hidden = [.. Enumerable.Range(0, size.Ingredients).Select(_ => quantity())];
        double limited = random.Next(3) / 3.0;
        foreach (double used in hidden)
        {
            var ingredient = new RecipeIngredient { Cost = cost() };
            int[] held = [.. Enumerable.Range(0, size.Nutrients).Where(_ => random.NextDouble() < size.Fill)];
            random.Shuffle(held);
            ingredient.Nutrients.Add(held.Length == size.Nutrients ? [] : held);
            ingredient.Contents.Add(held.Select(_ => content()));
            ingredient.MinQuantity = random.NextDouble() < limited / 2 ? Math.Min(used, quantity()) : 0;
            if (random.NextDouble() < limited)
            {
                ingredient.MaxQuantity = Math.Max(random.Next(10) == 0 ? ingredient.MinQuantity : used, quantity());
            }

            request.Ingredients.Add(ingredient);
        }

        if (random.Next(2) == 0 && hidden.Sum() is > 0 and < double.PositiveInfinity)
        {
            request.Batch = hidden.Sum();
        }

        double freeShare = random.Next(3) == 0 ? 2.0 / (size.Nutrients + 2) : 0;
        foreach (var (level, _) in request.Levels(hidden, size.Nutrients))
        {
            bool isFree = random.NextDouble() < freeShare || !(Math.Abs(level) < 1e300);
            request.Nutrients.Add(LimitsAround(random, isFree ? content() : level));
        }

        return request;

        static Nutrient LimitsAround(Random random, double level)
        {
            double Margin() =>
                random.Next(4) == 0 || Math.Abs(level) > 1e300 ? 0 : Math.Abs(level) * random.Next(30) / 100;
            return random.Next(10) switch
            {
                0 => new(),
                1 => new() { Min = level, Max = level },
                < 4 => new() { Min = level - Margin(), Max = level + Margin() },
                < 8 => new() { Min = level - Margin() },
                _ => new() { Max = level + Margin() },
            };
        }
    }

    public static IEnumerable<(int Nutrient, double Content)> Parts(this RecipeIngredient ingredient) =>
        ingredient.Contents.Select(
            (content, part) => (ingredient.Nutrients.Count == 0 ? part : ingredient.Nutrients[part], content));

    /// <summary>Each nutrient's level in doubles, and the sum of its terms' magnitudes.</summary>
    public static (double Level, double Size)[] Levels(
        this SolveRecipeRequest request, IList<double> quantities, int count)
    {
        var levels = new (double Level, double Size)[count];
        foreach (var (ingredient, quantity) in request.Ingredients.Zip(quantities))
        {
            foreach (var (nutrient, content) in ingredient.Parts())
            {
                double term = content * quantity / (request.HasBatch ? request.Batch : 1);
                levels[nutrient] = (levels[nutrient].Level + term, levels[nutrient].Size + Math.Abs(term));
            }
        }

        return levels;
    }
}
