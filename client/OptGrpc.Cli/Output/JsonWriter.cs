using Google.Protobuf;
using OptGrpc.Cli.Input;
using OptGrpc.V1;

namespace OptGrpc.Cli.Output;

/// <summary>One batch result a line, in protobuf JSON.</summary>
internal sealed class JsonWriter(TextWriter output) : IResultWriter
{
    // Otherwise a shipment from source 0 would have no source, which only protobuf's own readers understand.
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    public void Write(Case problem, BatchResult result)
    {
        Formatter.Format(result, output);
        output.WriteLine();
    }
}
