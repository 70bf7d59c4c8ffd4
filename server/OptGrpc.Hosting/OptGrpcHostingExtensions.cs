using Grpc.AspNetCore.Server;
using Grpc.AspNetCore.Server.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using OptGrpc.Hosting.Binding;
using OptGrpc.Hosting.Calls;
using OptGrpc.Hosting.Lifetime;
using OptGrpc.Hosting.Scheduling;
using OptGrpc.Hosting.Telemetry;
using OptGrpc.V1;

namespace OptGrpc.Hosting;

/// <summary>Adds the solver service to an ASP.NET Core application.</summary>
public static class OptGrpcHostingExtensions
{
    private const int StreamWindowBytes = 1 << 20;

    /// <summary>Registers the solver service, its scheduler and its health check.</summary>
    public static IServiceCollection AddOptGrpc(
        this IServiceCollection services, Action<OptGrpcOptions>? configure = null)
    {
        OptionsBuilder<OptGrpcOptions> options = services.AddOptions<OptGrpcOptions>();
        if (configure is not null)
        {
            options.Configure(configure);
        }

        if (services.Any(service => service.ServiceType == typeof(SolverEndpoint)))
        {
            return services;
        }

        services.AddSingleton<IValidateOptions<OptGrpcOptions>, OptGrpcOptionsValidator>();
        services.AddSingleton(provider => provider.GetRequiredService<IOptions<OptGrpcOptions>>().Value);
        services.AddMetrics();
        services.AddSingleton<SolverTelemetry>();
        services.AddSingleton<Drain>();
        services.AddHostedService(provider => provider.GetRequiredService<Drain>());
        services.AddHostedService<WarmUp>();
        services.AddSingleton<Scheduler>();
        services.AddSingleton<SolverEndpoint>();
        services.AddGrpc();
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IServiceMethodProvider<SolverEndpoint>, SolverMethods>());
        services.PostConfigure<GrpcServiceOptions>(grpc => StreamInterceptorAdapter.AddTo(grpc.Interceptors));
        HealthSetup.Add(services);
        return services;
    }

    /// <summary>Maps <see cref="SolverService"/> and, unless the application does, gRPC's health service.</summary>
    /// <returns>The solver service's endpoints, for conventions such as authorization. Health stays open.</returns>
    public static IEndpointConventionBuilder MapOptGrpc(this IEndpointRouteBuilder endpoints)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        HealthSetup.Map(endpoints);
        GrpcServiceEndpointConventionBuilder solver = endpoints.MapGrpcService<SolverEndpoint>();
        SolverEndpoint service = endpoints.ServiceProvider.GetRequiredService<SolverEndpoint>();
        solver.Add(endpoint => SolverRequests.Wrap(endpoint, service));
        return solver;
    }

    /// <summary>
    /// Sets the server-wide HTTP/2 limits that batch streams rely on: wide windows, and no minimum response rate.
    /// </summary>
    public static KestrelServerOptions TuneForOptGrpc(this KestrelServerOptions kestrel)
    {
        ArgumentNullException.ThrowIfNull(kestrel);
        Http2Limits http2 = kestrel.Limits.Http2;
        http2.InitialStreamWindowSize = StreamWindowBytes;
        // Streams under back-pressure keep their windows full. Were the connection's window less than the sum, they
        // could use it all, and block the very stream whose progress they are waiting for.
        http2.InitialConnectionWindowSize =
            (int)Math.Min((http2.MaxStreamsPerConnection + 1L) * StreamWindowBytes, int.MaxValue);
        // The default drops a connection whose reader pauses for five seconds. IdleTimeout takes its place.
        kestrel.Limits.MinResponseDataRate = null;
        return kestrel;
    }
}
