using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Output.Formats;
using OptGrpc.Cli.Output.Formats.Html;
using OptGrpc.Cli.Output.Formats.Text;
using OptGrpc.Cli.Output.Formats.Xlsx;

namespace OptGrpc.Cli.Output;

/// <summary>A value of <c>--format</c>.</summary>
/// <param name="Name">Its word.</param>
/// <param name="CreateWriter">Called when the first report comes.</param>
/// <param name="Endings">The endings of files that hold it.</param>
internal sealed record OutputFormat(
    string Name, Func<OutputTarget, Terminal, IReportWriter> CreateWriter, params string[] Endings)
{
    public static readonly OutputFormat Contest =
        new("contest", (output, _) => new ContestWriter(output.Writer)) { NeedsRequest = false };

    public static readonly OutputFormat Table = new("table", (output, terminal) => new TableWriter(output, terminal));

    public static readonly OutputFormat Json =
        new("json", (output, _) => new JsonWriter(output.Writer), ".json", ".jsonl") { NeedsRequest = false };

    public static readonly OutputFormat[] All =
    [
        Contest,
        Table,
        Json,
        new("csv", (output, _) => new CsvWriter(output.Writer), ".csv"),
        new("xlsx", (output, _) => new XlsxWriter(output.Bytes), ".xlsx") { IsDocument = true, IsBinary = true },
        new("html", (output, _) => new HtmlWriter(output.Writer), ".html", ".htm") { IsDocument = true },
    ];

    /// <summary>When it does not, a request can be dropped as soon as it is sent.</summary>
    public bool NeedsRequest { get; private init; } = true;

    /// <summary>Whether a file with its ending would not open if it held anything else.</summary>
    public bool IsDocument { get; private init; }

    public bool IsBinary { get; private init; }

    public static OutputFormat? OfFile(string? path) => Array.Find(
        All, format => format.Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase));
}
