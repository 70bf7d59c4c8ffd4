using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OptGrpc.Server;

namespace OptGrpc.Service.Tests.Support;

/// <summary>The whole server in this process, on a free loopback port. An error in its log fails the test.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    private readonly ConcurrentQueue<(LogLevel Level, string Text)> _log = new();

    private TestServer(WebApplication app)
    {
        App = app;
        Metrics = new MetricProbe(app.Services.GetRequiredService<IMeterFactory>());
        app.Services.GetRequiredService<ILoggerFactory>().AddProvider(new LogKeeper(_log));
    }

    public WebApplication App { get; }

    public MetricProbe Metrics { get; }

    public string Address { get; private set; } = "";

    public string Log => string.Join('\n', _log.Select(entry => entry.Text));

    public GrpcChannel Channel { get; private set; } = null!;

    /// <summary>The generated client, which adds nothing to what the server does.</summary>
    public SolverService.SolverServiceClient Stub => new(Channel);

    /// <param name="settings">Such as <c>OptGrpc:MaxEntries=10</c>.</param>
    public static async Task<TestServer> StartAsync(params string[] settings)
    {
        string[] all = ["urls=" + ServerProcess.AnyPort, "Logging:Console:LogLevel:Default=None", .. settings];
        var server = new TestServer(ServerApplication.Build([.. all.Select(setting => "--" + setting)]));
        await server.App.StartAsync();
        server.Address = server.App.Urls.Single();
        server.Channel = ServerProcess.OpenChannel(server.Address);
        return server;
    }

    public OptGrpcClient Connect(OptGrpcClientOptions? options = null) =>
        new((options ?? new OptGrpcClientOptions()) with { Addresses = [Address] });

    public async ValueTask DisposeAsync()
    {
        Channel.Dispose();
        await App.StopAsync();
        await App.DisposeAsync();
        Metrics.Dispose();
        Assert.False(_log.Any(entry => entry.Level >= LogLevel.Error), Log);
    }

    private sealed class LogKeeper(ConcurrentQueue<(LogLevel, string)> log) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter) =>
            log.Enqueue((logLevel, $"{formatter(state, exception)} {exception}"));

        public void Dispose()
        {
        }
    }
}
