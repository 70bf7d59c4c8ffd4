using System.Text;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Input;

/// <summary>
/// Random problems in every layout, among titles, notes and plans. None may be read as another problem.
/// </summary>
/// <remarks>
/// The requests are compared, which is stricter than their totals. <c>OPTGRPC_LAYOUTS</c> sets the rounds.
/// </remarks>
public class RandomLayoutTests
{
    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("OPTGRPC_LAYOUTS"), out int many) ? many : 300;

    [Theory]
    [InlineData("transport"), InlineData("blend"), InlineData("grading"), InlineData("recipe"), InlineData("network")]
    public void Read_RandomLayout_GivesTheProblemOrARefusal(string kind)
    {
        List<string> refusals = [];
        for (int seed = 0; seed < Rounds; seed++)
        {
            var author = new SheetAuthor(new Random(seed));
            (string[] facts, List<string[][]> tables) = kind switch
            {
                "transport" or "network" => author.Lanes(),
                "blend" => author.ProductMix(),
                "grading" => author.Marks(),
                _ => author.Feed(),
            };
            byte[] file = author.Save(tables, out string shown);

            Reading reading = Reading.Of(kind, file);

            refusals.AddRange(reading.Failures.Select(failure => $"seed {seed}: {failure}\n{shown}"));
            Assert.True(reading.Cases.Length + reading.Failures.Length == 1, shown);
            string[] read = [.. reading.Items.SelectMany(Facts).Order()];
            Assert.True(
                reading.Cases is [] || read.SequenceEqual(facts.Order()),
                $"seed {seed}:\n{shown}\n{string.Join("; ", read)}");
        }

        // Refusing everything would pass too.
        Assert.True(
            refusals.Count <= Rounds / 20, $"{refusals.Count} refusals:\n{string.Join('\n', refusals.Take(6))}");
    }

    [Fact]
    public void Read_TextbookText_GivesItsContestTwin()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            int sources = random.Next(2, 7), destinations = random.Next(1, 7);
            int[] Row(int length) => [.. Enumerable.Range(0, length).Select(_ => random.Next(1, 99))];
            int[] supplies = Row(sources), demands = Row(destinations);
            int[][] costs = [.. supplies.Select(_ => Row(destinations))];
            supplies[0] += Math.Max(0, demands.Sum() - supplies.Sum());
            demands[0] += supplies.Sum() - demands.Sum();
            BatchItem[] Read(int[][] lines) => Reading.Of(
                "transport", Encoding.ASCII.GetBytes($"{sources} "
                    + $"{destinations}\n{string.Join('\n', lines.Select(line => string.Join(' ', line)))}\n")).Items;

            BatchItem[] expected = Read([supplies, demands, .. costs]);

            Assert.Equal(expected, Read([.. costs.Select((row, i) => (int[])[.. row, supplies[i]]), demands]));
            Assert.Equal(expected, sources == destinations ? expected : Read([.. costs, supplies, demands]));
        }
    }

    private static IEnumerable<string> Facts(BatchItem item) => item switch
    {
        { Transport: { } request } => Facts(request),
        { Network: { } request } => Facts(request),
        { Blend: { } request } => Facts(request),
        { Grading: { } request } => Facts(request),
        _ => Facts(item.Recipe),
    };

    private static IEnumerable<string> Facts(SolveTransportRequest request) =>
    [
        .. from source in request.Sources
           from lane in source.UnitValues.Index()
           let to = source.Destinations is [] ? lane.Index : source.Destinations[lane.Index]
           select $"{source.Name}>{request.Destinations[to].Name}={lane.Item}",
        .. request.Sources.Select(source => $"{source.Name} has {source.Supply}"),
        .. request.Destinations.Select(destination => $"{destination.Name} wants {destination.Demand}"),
    ];

    private static IEnumerable<string> Facts(SolveNetworkRequest request) =>
    [
        .. request.Lanes.Select(lane => $"{request.Places[lane.From].Name}>{request.Places[lane.To].Name}={lane.Cost}"),
        .. request.Places.Select(one => one.Name + (one.Supply > 0 ? $" has {one.Supply}" : $" wants {one.Demand}")),
    ];

    private static IEnumerable<string> Facts(SolveBlendRequest request) =>
    [
        .. from blend in request.Blends
           from part in request.Ingredients.Zip(blend.Amounts)
           select $"{blend.Name}>{part.First.Name}={part.Second}",
        .. request.Blends.Select(blend => $"{blend.Name} earns {blend.Profit} up to {blend.MaxQuantity}"),
        .. request.Ingredients.Select(ingredient => $"{ingredient.Name} has {ingredient.Stock}"),
    ];

    private static IEnumerable<string> Facts(SolveGradingRequest request) =>
    [
        .. from student in request.Students
           from grade in request.Exams.Zip(student.Grades)
           select $"{student.Name}>{grade.First.Name}={grade.Second}",
        .. request.Exams.Select(exam => $"{exam.Name} {exam.MinWeight} to {exam.MaxWeight} of {exam.PointsPossible}"),
    ];

    private static IEnumerable<string> Facts(SolveRecipeRequest request) =>
    [
        .. from ingredient in request.Ingredients
           from content in request.Nutrients.Zip(ingredient.Contents)
           select $"{ingredient.Name}>{content.First.Name}={content.Second}",
        .. request.Ingredients.Select(ingredient => $"{ingredient.Name} costs {ingredient.Cost}"),
        .. request.Nutrients.Select(one => $"{one.Name} {one.Min} to {one.Max} in {request.Batch}"),
    ];
}
