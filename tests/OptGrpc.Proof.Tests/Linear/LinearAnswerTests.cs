using OptGrpc.Hosting.Kinds.Linear;
using OptGrpc.Hosting.Kinds.Recipe;

namespace OptGrpc.Proof.Tests.Linear;

/// <summary>What a linear model's answer says, beyond what the checker proves.</summary>
public class LinearAnswerTests
{
    [Theory]
    [InlineData(
        """{"variables": [{"name": "x", "min": 3, "max": 1}]}""",
        "No plan can have \"x\" at 3 or more and \"x\" at 1 or less. Without any one of these limits, the others can "
            + "be kept. Within the others, the most that \"x\" can be is 1, which is 2 too little.")]
    [InlineData(
        """{"variables": [{"max": -5}]}""",
        "No plan can have variable 1 at -5 or less. The least that variable 1 can be is 0, which is 5 too much.")]
    [InlineData(
        """
        {"variables": [{"name": "loan", "free": true, "objective": 1}, {"name": "cash"}],
         "constraints": [{"coefficients": [1, 1], "min": 0}]}
        """,
        "The objective has no least value: less of \"loan\" with more of \"cash\", in the right proportions, always "
            + "lowers it, and breaks no limit.")]
    [InlineData(
        """{"variables": [{"integer": true, "min": 0.2, "max": 0.8}]}""",
        "The limits do not conflict by themselves, but no plan keeps them in whole units.")]
    public void NoBestPlan_IsExplainedInTheCallersNames(string json, string explanation) =>
        Assert.Equal(explanation, Solve.Proven(SolveLinearRequest.Parser.ParseJson(json)).Explanation);

    [Fact]
    public void Shortfall_IsJustWhatMakesTheConflictsLimitsHold()
    {
        int conflicts = 0;
        Seeds.ForEach(300, random =>
        {
            var request = RandomModels.Everyday(random, 6, 4, fill: 0.7);

            // A share of a shortfall that is only rounding noise could not move a limit.
            if (Solve.Plain(request).Conflict is { Shortfall.Amount: > 1e-6 } conflict)
            {
                conflicts++;
                Assert.Equal(Outcome.Infeasible, SolveConflictMovedBy(request, conflict, 0.999));
                Assert.Equal(Outcome.Optimal, SolveConflictMovedBy(request, conflict, 1.001));
            }
        });
        Assert.InRange(conflicts, 20, 300);
    }

    [Fact]
    public void PricesAndRanges_HoldWhenTheInputMovesWithinThem() => Seeds.ForEach(60, random =>
    {
        var request = RandomModels.Everyday(random, 5, 6, fill: 0.7);
        var response = Solve.Proven(request);
        static double Within(Interval range, double present) =>
            range.HasUpper ? (present + range.Upper) / 2 : present + 100;
        foreach (var (index, variable) in response.Analysis?.Variables.Index() ?? [])
        {
            var moved = request.Clone();
            moved.Variables[index].Objective = Within(variable.ObjectiveRange, request.Variables[index].Objective);
            double rise = moved.Variables[index].Objective - request.Variables[index].Objective;
            AssertMoves(moved, rise * response.Values[index]);
        }

        foreach (var (index, row) in response.Analysis?.Constraints.Index() ?? [])
        {
            if (row.Binding == Binding.Max)
            {
                var moved = request.Clone();
                moved.Constraints[index].Max = Within(row.LimitRange, request.Constraints[index].Max);
                AssertMoves(moved, (moved.Constraints[index].Max - request.Constraints[index].Max) * row.ShadowPrice);
            }
        }

        void AssertMoves(SolveLinearRequest moved, double change) => Assert.Equal(
            response.Objective.Value + change, Solve.Plain(moved).Objective.Value, 1e-6 * (1 + Math.Abs(change)));
    });

    [Fact]
    public void LongConflict_IsProven_AndSaysThatItMayBeReducible()
    {
        var request = Store(periods: 1500, kept: 1);
        request.Constraints[^1].Min = request.Constraints[^1].Max = 1e5;

        var response = Solve.Proven(request);

        Assert.True(response.Conflict.Reducible);
        Assert.Contains("Not all of these limits may be needed", response.Explanation);
    }

    [Fact]
    public void LongChainOfLosses_IsSettledInDoubles_AndItsExactValuesStopAtTheHostsMemory()
    {
        var request = Store(periods: 1500, kept: 0.9999451);
        var small = new Solvers.HostLimits { TryUseMemory = bytes => bytes < 4 << 20 };

        Assert.Equal("", LinearKind.Solve(request, new(default, small)).Objective.Exact);
        request.Detail = Detail.Analysis;
        Assert.Throws<InsufficientMemoryException>(() => LinearKind.Solve(request, new(default, small)));
    }

    [Theory, InlineData(45), InlineData(90)]
    public void KleeAndMintysCube_EndsAtItsLastCorner(int size)
    {
        var indexes = Enumerable.Range(0, size);
        var request = new SolveLinearRequest { Maximize = true };
        request.Variables.Add(indexes.Select(j => new LinearVariable { Objective = Math.Pow(2, size - 1 - j) }));
        request.Constraints.Add(indexes.Select(i => new LinearConstraint
        {
            Coefficients = { indexes.Select(j => j < i ? Math.Pow(2, i - j + 1) : i == j ? 1 : 0) },
            Max = Math.Pow(5, i + 1),
        }));

        Assert.Equal(Math.Pow(5, size), Solve.Proven(request).Objective.Value);
    }

    [Fact]
    public void StandInsForNoLimit_LeaveTheTotalToDoubles()
    {
        var (request, random) = (new SolveLinearRequest(), new Random(1));
        double Draw() => random.Next(100, 9999) / 100.0;
        request.Variables.Add(
            Enumerable.Range(0, 200).Select(_ => new LinearVariable { Objective = Draw(), Max = 1e30 }));
        request.Constraints.Add(Enumerable.Range(0, 10).Select(_ => new LinearConstraint
        {
            Coefficients = { request.Variables.Select(_ => Draw()) },
            Min = Draw(),
            Max = 1e30,
        }));

        var plain = Solve.Plain(request).Objective;

        Assert.Equal((Solve.Proven(request).Objective.Rounded, ""), (plain.Rounded, plain.Exact));
    }

    [Fact]
    public void Measure_FullRecipeOfWidelySpreadNumbers_CountsTheirDigits()
    {
        var (request, random) = (new SolveRecipeRequest(), new Random(1));
        request.Nutrients.Add(Enumerable.Range(0, 990).Select(_ => new Nutrient { Min = 1 }));
        request.Ingredients.Add(request.Nutrients.Select(_ => new RecipeIngredient
        {
            Contents = { request.Nutrients.Select(_ => Math.ScaleB(1, random.Next(-1000, 1000))) },
        }));

        Assert.InRange(RecipeKind.Measure(request).MemoryBytes, 1L << 30, 8L << 30);
    }

    /// <summary>Solves with only the conflict's limits, and the missed one eased by a share of its shortfall.</summary>
    private static Outcome SolveConflictMovedBy(SolveLinearRequest request, LinearConflict conflict, double share)
    {
        var alone = new SolveLinearRequest();
        alone.Variables.Add(request.Variables.Select(each => new LinearVariable { Free = each.Limits().Min != 0 }));
        foreach (var (place, limit) in conflict.Limits.Index())
        {
            bool isRow = limit.Limit is LinearLimit.ConstraintMin or LinearLimit.ConstraintMax;
            var (min, max) =
                isRow ? request.Constraints[limit.Index].Limits() : request.Variables[limit.Index].Limits();
            var terms = isRow ? request.Constraints[limit.Index].Terms() : [(limit.Index, 1)];
            var row = new LinearConstraint();
            row.Variables.Add(terms.Select(term => term.Variable));
            row.Coefficients.Add(terms.Select(term => term.Coefficient));
            double relief = place == conflict.Shortfall.Limit ? share * conflict.Shortfall.Amount : 0;
            alone.Constraints.Add(limit.Limit is LinearLimit.ConstraintMin or LinearLimit.VariableMin
                ? new LinearConstraint(row) { Min = min - relief }
                : new LinearConstraint(row) { Max = max + relief });
        }

        return Solve.Plain(alone).Outcome;
    }

    /// <summary>Each period has bought + kept × earlier stock − stock = demand, and prices rise throughout.</summary>
    private static SolveLinearRequest Store(int periods, double kept)
    {
        var request = new SolveLinearRequest();
        for (int period = 0; period < periods; period++)
        {
            request.Variables.Add([new() { Objective = 10 + period, Max = 40 }, new()]);
            var row = new LinearConstraint { Min = 7 + (period % 5), Max = 7 + (period % 5) };
            row.Variables.Add(new[] { 2 * period, (2 * period) + 1, (2 * period) - 1 }[..(period == 0 ? 2 : 3)]);
            row.Coefficients.Add(new[] { 1, -1, kept }[..row.Variables.Count]);
            request.Constraints.Add(row);
        }

        return request;
    }
}
