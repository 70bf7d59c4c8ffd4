using Grpc.Core.Interceptors;

namespace OptGrpc.Service.Tests;

public sealed class FailedWriteTests
{
    [Fact]
    public async Task WriteThatFailsWhileItsCallStaysOpen_IsSentAgain()
    {
        await using TestServer server = await TestServer.StartAsync();
        using var client = new OptGrpcClient(server.Channel.Intercept(new FirstCallCannotWrite()));

        List<BatchResult> results = await client.SolveAllAsync([new() { Blend = Problems.SampleBlend }]);

        Assert.Equal(["920.00"], results.Select(Problems.Summary));
    }

    private sealed class FirstCallCannotWrite : Interceptor
    {
        private int _calls;

        public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
            ClientInterceptorContext<TRequest, TResponse> context,
            AsyncDuplexStreamingCallContinuation<TRequest, TResponse> continuation)
        {
            AsyncDuplexStreamingCall<TRequest, TResponse> call = continuation(context);
            return Interlocked.Increment(ref _calls) > 1 ? call : new(
                new FailingWriter<TRequest>(),
                call.ResponseStream,
                call.ResponseHeadersAsync,
                call.GetStatus,
                call.GetTrailers,
                call.Dispose);
        }
    }

    private sealed class FailingWriter<T> : IClientStreamWriter<T>
    {
        public WriteOptions? WriteOptions { get; set; }

        public Task WriteAsync(T message) => Task.FromException(new IOException());

        public Task CompleteAsync() => Task.CompletedTask;
    }
}
