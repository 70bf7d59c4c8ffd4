using System.Collections.Concurrent;
using Grpc.AspNetCore.Server;
using Grpc.Core.Interceptors;
using Grpc.Health.V1;
using Microsoft.Extensions.DependencyInjection;
using OptGrpc.Hosting;

namespace OptGrpc.Service.Tests;

/// <summary>An application's interceptors around our unary calls.</summary>
public sealed class InterceptorTests
{
    private readonly ConcurrentQueue<string> _seen = new();

    [Theory, InlineData(true), InlineData(false)]
    public async Task InterceptorThatDenies_StopsEveryUnaryRpc_AndItsMemoryComesBack(bool inUnaryHandler)
    {
        Action deny = () => throw new RpcException(new Status(StatusCode.PermissionDenied, "denied"));
        await using TestServer server = await StartAsync(interceptors => interceptors.Add(
            inUnaryHandler ? typeof(UnaryOnly) : typeof(StreamOnly), (Action<string>)(_ => deny())));

        foreach (var rpc in SolverService.Descriptor.Methods.Where(rpc => !rpc.IsClientStreaming))
        {
            await server.Channel.SendAsync(rpc.Name, RawCalls.EmptyEntries(5000))
                .FailsAsync(StatusCode.PermissionDenied, "denied");
        }

        Assert.Equal(0, server.Metrics["optgrpc.solves"]);
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] == 0);
    }

    [Fact]
    public async Task EachInterceptor_SeesEachCallOnce_InOrder_WithTheTypedRequest()
    {
        await using TestServer server = await StartAsync(interceptors =>
        {
            interceptors.Add<UnaryOnly>(Record("first"));
            interceptors.Add<StreamOnly>(Record("second"));
            interceptors.Add<BothHandlers>(Record("third"));
        });

        Assert.Equal("920.00", (await server.Stub.SolveBlendAsync(Problems.SampleBlend)).Profit.Rounded);

        string request = $"{Problems.SampleBlend}";
        Assert.Equal([$"first unary {request}", $"second stream {request}", $"third unary {request}"], _seen);
    }

    [Fact]
    public async Task StreamInterceptor_IsNotShownTheUnaryCallsOfOtherServices()
    {
        await using TestServer server = await StartAsync(interceptors => interceptors.Add<StreamOnly>(Record("it")));

        await new Health.HealthClient(server.Channel).CheckAsync(new());

        Assert.Empty(_seen);
    }

    [Fact]
    public async Task RequestBeyondTheLimits_IsRefusedBeforeItIsParsed()
    {
        await using TestServer server = await StartAsync(interceptors => interceptors.Add<UnaryOnly>(Record("it")));

        await server.Channel.SendAsync("SolveBlend", RawCalls.EmptyEntries(10_001))
            .FailsAsync(StatusCode.ResourceExhausted, "MaxEntries");

        Assert.Empty(_seen);
    }

    [Fact]
    public async Task InterceptorThatAsksAgainWithAnotherRequest_GetsThatOneSolved()
    {
        await using TestServer server = await StartAsync(interceptors => interceptors.Add<AsksForTheSample>());

        Assert.Equal("920.00", (await server.Stub.SolveBlendAsync(Problems.Blend(size: 3, seed: 1))).Profit.Rounded);
        Assert.Equal(2, server.Metrics["optgrpc.solves blend optimal"]);
    }

    private static Task<TestServer> StartAsync(Action<InterceptorCollection> add) => TestServer.HostAsync(
        services => services.AddOptGrpc(limits => limits.MaxEntries = 10_000).AddGrpc(grpc => add(grpc.Interceptors)),
        app => app.MapOptGrpc());

    private Action<string> Record(string name) => what => _seen.Enqueue($"{name} {what}");

    private sealed class UnaryOnly(Action<string> see) : Interceptor
    {
        public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
            TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
        {
            see($"unary {request}");
            return continuation(request, context);
        }
    }

    private class StreamOnly(Action<string> see) : Interceptor
    {
        protected Action<string> See => see;

        public override async Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
            IAsyncStreamReader<TRequest> requestStream,
            ServerCallContext context,
            ClientStreamingServerMethod<TRequest, TResponse> continuation)
        {
            see($"stream {await requestStream.ReadAllAsync().SingleAsync()}");
            return await continuation(requestStream, context);
        }
    }

    private sealed class BothHandlers(Action<string> see) : StreamOnly(see)
    {
        public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
            TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
        {
            See($"unary {request}");
            return continuation(request, context);
        }
    }

    private sealed class AsksForTheSample : Interceptor
    {
        public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
            TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
        {
            await continuation(request, context);
            return await continuation((TRequest)(object)Problems.SampleBlend, context);
        }
    }
}
