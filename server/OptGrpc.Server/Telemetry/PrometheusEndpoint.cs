using OpenTelemetry.Metrics;

namespace OptGrpc.Server.Telemetry;

/// <summary>Serves <c>/metrics</c> from a web server of its own.</summary>
/// <remarks>Being apart, it speaks HTTP/1.1 with no key or certificate, and can never serve the solver.</remarks>
internal sealed partial class PrometheusEndpoint : IHostedService, IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly ILogger _logger;

    public PrometheusEndpoint(string url, ILogger<PrometheusEndpoint> logger)
    {
        _logger = logger;
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(url);
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(TelemetryExport.NameService)
            .WithMetrics(meters => TelemetryExport.AddMeters(meters).AddPrometheusExporter());
        _app = builder.Build();
        _app.UseOpenTelemetryPrometheusScrapingEndpoint();
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await _app.StartAsync(cancellationToken);
        string url = _app.Urls.First();
        LogServing(url);
    }

    public Task StopAsync(CancellationToken cancellationToken) => _app.StopAsync(cancellationToken);

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    [LoggerMessage(11, LogLevel.Information, "Prometheus metrics are at {Url}/metrics")]
    private partial void LogServing(string url);
}
