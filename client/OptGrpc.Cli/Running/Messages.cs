using Grpc.Core;
using OptGrpc.Cli.Input;
using OptGrpc.V1;

namespace OptGrpc.Cli.Running;

/// <summary>Standard error and the exit code. Messages of one topic are shown a few times, then only counted.</summary>
internal sealed class Messages(Terminal terminal, TextWriter output, ProgressBar? progress = null)
{
    private const int ShownPerTopic = 10;

    private readonly OrderedDictionary<string, long> _counts = [];

    public ExitCode ExitCode { get; private set; }

    /// <summary>Whether some input was never read, so that the output lacks cases.</summary>
    public bool InputWasCut { get; private set; }

    /// <summary>Whether to show every message, as someone who types cases needs.</summary>
    public bool ShowsAll { get; init; }

    /// <summary>Reports what a reader found beside its cases.</summary>
    public void Report(Finding finding)
    {
        if (finding is Warning warning)
        {
            Report(warning.Location, $"{(warning.IsNote ? "note" : "warning")}: {warning.Text}", warning.Topic);
        }
        else if (finding is Failure failure)
        {
            InputWasCut = true;
            Raise(ExitCode.BadInput);
            Write($"{failure.Location}: {failure.Text}");
        }
    }

    public void Report(Location location, string text, string topic, ExitCode exitCode = ExitCode.Solved)
    {
        Raise(exitCode);
        if ((_counts[topic] = _counts.GetValueOrDefault(topic) + 1) <= ShownPerTopic || ShowsAll)
        {
            Write($"{location}: {text}");
        }
    }

    /// <summary>Reports why the service gave no answer to a case.</summary>
    public void Report(Case problem, BatchError error)
    {
        if (error.Code != (int)StatusCode.InvalidArgument)
        {
            Report(problem, $"refused: {error.Message}", "cases refused by the service", ExitCode.ServiceFailed);
        }
        else if (problem.Cells is { } cells && error.FieldViolations.Count > 0)
        {
            foreach (FieldViolation fault in error.FieldViolations)
            {
                Location location = cells.GetValueOrDefault(fault.Field, problem.Location);
                string text = $"invalid: {fault.Field}: {fault.Description}";
                Report(location, text, "invalid cells", ExitCode.Unsolved);
            }
        }
        else
        {
            Report(problem, $"invalid: {error.Message}", "invalid cases", ExitCode.Unsolved);
        }
    }

    public void Report(Case problem, string text, string topic, ExitCode exitCode = ExitCode.Solved) =>
        Report(problem.Location, problem.IsSheet ? text : $"case {problem.Number}: {text}", topic, exitCode);

    public void Say(string text, ExitCode exitCode = ExitCode.Solved)
    {
        Raise(exitCode);
        Write($"optgrpc: {text}");
    }

    /// <summary>Gives the counts of what was not shown.</summary>
    public void SayCounts()
    {
        foreach ((string topic, long count) in _counts)
        {
            if (count > ShownPerTopic && !ShowsAll)
            {
                Say($"{count:N0} {topic} in all; the first {ShownPerTopic} are shown above");
            }
        }
    }

    private static double Rank(ExitCode exitCode) => exitCode == ExitCode.Unproven ? 0.5 : (int)exitCode;

    private void Raise(ExitCode exitCode) => ExitCode = Rank(exitCode) > Rank(ExitCode) ? exitCode : ExitCode;

    private void Write(string line)
    {
        // Both streams may be one screen or file, where a message belongs after the answers before it.
        progress?.Erase();
        output.Flush();
        terminal.Error.WriteLine(Wording.Printable(line));
    }
}
