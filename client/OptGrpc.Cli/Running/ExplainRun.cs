using OptGrpc.Cli.Input;
using OptGrpc.Cli.Output.Files;

namespace OptGrpc.Cli.Running;

/// <summary>Prints what each range of each sheet was taken for. The messages and exit code are the reader's.</summary>
internal static class ExplainRun
{
    public static ExitCode Run(InputReader input, OutputTarget output, Terminal terminal)
    {
        var messages = new Messages(terminal, output.Writer) { ShowsAll = true };
        IEnumerable<Case> cases = input.Read(finding => Print(finding, output, messages));
        foreach (Case other in cases.Where(one => !one.IsSheet || one.Item.Linear is not null))
        {
            output.Writer.WriteLine(Wording.Printable($"{other.Location}: case {other.Number} is not read by labels"));
        }

        return RunEnding.Finish(output, messages);
    }

    private static void Print(Finding finding, OutputTarget output, Messages messages)
    {
        messages.Report(finding);
        if (finding is Explanation explanation)
        {
            int width = explanation.Ranges.Select(one => one.Range.Length).DefaultIfEmpty().Max();
            IEnumerable<string> lines =
                explanation.Ranges.Select(one => $"  {one.Range.PadRight(width)}  {one.Fate.Word(),-11}  {one.What}");
            foreach (string line in lines.Prepend($"{explanation.Location}"))
            {
                output.Writer.WriteLine(Wording.Printable(line.TrimEnd()));
            }
        }
    }
}
