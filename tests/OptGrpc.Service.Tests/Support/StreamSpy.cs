using Grpc.Core.Interceptors;

namespace OptGrpc.Service.Tests.Support;

/// <summary>Counts what a client does with its streams, so that a test knows when it has read a message.</summary>
internal sealed class StreamSpy : Interceptor
{
    private int _reads;
    private int _disposed;

    /// <summary>How many times it has asked for a next message.</summary>
    public int Reads => Volatile.Read(ref _reads);

    public int Disposed => Volatile.Read(ref _disposed);

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
        ClientInterceptorContext<TRequest, TResponse> context,
        AsyncDuplexStreamingCallContinuation<TRequest, TResponse> continuation)
    {
        AsyncDuplexStreamingCall<TRequest, TResponse> call = continuation(context);
        return new(
            call.RequestStream,
            new CountingReader<TResponse>(call.ResponseStream, this),
            call.ResponseHeadersAsync,
            call.GetStatus,
            call.GetTrailers,
            () =>
            {
                call.Dispose();
                Interlocked.Increment(ref _disposed);
            });
    }

    private sealed class CountingReader<T>(IAsyncStreamReader<T> inner, StreamSpy spy) : IAsyncStreamReader<T>
    {
        public T Current => inner.Current;

        public Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            Interlocked.Increment(ref spy._reads);
            return inner.MoveNext(cancellationToken);
        }
    }
}
