using Grpc.Net.Client.Balancer;

namespace OptGrpc.Client.Connections;

/// <summary>Makes a <c>dns:///</c> channel look its name up again and again, and so find added replicas.</summary>
/// <remarks>
/// Left alone, gRPC looks again only when a connection breaks. It takes another resolver only as a service.
/// </remarks>
internal sealed class DnsRefresh : IServiceProvider
{
    // gRPC allows no more than one look-up in 15 seconds.
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(15);

    private static readonly ResolverFactory[] Resolvers = [new DnsResolverFactory(Interval)];

    public object? GetService(Type serviceType) =>
        serviceType == typeof(IEnumerable<ResolverFactory>) ? Resolvers : null;
}
