using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace OptGrpc.Server.Telemetry;

/// <summary>Sends traces, metrics and logs to a collector when the standard OTEL_ variables name one.</summary>
internal static class OtlpExport
{
    private const string SourceName = "OptGrpc";

    public static void AddOtlpExport(this WebApplicationBuilder builder)
    {
        bool traces = IsWanted(builder.Configuration, "TRACES");
        bool metrics = IsWanted(builder.Configuration, "METRICS");
        bool logs = IsWanted(builder.Configuration, "LOGS");
        if (!traces && !metrics && !logs)
        {
            return;
        }

        // Only this way of adding the exporter honours the per-signal variables, but it turns on all three signals.
        // One that is not wanted is left with nothing to export.
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(NameService)
            .UseOtlpExporter()
            .WithTracing(tracing =>
            {
                if (traces)
                {
                    tracing.AddSource(SourceName).AddAspNetCoreInstrumentation();
                }
            })
            .WithMetrics(meters =>
            {
                if (metrics)
                {
                    AddMeters(meters);
                }
            });
        if (!logs)
        {
            builder.Logging.AddFilter<OpenTelemetryLoggerProvider>(_ => false);
        }
    }

    public static MeterProviderBuilder AddMeters(MeterProviderBuilder meters) =>
        meters.AddMeter(SourceName, "Microsoft.AspNetCore.Hosting", "System.Runtime");

    /// <summary>The environment is read last, so that OTEL_SERVICE_NAME wins over our default.</summary>
    public static void NameService(ResourceBuilder resource) =>
        resource.AddService("optgrpc").AddEnvironmentVariableDetector();

    private static bool IsWanted(ConfigurationManager configuration, string signal) =>
        configuration[$"OTEL_{signal}_EXPORTER"] is { Length: > 0 } exporters
            ? exporters.Contains("otlp", StringComparison.OrdinalIgnoreCase)
            : !string.IsNullOrEmpty(configuration["OTEL_EXPORTER_OTLP_ENDPOINT"])
                || !string.IsNullOrEmpty(configuration[$"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"]);
}
