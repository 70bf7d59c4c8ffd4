using Grpc.AspNetCore.HealthChecks;
using Grpc.HealthCheck;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.Extensions.DependencyInjection;
using OptGrpc.Hosting.Lifetime;

namespace OptGrpc.Hosting.Binding;

/// <summary>Adds the standard gRPC health service, giving way to whatever the application sets up itself.</summary>
internal static class HealthSetup
{
    public static void Add(IServiceCollection services)
    {
        // Each call of AddGrpcHealthChecks resets the mapping of the empty service name.
        if (!services.Any(service => service.ServiceType == typeof(HealthServiceImpl)))
        {
            services.AddGrpcHealthChecks();
        }

        services.AddHealthChecks().AddCheck<Drain>("optgrpc");
        services.PostConfigure<GrpcHealthChecksOptions>(health =>
        {
            if (!health.Services.Any(mapping => mapping.Name == SolverMethods.ServiceName))
            {
                health.Services.Map(SolverMethods.ServiceName, _ => true);
            }
        });
        services.AddSingleton<MatcherPolicy, ApplicationFirst>();
    }

    public static void Map(IEndpointRouteBuilder endpoints) =>
        endpoints.MapGrpcHealthChecksService().AllowAnonymous().WithMetadata(new FallbackEndpoint());

    private sealed class FallbackEndpoint;

    /// <summary>Prefers the application's health endpoints to ours. Routing takes a tie for an error.</summary>
    /// <remarks>With a later route order, ours would lose to gRPC's route for unknown services too.</remarks>
    private sealed class ApplicationFirst : MatcherPolicy, IEndpointComparerPolicy
    {
        public override int Order => int.MinValue;

        public IComparer<Endpoint> Comparer { get; } =
            Comparer<Endpoint>.Create((first, second) => IsFallback(first).CompareTo(IsFallback(second)));

        private static bool IsFallback(Endpoint endpoint) =>
            endpoint.Metadata.GetMetadata<FallbackEndpoint>() is not null;
    }
}
