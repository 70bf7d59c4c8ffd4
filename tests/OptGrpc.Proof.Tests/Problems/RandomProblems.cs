namespace OptGrpc.Proof.Tests.Problems;

/// <summary>Seeded requests with every optional feature turning up now and then.</summary>
internal static class RandomProblems
{
    public static SolveTransportRequest Transport(
        Random random, int rows, int columns, Func<double> quantity, Func<double> value)
    {
        var request = new SolveTransportRequest();
        double fill = Pick(random, 1, 1, 0.8, 0.4, 0.1);
        double limited = Pick(random, 0, 0, 0, 0.5, 1);
        for (int row = 0; row < rows; row++)
        {
            var source = new Source { Supply = quantity() };
            int count = ListColumns(random, columns, fill, source.Destinations);
            source.UnitValues.Add(Draw(count, value));
            source.Capacities.Add(Draw(random.NextDouble() < limited ? count : 0, quantity));
            request.Sources.Add(source);
        }

        // Demands that repeat the supplies make balanced and highly degenerate problems.
        bool mirrors = random.Next(3) == 0;
        double[] demands =
        [
            .. Enumerable.Range(0, columns)
                .Select(i => !mirrors ? quantity() : i < rows ? request.Sources[i].Supply : 0),
        ];
        random.Shuffle(demands);
        request.Destinations.Add(demands.Select(demand => new Destination { Demand = demand }));
        return request;
    }

    public static SolveTransportRequest AwkwardTransport(Random random, int largest)
    {
        var quantity = Numbers.SometimesZero(random, Numbers.Awkward(random));
        var value = Numbers.SometimesNegative(random, Numbers.Awkward(random));
        var request = Transport(random, random.Next(largest + 1), random.Next(largest + 1), quantity, value);
        request.Objective = (Objective)random.Next(4);
        request.RequireComplete = random.Next(8) == 0;
        return request;
    }

    public static SolveGradingRequest Grading(Random random, int students, int exams, Func<double> grade)
    {
        var request = new SolveGradingRequest();
        for (int index = 0; index < exams; index++)
        {
            var exam = new Exam { MinWeight = random.Next(3) == 0 ? 0 : random.Next(Math.Min(100, 170 / exams) + 1) };
            if (random.Next(exams + 2) > 0)
            {
                exam.MaxWeight = Math.Min(100, exam.MinWeight + random.Next((250 / exams) + 2));
            }

            request.Exams.Add(exam);
        }

        request.Students.Add(
            Enumerable.Range(0, students).Select(_ => new Student { Grades = { Draw(exams, grade) } }));
        return request;
    }

    public static SolveGradingRequest AwkwardGrading(Random random, int largest) => Grading(
        random,
        random.Next(1, largest + 1),
        random.Next(1, largest + 1),
        Numbers.SometimesNegative(random, Numbers.Awkward(random)));

    public static SolveBlendRequest Blend(
        Random random, int rows, int columns, Func<double> stock, Func<double> percentage, Func<double> profit)
    {
        var request = new SolveBlendRequest
        {
            Ingredients = { Draw(rows, stock).Select(each => new Ingredient { Stock = each }) },
        };
        double fill = Pick(random, 1, 1, 0.7, 0.3);
        double capped = Pick(random, 0, 0, 0.3, 1), ordered = Pick(random, 0, 0, 0, 0.2);
        for (int column = 0; column < columns; column++)
        {
            var blend = new Blend
            {
                Profit = profit(),
                MinQuantity = random.NextDouble() < ordered ? stock() / Pick(random, 1, 100) : 0,
            };
            blend.Percentages.Add(Draw(ListColumns(random, rows, fill, blend.Ingredients), percentage));
            if (random.NextDouble() < capped)
            {
                blend.MaxQuantity = Math.Max(blend.MinQuantity, stock());
            }

            request.Blends.Add(blend);
        }

        return request;
    }

    public static SolveBlendRequest EverydayBlend(Random random, int rows, int columns) =>
        Blend(
            random,
            rows,
            columns,
            () => random.Next(1, 501),
            () => random.Next(1, 600) / 10.0,
            () => random.Next(-100, 1000) / 100.0);

    public static SolveBlendRequest AwkwardBlend(Random random, int largest) => Blend(
        random,
        random.Next(largest + 1),
        random.Next(largest + 1),
        Numbers.SometimesZero(random, Numbers.Awkward(random)),
        Numbers.SometimesZero(random, Numbers.Awkward(random)),
        Numbers.SometimesNegative(random, Numbers.Awkward(random)));

    private static double Pick(Random random, params ReadOnlySpan<double> choices) =>
        choices[random.Next(choices.Length)];

    private static double[] Draw(int count, Func<double> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    /// <summary>Lists some of the columns, in order or not, or leaves the row dense.</summary>
    /// <returns>How many values the row needs.</returns>
    private static int ListColumns(Random random, int columns, double fill, ICollection<int> listed)
    {
        if (fill == 1 && random.Next(5) > 0)
        {
            return columns;
        }

        int[] chosen = [.. Enumerable.Range(0, columns).Where(_ => random.NextDouble() < fill)];
        if (random.Next(2) == 0)
        {
            random.Shuffle(chosen);
        }

        Array.ForEach(chosen, listed.Add);
        return chosen.Length;
    }
}
