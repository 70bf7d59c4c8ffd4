using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace OptGrpc.Server.Telemetry;

/// <summary>Reports faulty variables at the start, and sends the last telemetry at the end.</summary>
internal sealed partial class ExportLifetime(IReadOnlyDictionary<string, string> faults, IServiceProvider services)
    : IHostedService
{
    private const int FlushMilliseconds = 2000;

    private readonly ILogger _logger = services.GetRequiredService<ILogger<ExportLifetime>>();

    public Task StartAsync(CancellationToken cancellationToken)
    {
        foreach ((string name, string expected) in faults)
        {
            LogFaultyVariable(name, expected);
        }

        return Task.CompletedTask;
    }

    // Left to the SDK, a silent collector would be waited for once for each signal, one after another.
    public async Task StopAsync(CancellationToken cancellationToken) => await Task
        .WhenAll(
            ShutDownAsync<TracerProvider>(traces => traces.Shutdown(FlushMilliseconds)),
            ShutDownAsync<MeterProvider>(metrics => metrics.Shutdown(FlushMilliseconds)),
            ShutDownAsync<LoggerProvider>(logs => logs.Shutdown(FlushMilliseconds)))
        .WaitAsync(TimeSpan.FromMilliseconds(FlushMilliseconds), CancellationToken.None)
        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    // Each blocks a thread, which must not be one of the pool that sends the data.
    private Task ShutDownAsync<TProvider>(Action<TProvider> shutDown)
    {
        if (services.GetService<TProvider>() is not { } provider)
        {
            return Task.CompletedTask;
        }

        return Task.Factory.StartNew(
            () => shutDown(provider), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    [LoggerMessage(12, LogLevel.Warning, "Ignoring what is wrong in {Variable}; it must be {Expected}")]
    private partial void LogFaultyVariable(string variable, string expected);
}
