namespace OptGrpc.Cli.Kinds.Grading;

/// <summary>Puts each exam's limits around weights that sum to 100.</summary>
internal static class GradingGenerator
{
    public static void Write(Random random, int students, int exams, TextWriter output)
    {
        output.WriteRow(students, exams);
        for (int student = 0; student < students; student++)
        {
            output.WriteRow(Enumerable.Range(0, exams).Select(_ => (decimal)random.Next(101)));
        }

        foreach (int weight in random.Split(100, exams))
        {
            output.WriteRow(random.Next(weight + 1), Math.Min(100, weight + random.Next(31)));
        }
    }
}
