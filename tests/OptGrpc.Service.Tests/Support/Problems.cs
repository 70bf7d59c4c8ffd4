namespace OptGrpc.Service.Tests.Support;

/// <summary>The contract's sample problems, and seeded ones of any size.</summary>
internal static class Problems
{
    public static SolveTransportRequest SampleTransport => SolveTransportRequest.Parser.ParseJson(Json("transport"));

    public static SolveGradingRequest SampleGrading => SolveGradingRequest.Parser.ParseJson(Json("grading"));

    public static SolveBlendRequest SampleBlend => SolveBlendRequest.Parser.ParseJson(Json("blend"));

    public static SolveNetworkRequest SampleNetwork => SolveNetworkRequest.Parser.ParseJson(Json("network"));

    public static SolveRecipeRequest SampleRecipe => SolveRecipeRequest.Parser.ParseJson(Json("recipe"));

    public static string Json(string kind) => Repository.Read($"tests/load/ghz/data/{kind}.json");

    /// <summary>A result in brief: its totals, or its error code.</summary>
    public static string Summary(BatchResult result) => result.ResultCase switch
    {
        BatchResult.ResultOneofCase.Transport =>
            $"{result.Transport.Minimum.Total.Rounded} to {result.Transport.Maximum.Total.Rounded}",
        BatchResult.ResultOneofCase.Grading => result.Grading.Average.Rounded,
        BatchResult.ResultOneofCase.Blend => result.Blend.Profit.Rounded,
        BatchResult.ResultOneofCase.Network => result.Network.Cost.Rounded,
        BatchResult.ResultOneofCase.Recipe => result.Recipe.Cost.Rounded,
        BatchResult.ResultOneofCase.Linear => result.Linear.Objective.Rounded,
        _ => $"error {result.Error.Code}",
    };

    /// <summary>Small problems of the three kinds that release 1.0 knows, each different, numbered from 0.</summary>
    public static IEnumerable<BatchItem> Mixed(int count, int size = 8) =>
        Enumerable.Range(0, count).Select(i => (i % 3) switch
        {
            0 => new BatchItem { Id = $"{i}", Transport = Transport(size, seed: i) },
            1 => new BatchItem { Id = $"{i}", Grading = Grading(students: size, seed: i) },
            _ => new BatchItem { Id = $"{i}", Blend = Blend(size, seed: i) },
        });

    public static SolveTransportRequest Transport(int size, int seed)
    {
        var random = new Random(seed);
        return new SolveTransportRequest
        {
            Sources =
            {
                Many(size, () => new Source { Supply = random.Next(1, 100), UnitValues = { Cents(size, random) } }),
            },
            Destinations = { Many(size, () => new Destination { Demand = random.Next(1, 100) }) },
        };
    }

    /// <summary>Few bytes for its work: each source has four lanes.</summary>
    public static SolveTransportRequest SparseTransport(int size, int seed)
    {
        var random = new Random(seed);
        return new SolveTransportRequest
        {
            Sources =
            {
                Many(size, () => new Source
                {
                    Supply = random.Next(1, 100),
                    Destinations = { Enumerable.Range(0, 4).Select(i => (4 * random.Next(size / 4)) + i) },
                    UnitValues = { Cents(4, random) },
                }),
            },
            Destinations = { Many(size, () => new Destination { Demand = random.Next(1, 100) }) },
        };
    }

    public static SolveGradingRequest Grading(int students, int seed, int exams = 4)
    {
        var random = new Random(seed);
        return new SolveGradingRequest
        {
            Exams = { Many(exams, () => new Exam { MaxWeight = random.Next(30, 100) }) },
            Students = { Many(students, () => new Student { Grades = { Cents(exams, random) } }) },
        };
    }

    public static SolveBlendRequest Blend(int size, int seed)
    {
        var random = new Random(seed);
        return new SolveBlendRequest
        {
            Ingredients = { Many(size, () => new Ingredient { Stock = random.Next(1, 500) }) },
            Blends =
            {
                Many(size, () => new Blend { Profit = random.Next(1, 10), Percentages = { Cents(size, random) } }),
            },
        };
    }

    public static SolveRecipeRequest Recipe(int size, int seed)
    {
        var random = new Random(seed);
        return new SolveRecipeRequest
        {
            Nutrients = { Many(size, () => new Nutrient { Min = random.Next(400, 500) }) },
            Ingredients =
            {
                Many(size, () =>
                    new RecipeIngredient { Cost = random.Next(90, 99), Contents = { Cents(size, random) } }),
            },
        };
    }

    public static SolveLinearRequest Linear(int size, int seed)
    {
        var random = new Random(seed);
        return new SolveLinearRequest
        {
            Variables = { Many(size, () => new LinearVariable { Objective = random.Next(90, 99) }) },
            Constraints =
            {
                Many(size, () =>
                    new LinearConstraint { Min = random.Next(400, 500), Coefficients = { Cents(size, random) } }),
            },
        };
    }

    /// <summary>A square grid whose first column supplies its last, over lanes to the right and down.</summary>
    public static SolveNetworkRequest Network(int side, int seed)
    {
        var random = new Random(seed);
        var request = new SolveNetworkRequest();
        for (int place = 0; place < side * side; place++)
        {
            (int row, int column) = Math.DivRem(place, side);
            request.Places.Add(new NetworkPlace
            {
                Supply = column == 0 ? 100 : 0,
                Demand = column == side - 1 ? 50 : 0,
                ShortageCost = 100 * side,
            });
            int[] neighbours = [(row * side) + ((column + 1) % side), (place + side) % (side * side)];
            request.Lanes.Add(neighbours.Select(to => new NetworkLane
            {
                From = place,
                To = to,
                Cost = random.Next(1, 100),
                Capacity = random.Next(30, 200),
            }));
        }

        return request;
    }

    /// <summary>Takes many minutes: the proof of a dense blend whose numbers span 200 orders of magnitude.</summary>
    public static SolveBlendRequest Endless(int size = 250)
    {
        var random = new Random(1);
        SolveBlendRequest request = Blend(size, seed: 1);
        request.Detail = Detail.Analysis;
        for (int i = 0; i < size; i++)
        {
            request.Ingredients[i].Stock = request.Blends[i].Profit = 100;
            for (int j = 0; j < size; j++)
            {
                request.Blends[i].Percentages[j] = i == j ? 90 : random.NextDouble() * Math.Pow(10, -random.Next(200));
            }
        }

        return request;
    }

    private static IEnumerable<double> Cents(int count, Random random) =>
        Many(count, () => random.Next(1, 1000) / 100.0);

    private static IEnumerable<T> Many<T>(int count, Func<T> make) => Enumerable.Range(0, count).Select(_ => make());
}
