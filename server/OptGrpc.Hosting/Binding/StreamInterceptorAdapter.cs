using System.Diagnostics.CodeAnalysis;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using OptGrpc.Hosting.Calls;

namespace OptGrpc.Hosting.Binding;

/// <summary>Shows our unary calls, as streams of one request, to an interceptor that has no unary handler.</summary>
/// <remarks>
/// Release 1.0 bound them as client streams, so an application may guard them in that handler alone. Skipping such an
/// interceptor would open the service to everyone.
/// </remarks>
internal sealed class StreamInterceptorAdapter(InterceptorRegistration registration) : Interceptor
{
    /// <summary>Puts an adapter beside each interceptor that needs one, so that their order is kept.</summary>
    public static void AddTo(InterceptorCollection interceptors)
    {
        for (int index = interceptors.Count - 1; index >= 0; index--)
        {
            InterceptorRegistration each = interceptors[index];
            if (Overrides(each, nameof(ClientStreamingServerHandler)) && !Overrides(each, nameof(UnaryServerHandler)))
            {
                // Only Add can make a registration.
                interceptors.Add<StreamInterceptorAdapter>(each);
                interceptors.Insert(index, interceptors[^1]);
                interceptors.RemoveAt(interceptors.Count - 1);
            }
        }
    }

    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        context.GetHttpContext().GetEndpoint()?.Metadata.GetMetadata<ItemFormat>() is null
            ? continuation(request, context)
            : RunAsStreamAsync(request, context, continuation);

    private static bool Overrides(InterceptorRegistration interceptor, string handler) => interceptor.Type.GetMethods()
        .Any(method => method.Name == handler && method.DeclaringType != typeof(Interceptor)
            && method.GetBaseDefinition().DeclaringType == typeof(Interceptor));

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Code for all reference types is shared.")]
    private async Task<TResponse> RunAsStreamAsync<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
        where TRequest : class
        where TResponse : class
    {
        IServiceProvider services = context.GetHttpContext().RequestServices;
        var activator = (IGrpcInterceptorActivator)services.GetRequiredService(
            typeof(IGrpcInterceptorActivator<>).MakeGenericType(registration.Type));
        GrpcActivatorHandle<Interceptor> interceptor = activator.Create(services, registration);
        try
        {
            return await interceptor.Instance.ClientStreamingServerHandler<TRequest, TResponse>(
                new OneRequest<TRequest>(request),
                context,
                async (stream, inner) => await continuation(await stream.MoveNext() ? stream.Current : request, inner));
        }
        finally
        {
            await activator.ReleaseAsync(interceptor);
        }
    }

    private sealed class OneRequest<T>(T request) : IAsyncStreamReader<T>
    {
        private int _moves;

        public T Current => request;

        public Task<bool> MoveNext(CancellationToken cancellationToken) => Task.FromResult(++_moves == 1);
    }
}
