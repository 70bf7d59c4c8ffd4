using Google.Protobuf;
using OptGrpc.Cli.Output.Reports;

namespace OptGrpc.Cli.Output.Formats;

/// <summary>One batch result a line, in protobuf JSON.</summary>
internal sealed class JsonWriter(TextWriter output) : IReportWriter
{
    // Otherwise a shipment from source 0 would have no source, which only protobuf's own readers understand.
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    public void Write(Report report)
    {
        Formatter.Format(report.Result, output);
        output.WriteLine();
    }
}
