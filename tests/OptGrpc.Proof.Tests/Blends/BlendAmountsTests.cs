using OptGrpc.Client;
using OptGrpc.Proof.Tests.Problems;
using OptGrpc.Solvers;

namespace OptGrpc.Proof.Tests.Blends;

public class BlendAmountsTests
{
    [Fact]
    public void Amounts_OfAnyOfTheBlends_GiveTheAnswerOfTheSamePercentages() => Seeds.ForEach(200, random =>
    {
        var inPercent = RandomProblems.EverydayBlend(random, random.Next(1, 12), random.Next(1, 12));
        var mixed = inPercent.Clone();
        foreach (var blend in mixed.Blends.Where(_ => random.Next(3) > 0))
        {
            blend.Amounts.Add(blend.Percentages.Select(percentage => (double)((decimal)percentage / 100)));
            blend.Percentages.Clear();
        }

        var expected = Solve.Proven(inPercent);
        Assert.Equal(expected.Profit, Solve.Proven(mixed).Profit);
        Assert.Equal(expected.Profit?.Rounded, Solve.Plain(mixed).Profit?.Rounded);
    });

    [Theory]
    [InlineData(0.07)] // Times 100 it is 7.000000000000001 in doubles.
    [InlineData(1e307)] // Times 100 it overflows.
    [InlineData(double.Epsilon)]
    public void Amounts_OnAHalfCentTie_AreExact(double amount)
    {
        var request = new SolveBlendRequest
        {
            Ingredients = { new Ingredient { Stock = amount } },
            Blends = { new Blend { Amounts = { amount }, Profit = 1.005 } },
        };

        Assert.Equal(("1.01", "1.01"), (Solve.Plain(request).Profit.Rounded, Solve.Proven(request).Profit.Rounded));
    }

    [Theory]
    [InlineData("""{"amounts": [1, -2]}""", "blends[0].amounts[1] is -2; expected a finite number, 0 or more")]
    [InlineData("""{"amounts": [1]}""", "blends[0].amounts has length 1; expected 2, one for each of the ingredients")]
    [InlineData(
        """{"amounts": [1, 2], "percentages": [1, 2]}""",
        "blends[0].amounts is given beside percentages; expected only one of the two")]
    public void Amounts_Malformed_AreNamedByTheirPath(string blend, string message)
    {
        var request = SolveBlendRequest.Parser.ParseJson($$"""{"ingredients": [{}, {}], "blends": [{{blend}}]}""");

        Assert.Equal(message, Assert.Throws<InvalidProblemException>(() => Solve.Plain(request)).Message);
    }

    [Fact]
    public void Check_AnswerThatReadAmountsAsPercent_IsRejected()
    {
        var request = Samples.Blend;
        var response = Solve.Proven(request);
        request.Blends[0].Amounts.Add(request.Blends[0].Percentages);
        request.Blends[0].Percentages.Clear();

        Assert.False(CertificateChecker.Check(request, response).IsProven);
    }
}
