using System.Globalization;

namespace OptGrpc.Proof.Tests.Linear;

/// <summary>Shares that a spreadsheet worked out, beside the same problems in whole numbers.</summary>
public class AllowanceTests
{
    private static readonly double[] Specification = [30, 25, 25, 20];

    [Theory, InlineData("G12"), InlineData("G15"), InlineData("R")]
    public void Alloys_WithAnAllowance_CostWhatTheirUnroundedTwinsDo_AndSayWhenItMatters(string format)
    {
        int dependent = 0;
        Seeds.ForEach(40, random =>
        {
            var (rounded, twin) = Alloy(random, format);
            var (asWritten, expected) = (Solve.Proven(rounded), Solve.Proven(twin));

            var allowed = Solve.Proven(new SolveRecipeRequest(rounded) { Allowance = 1e-9 });

            Assert.Equal(expected.Outcome, allowed.Outcome);
            Assert.Equal(expected.Objective?.Value ?? 0, allowed.Cost?.Value ?? 0, 0.01);
            bool differs =
                asWritten.Outcome != allowed.Outcome || asWritten.Cost?.Value > 1.000001 * allowed.Cost?.Value;
            Assert.Equal((differs, false), (asWritten.DependsOnRounding, allowed.DependsOnRounding));
            Assert.Equal(differs, Solve.Plain(rounded).DependsOnRounding);
            dependent += differs ? 1 : 0;
        });
        Assert.InRange(dependent, 10, 40);
    }

    [Theory]
    [InlineData(0.333333333333333, "", "380.00", true)]
    [InlineData(0.333333333333333, """, "allowance": 1e-9""", "285.00", false)]
    [InlineData(0.333333333333333, """, "allowance": 0""", "380.00", false)]
    [InlineData(0.33333333333, """, "allowance": 1e-9""", "380.00", false)]
    public void AThirdOfACrateAShift_NeedsThreeShifts_OnlyIfItIsRoundedAndAllowedFor(
        double rate, string allowance, string total, bool depends)
    {
        var request = SolveLinearRequest.Parser.ParseJson($$"""
            {"variables": [{"objective": 95, "integer": true}], "constraints": [{"min": 1}]{{allowance}}}
            """);
        request.Constraints[0].Coefficients.Add(rate);

        var response = Solve.Proven(request);

        Assert.Equal((total, depends), (response.Objective.Rounded, response.DependsOnRounding));
    }

    [Fact]
    public void Blend_OrdersThatARoundedShareJustPutsOutOfStock_AreMetWithAnAllowance()
    {
        var request = SolveBlendRequest.Parser.ParseJson("""
            {"ingredients": [{"stock": 2}],
             "blends": [{"percentages": [66.6666666666667], "profit": 5, "minQuantity": 3}]}
            """);

        var asWritten = Solve.Proven(request);

        Assert.Equal((Outcome.Infeasible, true), (asWritten.Outcome, asWritten.DependsOnRounding));
        Assert.Equal("15.00", Solve.Proven(new SolveBlendRequest(request) { Allowance = 1e-9 }).Profit.Rounded);
    }

    /// <summary>The twin's variables count each scrap's whole assay, so that it needs no shares.</summary>
    private static (SolveRecipeRequest Rounded, SolveLinearRequest Twin) Alloy(Random random, string format)
    {
        var (rounded, twin) = (new SolveRecipeRequest { Batch = 1000 }, new SolveLinearRequest());
        rounded.Nutrients.Add(Specification.Select(share => new Nutrient { Min = share, Max = share }));
        twin.Constraints.Add(Specification.Select(each => new LinearConstraint { Min = 10 * each, Max = 10 * each }));
        for (int scrap = 0; scrap < 12; scrap++)
        {
            int[] assay = [.. Specification.Select(_ => random.Next(8, 60))];
            int cost = random.Next(1, 10);
            double Share(int part) => double.Parse(
                (100.0 * part / assay.Sum()).ToString(format, CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture);
            rounded.Ingredients.Add(new RecipeIngredient { Cost = cost, Contents = { assay.Select(Share) } });
            twin.Variables.Add(new LinearVariable { Objective = cost * assay.Sum() });
            foreach (var (constraint, part) in twin.Constraints.Zip(assay))
            {
                constraint.Coefficients.Add(part);
            }
        }

        return (rounded, twin);
    }
}
