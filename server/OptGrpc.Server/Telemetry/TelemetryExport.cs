using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace OptGrpc.Server.Telemetry;

/// <summary>Exports the traces, metrics and logs that the standard OTEL_ variables ask for.</summary>
/// <remarks>Each signal is set up alone: UseOtlpExporter would export all three, wanted or not.</remarks>
internal static class TelemetryExport
{
    private const string SourceName = "OptGrpc";

    public static void AddTelemetryExport(this WebApplicationBuilder builder)
    {
        var variables = new OtelVariables(builder.Configuration);
        builder.Configuration.AddInMemoryCollection(variables.CorrectNumbers());
        builder.Services.AddHostedService(services => new ExportLifetime(variables.Faults, services));
        OpenTelemetryBuilder Telemetry() => builder.Services.AddOpenTelemetry().ConfigureResource(NameService);

        if (SignalExport.Read(variables, "TRACES") is { } traces)
        {
            Propagators.Apply(variables, builder.Services);
            Telemetry().WithTracing(tracing => traces.AddExporters(
                tracing.AddSource(SourceName).AddAspNetCoreInstrumentation(),
                OtlpTraceExporterHelperExtensions.AddOtlpExporter,
                ConsoleExporterHelperExtensions.AddConsoleExporter));
        }

        if (SignalExport.Read(variables, "METRICS") is { } metrics)
        {
            Telemetry().WithMetrics(meters => metrics.AddExporters(
                AddMeters(meters),
                OtlpMetricExporterExtensions.AddOtlpExporter,
                ConsoleExporterMetricsExtensions.AddConsoleExporter));
        }

        if (SignalExport.Read(variables, "LOGS") is { } logs)
        {
            Telemetry().WithLogging(logging => logs.AddExporters(
                logging,
                OtlpLogExporterHelperExtensions.AddOtlpExporter,
                ConsoleExporterLoggingExtensions.AddConsoleExporter));
        }
    }

    public static MeterProviderBuilder AddMeters(MeterProviderBuilder meters) =>
        meters.AddMeter(SourceName, "Microsoft.AspNetCore.Hosting", "System.Runtime");

    /// <summary>The environment is read last, so that OTEL_SERVICE_NAME wins over our default.</summary>
    public static void NameService(ResourceBuilder resource) =>
        resource.AddService("optgrpc").AddEnvironmentVariableDetector();
}
