using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using OptGrpc.Solvers.Blend;
using OptGrpc.Solvers.Recipe;

namespace OptGrpc.Benchmarks.Programs;

/// <summary>Seeded blends and recipes, and the Netlib problems that docs/performance.md credits.</summary>
internal static class ProgramShapes
{
    /// <summary>As many blends as ingredients, each of a few. With long digits, every number has 17.</summary>
    public static (double[] Stocks, BlendRecipe[] Blends) SparseBlend(int size, int parts, bool hasLongDigits = false)
    {
        var random = new Random(1);
        double Draw(int least, int most, double per) =>
            (random.Next(least, most + 1) / per) + (hasLongDigits ? random.NextDouble() : 0);
        int[] Choose() => [.. Enumerable.InfiniteSequence(0, 1).Select(_ => random.Next(size)).Distinct().Take(parts)];
        return (
            Many(size, () => Draw(100, 499, 1)),
            Many(size, () => new BlendRecipe(Draw(1, 999, 100), Many(parts, () => Draw(1, 399, 10)))
            {
                Ingredients = Choose(),
            }));
    }

    /// <summary>A few ingredients and many blends, of which the market takes at most 1 each.</summary>
    public static ProgramCase BoundedBlend(int ingredients, int blends)
    {
        var random = new Random(1);
        double[] Percentages() => Many<double>(ingredients, () => random.Next(1, 400));
        return ProgramCase.Of(
            Many<double>(ingredients, () => random.Next(100, 500) * blends / 500),
            Many(blends, () => new BlendRecipe(random.Next(1, 1000) / 100.0, Percentages()) { MaxQuantity = 1 }));
    }

    /// <summary>
    /// A batch of 1000. Contents have three digits and a quarter are 0, nutrients' scales span five orders of
    /// magnitude, half the ingredients have a maximum, and the limits lie within a fifth of a hidden recipe's levels.
    /// </summary>
    public static ProgramCase Feed(Random random, int ingredients, int nutrients, int duplicates = 0)
    {
        static double Round(double value) =>
            double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        double Between(double least, double most) => least + ((most - least) * random.NextDouble());
        double Content(double scale) => random.Next(4) == 0 ? 0 : Round(scale * Math.Exp(Between(-2, 2)));

        double[] scales = Many(nutrients, () => Math.Pow(10, Between(-2, 3)));
        double[] weights = Many(ingredients, random.NextDouble);
        double[] hidden = Array.ConvertAll(weights, weight => weight / weights.Sum());
        var available = Array.ConvertAll(hidden, share =>
            new RecipeIngredient(random.Next(5, 301) / 100.0, Array.ConvertAll(scales, Content))
            {
                MaxQuantity = random.Next(2) == 0 ? Math.Max(Math.Ceiling(1000 * share), random.Next(50, 401)) : null,
            });
        Nutrient Limits(int nutrient)
        {
            double level = available.Zip(hidden, (each, share) => each.Contents.Span[nutrient] * share).Sum();
            double sort = random.NextDouble();
            return new(
                sort < 0.85 ? Round(level * Between(0.8, 0.98)) : null,
                sort > 0.5 ? Round(level * Between(1.02, 1.2)) : null);
        }

        RecipeIngredient[] offered = [.. available, .. available[..duplicates]];
        return ProgramCase.Of([.. Enumerable.Range(0, nutrients).Select(Limits)], offered, batch: 1000);
    }

    /// <summary>From 10 to 30 whole products, from 3 to 8 resources that each allow some tens of units.</summary>
    public static ProgramCase ProductMix(Random random)
    {
        int resources = random.Next(3, 9);
        return ProgramCase.Of(
            Many<double>(resources, () => random.Next(200, 1000)),
            Many(random.Next(10, 31), () =>
                new BlendRecipe(random.Next(1000, 10_000) / 100.0, Many(resources, () => 10.0 * random.Next(10, 200)))
                {
                    IsInteger = true,
                    MaxQuantity = random.Next(2) == 0 ? random.Next(5, 40) : null,
                }));
    }

    /// <summary>Each is a compressed batch item in a folder named netlib. There are none without public data.</summary>
    public static IEnumerable<(string Name, ProgramCase Case)> Netlib(bool skipsRanges = false) =>
        Environment.GetEnvironmentVariable("OPTGRPC_PUBLIC_DATA") is not { } folder
            ? []
            : Directory.EnumerateDirectories(folder, "netlib", SearchOption.AllDirectories)
                .SelectMany(netlib => Directory.EnumerateFiles(netlib, "*.json.gz"))
                .Order()
                .Select(path => ReadRecipe(path, skipsRanges));

    private static (string Name, ProgramCase Case) ReadRecipe(string path, bool skipsRanges)
    {
        static T[] List<T>(JsonNode? list, Func<JsonNode, T> read) =>
            [.. (list?.AsArray() ?? []).Select(each => read(each!))];

        using var file = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        var item = JsonNode.Parse(file)!;
        var nutrients =
            List(item["recipe"]!["nutrients"], each => new Nutrient((double?)each["min"], (double?)each["max"]));
        var ingredients = List(item["recipe"]!["ingredients"], each =>
            new RecipeIngredient((double?)each["cost"] ?? 0, List(each["contents"], content => (double)content))
            {
                Nutrients = List(each["nutrients"], index => (int)index),
                MinQuantity = (double?)each["minQuantity"] ?? 0,
                MaxQuantity = (double?)each["maxQuantity"],
            });
        return ((string)item["id"]!, ProgramCase.Of(nutrients, ingredients, batch: null, skipsRanges));
    }

    private static T[] Many<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];
}
