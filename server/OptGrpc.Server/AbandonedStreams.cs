using Grpc.Core;
using Grpc.Core.Interceptors;

namespace OptGrpc.Server;

/// <summary>Ends a reflection stream whose caller has left as cancelled, which gRPC does not log as an error.</summary>
/// <remarks>Tools commonly reset the stream once they have their answer, without closing it first.</remarks>
internal sealed class AbandonedStreams : Interceptor
{
    public override async Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            await continuation(requestStream, responseStream, context);
        }
        catch (Exception failure) when (
            // Kestrel may fail a read before it cancels the call's token.
            failure is IOException or OperationCanceledException || context.CancellationToken.IsCancellationRequested)
        {
            throw new RpcException(Status.DefaultCancelled);
        }
    }
}
