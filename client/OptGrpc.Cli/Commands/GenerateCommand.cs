using System.CommandLine;
using System.CommandLine.Parsing;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.Cli.Output;
using OptGrpc.Cli.Output.Files;

namespace OptGrpc.Cli.Commands;

internal sealed class GenerateCommand : Command
{
    public GenerateCommand(Terminal terminal)
        : base("generate", "Write seeded random problems as contest text, for trials and load tests")
    {
        Argument<ProblemKind> kind = CommonOptions.Kind();
        var size = new Option<(int First, int Second)?>("--size")
        {
            HelpName = "AxB",
            Description = "Sources x destinations, students x exams, or ingredients x blends [default: 5x5]",
            CustomParser = ParseSize,
        };
        Option<int?> cases = CommonOptions.WholeNumber("--cases", least: 1, "How many to write [default: 1]");
        Option<int?> seed = CommonOptions.WholeNumber("--seed", least: 0, "Chooses the problems [default: 1]");
        Option<string> outputPath = CommonOptions.Output();
        Add(kind);
        Add(size);
        Add(cases);
        Add(seed);
        Add(outputPath);
        SetAction((parsed, stop) =>
        {
            int count = parsed.GetValue(cases) ?? 1;
            (int first, int second) = parsed.GetValue(size) ?? (5, 5);
            using var output = OutputTarget.Open(parsed.GetValue(outputPath), inputs: [], terminal, stop);
            var problems = new RandomProblems(new Random(parsed.GetValue(seed) ?? 1), output.Writer);
            for (int i = 0; i < count; i++)
            {
                stop.ThrowIfCancellationRequested();
                problems.Write(new CaseShape(parsed.GetValue(kind), first, second));
            }

            output.Commit();
            return Task.FromResult((int)ExitCode.Solved);
        });
    }

    private static (int, int)? ParseSize(ArgumentResult result)
    {
        string text = result.Tokens[^1].Value;
        int[] sizes = [.. text.Split('x', 'X', '×').Select(part => int.TryParse(part, out int size) ? size : 0)];
        if (sizes.Length <= 2 && sizes.Min() >= 1 && CaseShape.CanBeSent(sizes[0], sizes[^1]))
        {
            return (sizes[0], sizes[^1]);
        }

        result.AddError($"--size is '{text}', expected sizes such as 50x50, from 1 up to {CaseShape.Limits}");
        return null;
    }
}
