using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Output.Formats;

namespace OptGrpc.Cli.Output;

/// <summary>A value of <c>--format</c>.</summary>
internal sealed record OutputFormat(string Name, Func<OutputTarget, Terminal, IReportWriter> CreateWriter)
{
    public static readonly OutputFormat Contest =
        new("contest", (output, _) => new ContestWriter(output.Writer)) { ReadsSections = false };

    public static readonly OutputFormat Table = new("table", (output, terminal) => new TableWriter(output, terminal));

    public static readonly OutputFormat Json =
        new("json", (output, _) => new JsonWriter(output.Writer)) { ReadsSections = false };

    public static readonly OutputFormat[] All =
    [
        Contest,
        Table,
        Json,
        new("csv", (output, _) => new CsvWriter(output.Writer)),
    ];

    /// <summary>When it does not, a request can be dropped as soon as it is sent.</summary>
    public bool ReadsSections { get; private init; } = true;
}
