using System.Globalization;
using System.IO.Compression;
using Google.OrTools.LinearSolver;
using OptGrpc.Proof.Tests.Oracles;

namespace OptGrpc.Proof.Tests.Recipes;

/// <summary>Recipes beside GLOP's answers and published ones.</summary>
public class RecipeOracleTests
{
    [Theory]
    [InlineData(300, 8, 12, 0.8)]
    [InlineData(20, 40, 120, 0.7)]
    [InlineData(4, 250, 400, 0.015)] // Enough rows for the sparse factors.
    [InlineData(3, 760, 900, 0.003)] // And for the gradient guess.
    public void Recipe_EverydayProblems_AgreeWithOrTools(int cases, int nutrients, int ingredients, double fill) =>
        Seeds.ForEach(cases, random =>
    {
        var request = RandomRecipes.Everyday(random, nutrients, ingredients, fill);
        request.SkipRanges = true;
        Loosen(request);

        var (plain, proven) = (Solve.Plain(request), Solve.Proven(request));

        double? expected = Glop(request);
        Assert.Equal((expected is not null, proven.Cost?.Rounded), (plain.Cost is not null, plain.Cost?.Rounded));
        Assert.Equal(expected ?? 0, plain.Cost?.Value ?? 0, 1e-7 * Math.Abs(expected ?? 0));
    });

    [PublicDataFact]
    public void Recipe_TextbookProblems_MatchTheirOptima()
    {
        var optima = ReadOptima("textbook-optima.txt");
        string[] items = [.. File.ReadLines(PublicPath("textbook.jsonl")).Where(line => line.Contains("\"recipe\""))];

        Assert.Equal(6, items.Length);
        Assert.All(items, item => AssertOptimum(item, optima, skipsRanges: false));
    }

    [PublicDataFact]
    public void Recipe_NetlibProblems_MatchTheirOptima()
    {
        var optima = ReadOptima("netlib/optima.txt");

        Assert.Equal(30, optima.Count);
        Assert.All(optima.Keys, name =>
        {
            using var file =
                new GZipStream(File.OpenRead(PublicPath($"netlib/{name}.json.gz")), CompressionMode.Decompress);
            AssertOptimum(new StreamReader(file).ReadToEnd(), optima, skipsRanges: true);
        });
    }

    private static string PublicPath(string name) => Path.Combine(PublicDataFactAttribute.Folder!, name);

    private static Dictionary<string, double> ReadOptima(string name) => File.ReadLines(PublicPath(name))
        .Select(line => line.Split(' '))
        .ToDictionary(words => words[0], words => double.Parse(words[1], CultureInfo.InvariantCulture));

    private static void AssertOptimum(string json, Dictionary<string, double> optima, bool skipsRanges)
    {
        using var item = System.Text.Json.JsonDocument.Parse(json);
        var request = SolveRecipeRequest.Parser.ParseJson(item.RootElement.GetProperty("recipe").GetRawText());
        request.SkipRanges = skipsRanges;
        double optimum = optima[item.RootElement.GetProperty("id").GetString()!];

        PlanAssert.Near(optimum, Solve.Plain(request).Cost.Value);
        PlanAssert.Near(optimum, Solve.Proven(request).Cost.Value);
    }

    /// <summary>Leaves no problem feasible or infeasible by only a rounding, which GLOP could not tell apart.</summary>
    private static void Loosen(SolveRecipeRequest request)
    {
        foreach (var nutrient in request.Nutrients)
        {
            _ = nutrient.HasMin ? nutrient.Min -= 0.01 : nutrient.HasMax ? nutrient.Max += 0.01 : 0;
        }
    }

    /// <returns>Null when there is no best recipe.</returns>
    private static double? Glop(SolveRecipeRequest request)
    {
        using var solver = Solver.CreateSolver("GLOP");
        const double None = double.PositiveInfinity;
        double batch = request.HasBatch ? request.Batch : 1;
        var sum = request.HasBatch ? solver.MakeConstraint(batch, batch) : solver.MakeConstraint(-None, None);
        var totals = request.Nutrients
            .Select(each => solver.MakeConstraint(
                each.HasMin ? each.Min * batch : -None, each.HasMax ? each.Max * batch : None))
            .ToList();
        foreach (var ingredient in request.Ingredients)
        {
            double most = ingredient.HasMaxQuantity ? ingredient.MaxQuantity : None;
            var quantity = solver.MakeNumVar(ingredient.MinQuantity, most, "");
            solver.Objective().SetCoefficient(quantity, ingredient.Cost);
            sum.SetCoefficient(quantity, 1);
            foreach (var (nutrient, content) in ingredient.Parts())
            {
                totals[nutrient].SetCoefficient(quantity, content);
            }
        }

        return solver.Solve() == Solver.ResultStatus.OPTIMAL ? solver.Objective().Value() : null;
    }
}
