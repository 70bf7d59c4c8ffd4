using System.Buffers;
using Google.Protobuf;
using Grpc.AspNetCore.Server.Model;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using OptGrpc.Hosting.Calls;
using OptGrpc.Hosting.Kinds;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Binding;

/// <summary>Binds the RPCs to <see cref="SolverEndpoint"/>, which reads its requests itself.</summary>
internal sealed class SolverMethods : IServiceMethodProvider<SolverEndpoint>
{
    public const string ServiceName = "optgrpc.v1.SolverService";

    public void OnServiceMethodDiscovery(ServiceMethodProviderContext<SolverEndpoint> context)
    {
        foreach (IProblemKind kind in ProblemKinds.All)
        {
            kind.BindUnaryMethod(new UnaryBinder(context));
        }

        context.AddDuplexStreamingMethod(
            Method<SolveBatchRequest, List<ReadOnlyMemory<byte>>>(
                MethodType.DuplexStreaming,
                "SolveBatch",
                _ => throw new NotSupportedException("The solver service reads a batch's requests itself."),
                Write),
            EndpointMetadata(ItemFormat.Batch),
            (endpoint, _, responses, call) => endpoint.SolveBatchAsync(responses, call));
    }

    private static List<object> EndpointMetadata(ItemFormat format) =>
        [format, new HttpMethodMetadata([HttpMethods.Post], acceptCorsPreflight: true)];

    private static Method<TRequest, TResponse> Method<TRequest, TResponse>(
        MethodType type,
        string name,
        Func<DeserializationContext, TRequest> read,
        Action<TResponse, SerializationContext> write) =>
        new(
            type,
            ServiceName,
            name,
            Marshallers.Create((_, _) => throw new NotSupportedException(), read),
            Marshallers.Create(write, _ => throw new NotSupportedException()));

    private static void Write(List<ReadOnlyMemory<byte>> pieces, SerializationContext context)
    {
        context.SetPayloadLength(pieces.Sum(piece => piece.Length));
        IBufferWriter<byte> writer = context.GetBufferWriter();
        pieces.ForEach(piece => writer.Write(piece.Span));
        context.Complete();
    }

    private static void Write(IMessage message, SerializationContext context)
    {
        context.SetPayloadLength(message.CalculateSize());
        message.WriteTo(context.GetBufferWriter());
        context.Complete();
    }

    private sealed class UnaryBinder(ServiceMethodProviderContext<SolverEndpoint> context) : IUnaryBinder
    {
        public void Bind<TRequest, TResponse>(ProblemKind<TRequest, TResponse> kind)
            where TRequest : class, IMessage<TRequest>
            where TResponse : class, IMessage<TResponse>
        {
            context.AddUnaryMethod(
                Method<TRequest, TResponse>(
                    MethodType.Unary, kind.UnaryMethod, _ => kind.FromItem(SolverRequests.CurrentUnary.Item), Write),
                EndpointMetadata(ItemFormat.Unary(kind)),
                async (_, request, _) =>
                {
                    UnaryCall call = SolverRequests.CurrentUnary;
                    bool isAsReceived = ReferenceEquals(request, kind.FromItem(call.Item));
                    return kind.FromResult(await call.SolveAsync(isAsReceived ? null : kind.ToItem(request)));
                });
        }
    }
}
