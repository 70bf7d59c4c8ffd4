using System.Globalization;
using System.Numerics;
using OptGrpc.Proof.Tests.Problems;
using OptGrpc.Proof.Tests.Recipes;

namespace OptGrpc.Proof.Tests.Linear;

/// <summary>
/// Small problems with choices, each proved by the checker and compared with trying every choice in turn.
/// OPTGRPC_SOAK_CASES sets how many.
/// </summary>
public class EnumerationSoakTests
{
    [Fact]
    public void Linear_SmallIntegerModels_AgreeWithEnumeration()
    {
        var outcomes = new List<(Outcome, bool)>();
        Seeds.ForEach(Seeds.SoakCases, random =>
        {
            var request = RandomIntegerModels.Small(random);
            var response = Solve.Proven(request);

            int[] integers = [.. request.Variables.Index().Where(each => each.Item.Integer).Select(each => each.Index)];
            var totals = Choices(integers.Select(index => request.Variables[index].Limits())).Select(values =>
            {
                var fixedRequest = new SolveLinearRequest(request) { Detail = Detail.Total };
                foreach (var (index, value) in integers.Zip(values))
                {
                    fixedRequest.Variables[index] =
                        new() { Objective = request.Variables[index].Objective, Min = value, Max = value };
                }

                var answer = Solve.Plain(fixedRequest);
                return (answer.Outcome, answer.Objective?.Rounded);
            });

            AssertBest(totals, request.Maximize, response.Outcome, response.Objective);
            Assert.Equal(response.Search.Work, Solve.Plain(request).Search.Work);
            outcomes.Add((response.Outcome, response.Search.Proof is not null));
        });
        Assert.All(
            [
                (Outcome.Optimal, true), (Outcome.Infeasible, true),
                (Outcome.Infeasible, false), (Outcome.Unbounded, false),
            ],
            outcome => Assert.InRange(outcomes.Count(each => each == outcome), outcomes.Count / 300, outcomes.Count));
    }

    [Fact]
    public void Blend_FixedCostsAndWholeUnits_AgreeWithEnumeration() => Seeds.ForEach(Seeds.SoakCases / 5, random =>
    {
        var request = RandomIntegerModels.Blend(random);
        var response = Solve.Proven(request);

        var ranges = request.Blends.Select(blend => blend.Integer ? (blend.MinQuantity, blend.MaxQuantity) : (0, 1));
        var totals = Choices(ranges).Select(values =>
        {
            var (fixedRequest, paid) = (new SolveBlendRequest(request), 0m);
            foreach (var (blend, value) in fixedRequest.Blends.Zip(values))
            {
                paid += value > 0 ? (decimal)blend.FixedCost : 0;
                if (value == 0 && blend.MinQuantity > 0)
                {
                    return (Outcome.Infeasible, null);
                }

                if (blend.Integer || value == 0)
                {
                    blend.MinQuantity = blend.MaxQuantity = value;
                }

                (blend.Integer, blend.FixedCost) = (false, 0);
            }

            // One more blend pays the fixed costs, so that the total is rounded once.
            fixedRequest.Blends.Add(new Blend { Profit = -(double)paid, MinQuantity = 1, MaxQuantity = 1 });
            var answer = Solve.Plain(fixedRequest);
            return (answer.Outcome, answer.Profit?.Rounded);
        });

        AssertBest(totals, maximises: true, response.Outcome, response.Profit);
    });

    [Fact]
    public void Network_Choices_AgreeWithEnumeration() => Seeds.ForEach(Seeds.SoakCases / 5, random =>
    {
        var request = RandomIntegerModels.Network(random);
        var response = Solve.Proven(request);

        var places = request.Places.Select(place => (place.FixedCost > 0 ? 0.0 : 1, 1.0));
        var totals = Choices(request.Lanes.Select(_ => (0.0, 1.0)).Concat(places))
            .Select(open => SolveWithOpen(request, open));

        AssertBest(totals, maximises: false, response.Outcome, response.Cost);
    });

    [Fact]
    public void Recipe_WholeQuantities_AreProven() => Seeds.ForEach(Seeds.SoakCases / 5, random =>
    {
        var whole = Numbers.Whole(random, 9);
        var request = RandomRecipes.Of(
            random,
            (random.Next(4), random.Next(1, 5), 0.8),
            Numbers.Cents(random),
            Numbers.SometimesNegative(random, whole),
            whole);
        request.Search = new() { Work = 5000 };
        foreach (var (index, ingredient) in request.Ingredients.Index())
        {
            ingredient.Integer = index == 0 || random.Next(3) > 0;
        }

        var response = Solve.Proven(request);

        Assert.All(
            request.Ingredients.Zip(response.Quantities),
            each => Assert.True(!each.First.Integer || double.IsInteger(each.Second)));
    });

    private static (Outcome, string?) SolveWithOpen(SolveNetworkRequest request, double[] open)
    {
        var (closed, paid) = (new SolveNetworkRequest(request), 0m);
        foreach (var (index, lane) in closed.Lanes.Index())
        {
            paid += (decimal)(open[index] * lane.FixedCost);
            open[index] *= open[closed.Lanes.Count + lane.From];
            lane.FixedCost = 0;
            if (open[index] == 0)
            {
                lane.Capacity = 0;
            }
        }

        bool isAllowed = closed.Lanes.All(lane => !lane.HasCapacity || lane.MinQuantity <= lane.Capacity);
        foreach (var (index, place) in closed.Places.Index())
        {
            paid += (decimal)(open[closed.Lanes.Count + index] * place.FixedCost);
            place.Supply *= open[closed.Lanes.Count + index];
            int sources = closed.Lanes.Where((lane, each) => lane.To == index && open[each] > 0).Count();
            isAllowed &= place.MinSupply <= place.Supply && (!place.SingleSource || sources <= 1);
            (place.FixedCost, place.SingleSource) = (0, false);
        }

        var answer = isAllowed ? Solve.Plain(closed) : new() { Outcome = Outcome.Infeasible };
        decimal? total = answer.Cost is { } cost ? decimal.Parse(cost.Exact, CultureInfo.InvariantCulture) : null;
        return (answer.Outcome, (total + paid)?.ToString("F2", CultureInfo.InvariantCulture));
    }

    /// <summary>Every list of whole numbers within the ranges.</summary>
    private static IEnumerable<double[]> Choices(IEnumerable<(double Min, double Max)> ranges) => ranges.Aggregate(
        Enumerable.Repeat(Array.Empty<double>(), 1),
        (lists, range) =>
            from list in lists
            from step in Enumerable.Range(0, Math.Max(0, (int)(Math.Floor(range.Max) - Math.Ceiling(range.Min)) + 1))
            select (double[])[.. list, Math.Ceiling(range.Min) + step]);

    private static void AssertBest(
        IEnumerable<(Outcome Outcome, string? Rounded)> choices, bool maximises, Outcome outcome, Total? total)
    {
        var all = choices.ToList();
        var cents = all.Where(each => each.Rounded is not null).Select(each => Cents(each.Rounded!)).ToList();
        (Outcome, BigInteger?) expected = all.Exists(each => each.Outcome == Outcome.Unbounded)
            ? (Outcome.Unbounded, null)
            : cents.Count == 0 ? (Outcome.Infeasible, null) : (Outcome.Optimal, maximises ? cents.Max() : cents.Min());
        Assert.Equal(expected, (outcome, total is null ? null : Cents(total.Rounded)));
    }

    private static BigInteger Cents(string rounded) =>
        BigInteger.Parse(rounded.Replace(".", ""), CultureInfo.InvariantCulture);
}
