using InvalidProblemException = OptGrpc.Solvers.InvalidProblemException;

namespace OptGrpc.Proof.Tests.Recipes;

public class RecipeAnswerTests
{
    [Fact]
    public void Feed_GivesItsCostQuantitiesLevelsAndShares()
    {
        var response = Solve.Proven(RandomRecipes.Feed);

        Assert.Equal(("287.03", 287.02888196228537), (response.Cost.Rounded, response.Cost.Value));
        Assert.Equal([18, 1.2], response.Levels);
        Assert.Equal([696.4, 274.56, 29.04, 0], response.Quantities.Select(quantity => Math.Round(quantity, 2)));
        Assert.Equal([0.6964, 0.2746, 0.029, 0], response.Shares.Select(share => Math.Round(share, 4)));
        Assert.Equal([Binding.Min, Binding.Max], response.Analysis.Nutrients.Select(nutrient => nutrient.Binding));
    }

    [Fact]
    public void DetailTotal_LeavesOutThePlan()
    {
        var response = Solve.Plain(new SolveRecipeRequest(RandomRecipes.Feed) { Detail = Detail.Total });

        Assert.Equal("287.03", response.Cost.Rounded);
        Assert.Empty(response.Quantities.Concat(response.Levels).Concat(response.Shares));
    }

    [Theory]
    [InlineData("{}", "0.00")]
    [InlineData("""{"batch": 1, "ingredients": [{"cost": 1.005}]}""", "1.01")]
    [InlineData("""{"batch": 1, "ingredients": [{"cost": -1.005}]}""", "-1.01")]

    // In doubles 0.1 × 3 is over 0.3, and 0.1 + 0.2 is too.
    [InlineData(
        """{"batch": 3, "nutrients": [{"min": 0.1, "max": 0.1}], "ingredients": [{"cost": 1, "contents": [0.1]}]}""",
        "3.00")]
    [InlineData(
        """{"batch": 0.3, "ingredients": [{"cost": 10, "minQuantity": 0.1}, {"cost": 20, "minQuantity": 0.2}]}""",
        "5.00")]
    public void Cost_AtTheEdgeOfRounding_IsExact(string json, string rounded)
    {
        var request = SolveRecipeRequest.Parser.ParseJson(json);

        Assert.Equal((rounded, rounded), (Solve.Plain(request).Cost.Rounded, Solve.Proven(request).Cost.Rounded));
    }

    [Theory]
    [InlineData("""{"batch": 5}""", "There are no ingredients to make a batch of 5 from.")]
    [InlineData(
        """{"nutrients": [{"min": 2}]}""",
        "No recipe can have nutrient 1 at 2 or more. The most that nutrient 1 can be is 0, which is 2 too little.")]
    [InlineData(
        """
        {"batch": 10, "nutrients": [{"name": "fat", "max": 90}, {"name": "salt", "min": 3}],
         "ingredients": [{"name": "oats", "contents": [7, 0], "minQuantity": 1},
                         {"name": "brine", "contents": [0, 20], "maxQuantity": 1}]}
        """,
        "No batch of 10 can have \"salt\" at 3 or more and at most 1 of \"brine\". "
            + "Without any one of these limits, the others can be kept. "
            + "Within the others, the most that \"salt\" can be is 2, which is 1 too little.")]
    [InlineData(
        """{"nutrients": [{"max": -1}], "ingredients": [{"cost": -1}, {"contents": [1]}]}""",
        "No recipe can have nutrient 1 at -1 or less. The least that nutrient 1 can be is 0, which is 1 too much.")]
    [InlineData(
        """
        {"nutrients": [{"min": 0, "max": 0}],
         "ingredients": [{"name": "acid", "cost": -2, "contents": [1]}, {"name": "lye", "cost": 1, "contents": [-1]}]}
        """,
        "The cost has no floor: more of \"acid\" and \"lye\" together always lowers it, and breaks no limit.")]
    public void NoBestRecipe_IsExplainedInTheCallersNames(string json, string explanation) =>
        Assert.Equal(explanation, Solve.Proven(SolveRecipeRequest.Parser.ParseJson(json)).Explanation);

    [Theory]
    [InlineData("""{"batch": 0}""", "batch is 0; expected a finite number above 0, or none")]
    [InlineData("""{"batch": "NaN"}""", "batch is NaN; expected a finite number above 0, or none")]
    [InlineData("""{"nutrients": [{"max": "Infinity"}]}""", "nutrients[0].max is Infinity; expected a finite number")]
    [InlineData("""{"nutrients": [{"min": 2, "max": 1}]}""", "nutrients[0].min is 2; expected at most max, which is 1")]
    [InlineData("""{"ingredients": [{"cost": "NaN"}]}""", "ingredients[0].cost is NaN; expected a finite number")]
    [InlineData(
        """{"ingredients": [{"contents": [1]}]}""",
        "ingredients[0].contents has length 1; expected 0, one for each of the nutrients")]
    [InlineData(
        """{"nutrients": [{}], "ingredients": [{"contents": [1], "nutrients": [1]}]}""",
        "ingredients[0].nutrients[0] is 1; expected an index into the 1 nutrients, counted from 0")]
    [InlineData(
        """{"ingredients": [{"minQuantity": 2, "maxQuantity": 1}]}""",
        "ingredients[0].min_quantity is 2; expected at most max_quantity, which is 1")]
    [InlineData(
        """{"ingredients": [{"maxQuantity": -1}]}""",
        "ingredients[0].max_quantity is -1; expected a finite number, 0 or more")]
    public void MalformedRequest_NamesTheField(string json, string message) => Assert.Equal(
        message,
        Assert.Throws<InvalidProblemException>(() => Solve.Plain(SolveRecipeRequest.Parser.ParseJson(json))).Message);
}
