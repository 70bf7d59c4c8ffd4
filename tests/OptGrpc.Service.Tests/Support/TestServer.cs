using System.Diagnostics.Metrics;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OptGrpc.Hosting;
using OptGrpc.Server;

namespace OptGrpc.Service.Tests.Support;

/// <summary>A server in this process, on a free loopback port. An error in its log fails the test.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    private readonly LogKeeper _log = new();

    private TestServer(WebApplication app)
    {
        App = app;
        Metrics = new MetricProbe(app.Services.GetRequiredService<IMeterFactory>());
        app.Services.GetRequiredService<ILoggerFactory>().AddProvider(_log);
    }

    public WebApplication App { get; }

    public MetricProbe Metrics { get; }

    public string Address { get; private set; } = "";

    public string Log => _log.Text;

    public GrpcChannel Channel { get; private set; } = null!;

    /// <summary>The generated client, which adds nothing to what the server does.</summary>
    public SolverService.SolverServiceClient Stub => new(Channel);

    /// <summary>Starts the whole server program.</summary>
    /// <param name="settings">Such as <c>OptGrpc:MaxEntries=10</c>.</param>
    public static Task<TestServer> StartAsync(params string[] settings) => StartAsync(TimeProvider.System, settings);

    /// <summary>Starts the whole server program, with its time limits on the given clock.</summary>
    public static Task<TestServer> StartAsync(TimeProvider clock, params string[] settings)
    {
        string[] all =
        [
            "urls=" + ServerProcess.AnyPort, "Logging:Console:LogLevel:Default=None", "OptGrpc:ShutdownDelay=00:00:00",
            .. settings,
        ];
        WebApplication app = ServerApplication.Build([.. all.Select(setting => "--" + setting)]);
        app.Services.GetRequiredService<OptGrpcOptions>().Clock = clock;
        return StartAsync(app);
    }

    /// <summary>Starts someone else's application, which must add and map the service itself.</summary>
    public static Task<TestServer> HostAsync(
        Action<IServiceCollection> add, Action<WebApplication> map, HttpProtocols protocols = HttpProtocols.Http2)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(ServerProcess.AnyPort).ConfigureKestrel(kestrel =>
            kestrel.TuneForOptGrpc().ConfigureEndpointDefaults(endpoint => endpoint.Protocols = protocols));
        // A periodic health check that runs while the application stops is logged as an error, and is none.
        builder.Logging.AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None);
        add(builder.Services);
        WebApplication app = builder.Build();
        map(app);
        return StartAsync(app);
    }

    /// <summary>Starts the service behind some middleware.</summary>
    public static Task<TestServer> BehindAsync(
        Func<HttpContext, RequestDelegate, Task> middleware, Action<OptGrpcOptions>? limits = null) => HostAsync(
        services => services.AddOptGrpc(limits),
        app =>
        {
            app.Use(middleware);
            app.MapOptGrpc();
        });

    public OptGrpcClient Connect(OptGrpcClientOptions? options = null) =>
        new((options ?? new OptGrpcClientOptions()) with { Addresses = [Address] });

    public async ValueTask DisposeAsync()
    {
        Channel.Dispose();
        await App.StopAsync();
        await App.DisposeAsync();
        Metrics.Dispose();
        Assert.False(_log.HasErrors, Log);
    }

    private static async Task<TestServer> StartAsync(WebApplication app)
    {
        var server = new TestServer(app);
        await app.StartAsync();
        server.Address = app.Urls.Single();
        server.Channel = ServerProcess.OpenChannel(server.Address);
        return server;
    }
}
