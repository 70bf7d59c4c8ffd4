using OpenTelemetry.Exporter;

namespace OptGrpc.Server.Telemetry;

/// <summary>Where one signal goes: traces, metrics or logs.</summary>
internal sealed class SignalExport
{
    private const string Otlp = "otlp", Console = "console";

    private readonly OtelVariables _variables;
    private readonly string _signal;
    private readonly bool _toCollector;
    private readonly bool _toConsole;

    private SignalExport(OtelVariables variables, string signal)
    {
        (_variables, _signal) = (variables, signal);
        string endpoint = Own("ENDPOINT") is null ? "OTEL_EXPORTER_OTLP_ENDPOINT" : OwnName("ENDPOINT");
        string[] exporters = variables.ReadList($"OTEL_{signal}_EXPORTER", Otlp, Console)
            ?? (variables[endpoint] is null ? [] : [Otlp]);
        _toConsole = exporters.Contains(Console);
        _toCollector = exporters.Contains(Otlp);

        // The SDK would send the signal to its default address instead.
        if (_toCollector && variables[endpoint] is { } address && !IsWebAddress(address))
        {
            variables.Faults[endpoint] = "a URL that begins with http:// or https://";
            _toCollector = false;
        }
    }

    /// <summary>Null if the signal goes nowhere.</summary>
    public static SignalExport? Read(OtelVariables variables, string signal) =>
        new SignalExport(variables, signal) is var export && (export._toCollector || export._toConsole) ? export : null;

    public void AddExporters<TBuilder>(
        TBuilder builder,
        Func<TBuilder, string, Action<OtlpExporterOptions>, TBuilder> addOtlp,
        Func<TBuilder, TBuilder> addConsole)
    {
        if (_toCollector)
        {
            addOtlp(builder, _signal, ApplyOwnVariables);
        }

        if (_toConsole)
        {
            addConsole(builder);
        }
    }

    private static bool IsWebAddress(string address) =>
        Uri.TryCreate(address, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https";

    private string OwnName(string option) => $"OTEL_EXPORTER_OTLP_{_signal}_{option}";

    private string? Own(string option) => _variables[OwnName(option)];

    // An exporter for one signal has read the variables that all signals share, but not that signal's own.
    private void ApplyOwnVariables(OtlpExporterOptions options)
    {
        if (Own("ENDPOINT") is { } endpoint)
        {
            options.Endpoint = new Uri(endpoint);
        }

        options.Headers = Own("HEADERS") ?? options.Headers;
        options.TimeoutMilliseconds = int.TryParse(Own("TIMEOUT"), out int time) ? time : options.TimeoutMilliseconds;
        options.Protocol = Own("PROTOCOL")?.ToLowerInvariant() switch
        {
            "grpc" => OtlpExportProtocol.Grpc,
            "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
            _ => options.Protocol,
        };
        options.Compression = Own("COMPRESSION")?.ToLowerInvariant() switch
        {
            "gzip" => OtlpExportCompression.GZip,
            "none" => OtlpExportCompression.None,
            _ => options.Compression,
        };
    }
}
