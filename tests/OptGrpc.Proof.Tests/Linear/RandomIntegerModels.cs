using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Linear;

/// <summary>Seeded problems with whole units and yes/no choices.</summary>
internal static class RandomIntegerModels
{
    /// <summary>At most four integer variables of a few values each, with awkward numbers and big-M rows.</summary>
    public static SolveLinearRequest Small(Random random)
    {
        Func<double> Signed() =>
            Numbers.SometimesZero(random, Numbers.SometimesNegative(random, Numbers.Awkward(random)));
        var request = RandomModels.Of(
            random, (random.Next(5), random.Next(1, 7), 0.8), Signed(), Signed(), () => random.Next(-4, 9) / 2.0);
        int count = random.Next(1, Math.Min(4, request.Variables.Count) + 1);
        foreach (var variable in request.Variables.Take(count))
        {
            double min = variable.Free ? -2 : variable.Min;
            variable.Max = Math.Min(variable.HasMax ? variable.Max : 9, min + 3);
            (variable.Min, variable.Free, variable.Integer) = (min, false, true);
        }

        for (int other = count; other < request.Variables.Count && random.Next(3) > 0; other++)
        {
            double bigM = Math.Pow(10, random.Next(1, 13));
            request.Constraints.Add(new LinearConstraint
            {
                Variables = { other, random.Next(count) },
                Coefficients = { random.Next(2) == 0 ? 1 : -1, random.Next(2) == 0 ? bigM : -bigM },
                Max = random.Next(2) * bigM,
            });
        }

        return request;
    }

    /// <summary>Too large to enumerate, and hard enough to need cuts: knapsacks, fixed charges and equations.</summary>
    public static SolveLinearRequest Hard(Random random, int choices)
    {
        var request = new SolveLinearRequest { Maximize = true };
        bool isMixed = random.Next(2) == 0;
        for (int choice = 0; choice < choices; choice++)
        {
            double worth = random.Next(5000, 9000) / 100.0;
            var variable = new LinearVariable { Objective = isMixed ? -worth / 4 : worth, Integer = true };
            request.Variables.Add(random.Next(5) == 0 ? variable : new(variable) { Max = 1 });
        }

        for (int choice = 0; isMixed && choice < choices; choice++)
        {
            request.Variables.Add(new LinearVariable { Objective = random.Next(50, 90) });
            request.Constraints.Add(new LinearConstraint
            {
                Variables = { choices + choice, choice },
                Coefficients = { 1, -random.Next(3, 12) / 7.0 },
                Max = 0,
            });
        }

        for (int row = 0; row < 6; row++)
        {
            var uses = request.Variables.Select(_ => random.Next(4) == 0 ? 0 : random.Next(100, 999) / 10.0).ToList();
            request.Constraints.Add(new LinearConstraint { Coefficients = { uses }, Max = Math.Round(uses.Sum() / 3) });
        }

        return request;
    }

    /// <summary>An integer blend has a maximum of a few units.</summary>
    public static SolveBlendRequest Blend(Random random)
    {
        var (request, cents) = (new SolveBlendRequest(), Numbers.SometimesZero(random, Numbers.Cents(random)));
        request.Ingredients.Add(Many(random.Next(3), () => new Ingredient { Stock = Math.Round(3 * cents(), 2) }));
        request.Blends.Add(Many(random.Next(1, 5), () =>
        {
            var blend = new Blend { Profit = Math.Round(cents() - 2, 2) };
            blend.MinQuantity = random.Next(4) == 0 ? random.Next(4) / 2.0 : 0;
            bool isInPercent = random.Next(2) == 0;
            (isInPercent ? blend.Percentages : blend.Amounts)
                .Add(request.Ingredients.Select(_ => isInPercent ? Math.Round(50 * cents()) : cents()));
            blend.Integer = random.Next(2) == 0;
            blend.FixedCost = !blend.Integer || random.Next(2) == 0 ? random.Next(1, 10) : 0;
            if (blend.Integer || random.Next(3) == 0)
            {
                blend.MaxQuantity = blend.MinQuantity + (random.Next(7) / 2.0);
            }

            return blend;
        }));
        return request;
    }

    /// <summary>Any lanes among a few places. One whose cost is negative has a capacity.</summary>
    public static SolveNetworkRequest Network(Random random)
    {
        double Sometimes(int odds, int most) => random.Next(odds) == 0 ? random.Next(1, most) : 0;
        var request = new SolveNetworkRequest();
        request.Places.Add(Many(random.Next(2, 5), () =>
        {
            var place = new NetworkPlace { Supply = Sometimes(2, 40), Demand = Sometimes(2, 12) / 2 };
            (place.MinSupply, place.SupplyCost) = (Math.Min(place.Supply, Sometimes(8, 4)), Sometimes(2, 5));
            (place.FixedCost, place.SingleSource) = (Sometimes(3, 30), random.Next(4) == 0);
            place = random.Next(2) == 0 ? place : new(place) { ShortageCost = random.Next(-2, 30) };
            return random.Next(4) > 0 ? place : new(place) { Throughput = random.Next(12) };
        }));
        request.Lanes.Add(Many(random.Next(1, 6), () =>
        {
            int count = request.Places.Count;
            var lane = new NetworkLane { From = random.Next(count), To = random.Next(count) };
            (lane.Cost, lane.FixedCost, lane.MinQuantity) = (random.Next(-3, 9), Sometimes(2, 20), Sometimes(9, 3));
            return lane.Cost >= 0 && random.Next(2) == 0 ? lane : new(lane) { Capacity = random.Next(2, 30) };
        }));
        request.Lanes[0].FixedCost += 0.25;
        return request;
    }

    private static T[] Many<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];
}
