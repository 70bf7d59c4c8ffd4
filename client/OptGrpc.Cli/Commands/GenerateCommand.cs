using System.CommandLine;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.Cli.Kinds;
using OptGrpc.Cli.Output.Files;

namespace OptGrpc.Cli.Commands;

internal sealed class GenerateCommand : CommandWithExamples
{
    private const string Usage = """
        Examples:
          optgrpc generate transport --size 50x50 --cases 20000 -o load.txt
          optgrpc generate blend --seed 7 | optgrpc blend --format table
        """;

    public GenerateCommand(Terminal terminal, CancellationToken stop)
        : base("generate", "Write seeded random problems as text, for trials and load tests", Usage)
    {
        Argument<Kind> kind = CommonOptions.Kind();
        ValueOption<(int First, int Second)?> size = NewOption.Parsed(
            "--size",
            "AxB",
            string.Join("; ", AllKinds.List.Select(one => $"{one.Name}: {one.Help.Sizes}")) + " [default: 5x5]",
            $"sizes such as 50x50, from 1 up to {CaseShape.Limits}",
            ParseSize);
        ValueOption<int?> cases = NewOption.WholeNumber("--cases", least: 1, "How many to write [default: 1]");
        ValueOption<int?> seed = NewOption.WholeNumber("--seed", least: 0, "Chooses the problems [default: 1]");
        Option<string> outputPath = CommonOptions.Output();
        Add(kind);
        AddAll(size, cases, seed, outputPath);
        SetAction(parsed =>
        {
            int count = parsed.ValueOf(cases) ?? 1;
            (int first, int second) = parsed.ValueOf(size) ?? (5, 5);
            if (!parsed.GetRequiredValue(kind).CanGenerate(first, second))
            {
                throw new UsageException($"--size is '{first}x{second}', expected at most {CaseShape.Limits}");
            }

            using var output = OutputTarget.Open(parsed.GetValue(outputPath), inputs: [], terminal, stop);
            var random = new Random(parsed.ValueOf(seed) ?? 1);
            for (int i = 0; i < count; i++)
            {
                stop.ThrowIfCancellationRequested();
                parsed.GetRequiredValue(kind).Generate(random, first, second, output.Writer);
            }

            output.Commit();
            return (int)ExitCode.Solved;
        });
    }

    private static (int, int)? ParseSize(string text)
    {
        int[] sizes = [.. text.Split('x', 'X', '×').Select(part => int.TryParse(part, out int size) ? size : 0)];
        return sizes.Length <= 2 && sizes.Min() >= 1 && CaseShape.CanBeSent(sizes.Max(), 1)
            ? (sizes[0], sizes[^1])
            : null;
    }
}
