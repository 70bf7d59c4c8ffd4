using System.Globalization;
using OptGrpc.Cli.Input.Contest;

namespace OptGrpc.Cli.Output;

/// <summary>Writes random cases as contest text. Each is built around a plan, so each has an answer.</summary>
internal sealed class RandomProblems(Random random, TextWriter output)
{
    private const int MostIngredientsInRecipe = 50;

    public void Write(CaseShape shape)
    {
        Row([shape.First, shape.Second]);
        Action<int, int> write = shape.Kind switch
        {
            ProblemKind.Transport => WriteTransport,
            ProblemKind.Grading => WriteGrading,
            _ => WriteBlend,
        };
        write(shape.First, shape.Second);
    }

    private void WriteTransport(int sources, int destinations)
    {
        int[] supplies = new int[sources], demands = new int[destinations];
        HashSet<(int, int)> planned = [];
        for (int i = 0; i < sources + destinations; i++)
        {
            int source = i < sources ? i : random.Next(sources);
            int destination = i < sources ? random.Next(destinations) : i - sources;
            int quantity = random.Next(1, 51);
            supplies[source] += quantity;
            demands[destination] += quantity;
            planned.Add((source, destination));
        }

        Row(supplies.Select(supply => (decimal)supply));
        Row(demands.Select(demand => (decimal)demand));
        for (int source = 0; source < sources; source++)
        {
            Row(Enumerable.Range(0, destinations).Select(destination =>
                random.Next(5) == 0 && !planned.Contains((source, destination)) ? -1 : Price()));
        }
    }

    private void WriteGrading(int students, int exams)
    {
        for (int student = 0; student < students; student++)
        {
            Row(Enumerable.Range(0, exams).Select(_ => (decimal)random.Next(101)));
        }

        foreach (int weight in Split(100, exams))
        {
            Row([random.Next(weight + 1), Math.Min(100, weight + random.Next(31))]);
        }
    }

    private void WriteBlend(int ingredients, int blends)
    {
        Row(Enumerable.Range(0, ingredients).Select(_ => (decimal)random.Next(1, 501)));
        for (int blend = 0; blend < blends; blend++)
        {
            int[] tenths = new int[ingredients];
            foreach (int share in Split(1000, random.Next(2, Math.Clamp(ingredients, 2, MostIngredientsInRecipe) + 1)))
            {
                tenths[random.Next(ingredients)] += share;
            }

            Row(tenths.Select(share => share * 0.1m).Append(Price()));
        }
    }

    private decimal Price() => random.Next(1, 1001) * 0.01m;

    /// <summary>Whole numbers from 0 up that sum to the total.</summary>
    private IEnumerable<int> Split(int total, int parts)
    {
        int[] cuts = [0, .. Enumerable.Range(1, parts - 1).Select(_ => random.Next(total + 1)).Order(), total];
        return cuts.Zip(cuts.Skip(1), (from, to) => to - from);
    }

    private void Row(IEnumerable<decimal> values)
    {
        Span<char> text = stackalloc char[32];
        text[0] = ' ';
        int start = 1;
        foreach (decimal value in values)
        {
            value.TryFormat(text[1..], out int length, provider: CultureInfo.InvariantCulture);
            output.Write(text[start..(length + 1)]);
            start = 0;
        }

        output.WriteLine();
    }
}
