using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Linear;

/// <summary>Seeded models with free variables, ranged rows and every outcome turning up now and then.</summary>
internal static class RandomModels
{
    public static SolveLinearRequest Awkward(Random random, int largest) => Of(
        random,
        (random.Next(largest + 1), random.Next(largest + 1), random.Next(2) == 0 ? 1 : random.NextDouble()),
        Numbers.SometimesZero(random, Numbers.SometimesNegative(random, Numbers.Awkward(random))),
        Numbers.SometimesZero(random, Numbers.SometimesNegative(random, Numbers.Awkward(random))),
        Numbers.SometimesZero(random, Numbers.SometimesNegative(random, Numbers.Awkward(random))));

    /// <summary>Numbers with so many digits that hardly any plan is degenerate.</summary>
    public static SolveLinearRequest Everyday(Random random, int constraints, int variables, double fill)
    {
        double Draw() => random.Next(1_000, 100_000) / 1000.0 * (random.Next(4) == 0 ? -1 : 1);
        return Of(random, (constraints, variables, fill), Draw, Draw, Draw);
    }

    /// <summary>The limits lie at or around a hidden plan, though a few may be drawn freely.</summary>
    public static SolveLinearRequest Of(
        Random random,
        (int Constraints, int Variables, double Fill) size,
        Func<double> coefficient,
        Func<double> objective,
        Func<double> value)
    {
        var request = new SolveLinearRequest { Maximize = random.Next(2) == 0 };
        request.Offset = random.Next(3) == 0 ? objective() : 0;
        double[] hidden = [.. Enumerable.Range(0, size.Variables).Select(_ => value())];
        double boxedShare = random.Next(4) / 3.0;
        double strayShare = random.Next(3) == 0 ? 2.0 / (size.Constraints + 2) : 0;
        foreach (double planned in hidden)
        {
            var (min, max) = LimitsAround(random, planned, value, isBoxed: random.NextDouble() < boxedShare);
            var variable = new LinearVariable { Objective = objective() };
            variable.Free = min is null && (planned < 0 || random.Next(2) == 0);
            request.Variables.Add(variable.Within(min, max));
        }

        for (int row = 0; row < size.Constraints; row++)
        {
            int[] listed = [.. Enumerable.Range(0, size.Variables).Where(_ => random.NextDouble() < size.Fill)];
            random.Shuffle(listed);
            var constraint = new LinearConstraint { Coefficients = { listed.Select(_ => coefficient()) } };
            constraint.Variables.Add(listed.Length == size.Variables ? [] : listed);
            double level = constraint.Terms().Sum(term => term.Coefficient * hidden[term.Variable]);
            bool isStray = random.NextDouble() < strayShare || !double.IsFinite(level);
            var (min, max) = LimitsAround(random, isStray ? coefficient() : level, value, isBoxed: false);
            request.Constraints.Add(random.Next(200) == 0 ? constraint.Within(max, min) : constraint.Within(min, max));
        }

        return request;
    }

    public static IEnumerable<(int Variable, double Coefficient)> Terms(this LinearConstraint constraint) =>
        constraint.Coefficients.Select(
            (coefficient, term) => (constraint.Variables.Count == 0 ? term : constraint.Variables[term], coefficient));

    public static (double Min, double Max) Limits(this LinearVariable variable) => (
        variable.Free ? double.NegativeInfinity : variable.Min,
        variable.HasMax ? variable.Max : double.PositiveInfinity);

    public static (double Min, double Max) Limits(this LinearConstraint constraint) => (
        constraint.HasMin ? constraint.Min : double.NegativeInfinity,
        constraint.HasMax ? constraint.Max : double.PositiveInfinity);

    private static (double? Min, double? Max) LimitsAround(Random random, double level, Func<double> draw, bool isBoxed)
    {
        double Near(int sign) =>
            level + (random.Next(4) == 0 ? 0 : sign * Math.Abs(draw())) is var limit && double.IsFinite(limit)
                ? limit
                : level;
        return (isBoxed ? 2 : random.Next(10)) switch
        {
            0 => (null, null),
            1 => (level, level),
            < 4 => (Near(-1), Near(1)),
            < 7 => (Near(-1), null),
            _ => (null, Near(1)),
        };
    }

    private static T Within<T>(this T limited, double? min, double? max)
        where T : Google.Protobuf.IMessage
    {
        foreach (var (field, limit) in new[] { ("min", min), ("max", max) }.Where(each => each.Item2 is not null))
        {
            limited.Descriptor.FindFieldByName(field).Accessor.SetValue(limited, limit);
        }

        return limited;
    }
}
