using OptGrpc.Cli.Input;
using OptGrpc.Cli.Output.Files;

namespace OptGrpc.Cli.Running;

/// <summary>Standard error and the exit code. Messages of one topic are shown a few times, then only counted.</summary>
internal sealed class Messages(Terminal terminal, OutputTarget output, ProgressBar? progress = null)
{
    private const int ShownPerTopic = 10;

    private readonly OrderedDictionary<string, long> _counts = [];

    public ExitCode ExitCode { get; private set; }

    /// <summary>Whether some input was never read, so that the output lacks cases.</summary>
    private bool InputWasCut { get; set; }

    /// <summary>Whether to show every message, as someone who types cases needs.</summary>
    public bool ShowsAll { get; init; }

    /// <summary>Reports what a reader found beside its cases.</summary>
    public void Report(Entry entry)
    {
        if (entry is Warning warning)
        {
            Report(warning.Place, $"warning: {warning.Text}", warning.Topic);
        }
        else if (entry is Failure failure)
        {
            InputWasCut = true;
            Raise(ExitCode.BadInput);
            Write($"{failure.Place}: {failure.Text}");
        }
    }

    public void Report(Place place, string text, string topic, ExitCode exitCode = ExitCode.Solved)
    {
        Raise(exitCode);
        if ((_counts[topic] = _counts.GetValueOrDefault(topic) + 1) <= ShownPerTopic || ShowsAll)
        {
            Write($"{place}: {text}");
        }
    }

    public void Say(string text, ExitCode exitCode = ExitCode.Solved)
    {
        Raise(exitCode);
        Write($"optgrpc: {text}");
    }

    /// <summary>Gives the counts of what was not shown, and puts the output in place if it is whole.</summary>
    public ExitCode Finish(bool isWhole = true)
    {
        foreach ((string topic, long count) in _counts.Where(entry => entry.Value > ShownPerTopic && !ShowsAll))
        {
            Say($"{count:N0} {topic} in all; the first {ShownPerTopic} are shown above");
        }

        if ((isWhole && !InputWasCut) || output.ProtectedFile is null)
        {
            output.Commit();
        }
        else
        {
            Say($"{output.ProtectedFile} was not written, because it would be incomplete");
        }

        return ExitCode;
    }

    private void Raise(ExitCode exitCode) => ExitCode = exitCode > ExitCode ? exitCode : ExitCode;

    private void Write(string line)
    {
        // Both streams may be one screen or file, where a message belongs after the answers before it.
        progress?.Erase();
        output.Writer.Flush();
        terminal.Error.WriteLine(Wording.Printable(line));
    }
}
