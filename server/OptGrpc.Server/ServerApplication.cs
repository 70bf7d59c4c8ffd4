using Grpc.Reflection;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration.Memory;
using Microsoft.Extensions.Logging.Console;
using OptGrpc.Hosting;
using OptGrpc.Server.Access;
using OptGrpc.Server.Lifetime;
using OptGrpc.Server.Telemetry;

namespace OptGrpc.Server;

/// <summary>Puts the server together: the solver service, with access control, reflection and telemetry.</summary>
internal static class ServerApplication
{
    private const string DefaultUrl = "http://127.0.0.1:50051";

    // After the grace period, calls need a moment to send their last status before connections are cut.
    private static readonly TimeSpan FinalStatusDelay = TimeSpan.FromSeconds(2);

    private static readonly Dictionary<string, string?> LoggingDefaults = new()
    {
        ["Logging:LogLevel:Microsoft.AspNetCore"] = "Warning",
        // Below Warning, gRPC logs the text of each refusal, which quotes the problem.
        ["Logging:LogLevel:Grpc"] = "Warning",
        // Logs nothing at Warning, but costs every call a scope and an activity while it is on.
        ["Logging:LogLevel:Microsoft.AspNetCore.Hosting.Diagnostics"] = "None",
        // A failure to start is reported in one line by Program; failing health while stopping is no error.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = "Critical",
        ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "None",
        ["Logging:Console:FormatterOptions:SingleLine"] = "true",
        ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
        ["Logging:Console:FormatterOptions:TimestampFormat"] = "yyyy-MM-ddTHH:mm:ss.fffZ ",
    };

    public static WebApplication Build(string[] args)
    {
        // Settings are read once, so there is no reason to watch the whole working directory for changes.
        WebApplicationBuilder builder =
            WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false", .. args]);
        builder.Configuration.Sources.Insert(0, new MemoryConfigurationSource { InitialData = LoggingDefaults });
        // The slim builder fixes the console's format, where the full one would read it from this setting.
        builder.Logging.AddConsole(console =>
            console.FormatterName = builder.Configuration["Logging:Console:FormatterName"] ?? console.FormatterName);
        builder.Services.Configure<JsonConsoleFormatterOptions>(json =>
            json.TimestampFormat = json.TimestampFormat?.TrimEnd());
        var settings = new ServerSettings(builder.Configuration.GetSection(OptGrpcOptions.SectionName));

        ConfigureKestrel(builder, settings);
        builder.Services.AddOptGrpc(settings.ApplyLimits);
        builder.Services.AddGrpcReflection();
        builder.Services.AddGrpc()
            .AddServiceOptions<ReflectionServiceImpl>(grpc => grpc.Interceptors.Add<AbandonedStreams>())
            .AddServiceOptions<ReflectionV1ServiceImpl>(grpc => grpc.Interceptors.Add<AbandonedStreams>());
        AddHandover(builder, settings.ShutdownDelay);
        builder.AddTelemetryExport();
        if (settings.MetricsUrl is { } metricsUrl)
        {
            builder.Services.AddHostedService(services =>
                new PrometheusEndpoint(metricsUrl, services.GetRequiredService<ILogger<PrometheusEndpoint>>()));
        }

        WebApplication app = builder.Build();
        app.Use(app.Services.GetRequiredService<Handover>().InvokeAsync);
        if (settings.ApiKeys.Count > 0)
        {
            app.Use(new ApiKeyGate(settings.ApiKeys).InvokeAsync);
        }
        else
        {
            app.Lifetime.ApplicationStarted.Register(() => ExposureWarning.Check(app, settings));
        }

        app.MapOptGrpc();
        app.MapGrpcReflectionService();
        return app;
    }

    // Services stop in reverse order, so this is over before the solver service's grace period begins.
    private static void AddHandover(WebApplicationBuilder builder, TimeSpan delay)
    {
        var listeners = new Listeners();
        builder.WebHost.UseSockets(sockets => sockets.CreateBoundListenSocket = listeners.Bind);
        builder.Services.AddSingleton(services =>
            new Handover(delay, listeners, services.GetRequiredService<IHostApplicationLifetime>()));
        builder.Services.AddHostedService(services => services.GetRequiredService<Handover>());
        builder.Services.AddOptions<HostOptions>().Configure<OptGrpcOptions>((host, limits) =>
            host.ShutdownTimeout = limits.ShutdownGrace == Timeout.InfiniteTimeSpan
                ? Timeout.InfiniteTimeSpan
                : delay + Handover.MaxDuration + limits.ShutdownGrace + FinalStatusDelay);
    }

    private static void ConfigureKestrel(WebApplicationBuilder builder, ServerSettings settings)
    {
        string[] addressKeys =
            [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];
        if (addressKeys.All(key => string.IsNullOrEmpty(builder.Configuration[key]))
            && !builder.Configuration.GetSection("Kestrel:Endpoints").Exists())
        {
            builder.WebHost.UseUrls(DefaultUrl);
        }

        builder.WebHost.UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.ConfigureEndpointDefaults(endpoint =>
            {
                // Without TLS there is no negotiation, and a port that also offered HTTP/1.1 would speak only that.
                endpoint.Protocols = HttpProtocols.Http2;
                endpoint.Use(kestrel.ApplicationServices.GetRequiredService<Handover>().ServeConnectionAsync);
            });
            builder.Configuration.GetSection("Kestrel:Limits").Bind(kestrel.Limits);
            kestrel.TuneForOptGrpc();
            if (settings.ClientCertificateAuthority is { } path)
            {
                kestrel.ConfigureHttpsDefaults(new ClientCertificateAuthority(path).Require);
            }
        });
    }
}
