using System.Buffers;
using Google.Protobuf;
using Grpc.AspNetCore.Server.Model;
using Grpc.Core;
using OptGrpc.Hosting.Kinds;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>Binds the RPCs to <see cref="SolverEndpoint"/>.</summary>
/// <remarks>
/// The unary ones are bound as client streams, which look the same on the wire. gRPC for .NET then leaves their
/// requests for us to read, and lifts Kestrel's 30 MB cap on them, which our own limit replaces.
/// </remarks>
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
            Method<SolveBatchRequest, List<ReadOnlyMemory<byte>>>(MethodType.DuplexStreaming, "SolveBatch", Write),
            [],
            (endpoint, _, responses, call) => endpoint.SolveBatchAsync(responses, call));
    }

    private static Method<TRequest, TResponse> Method<TRequest, TResponse>(
        MethodType type, string name, Action<TResponse, SerializationContext> write) =>
        new(
            type,
            ServiceName,
            name,
            Marshallers.Create<TRequest>((_, _) => throw new NotSupportedException(), Unread<TRequest>),
            Marshallers.Create(write, Unread<TResponse>));

    private static T Unread<T>(DeserializationContext context) =>
        throw new NotSupportedException("The solver service reads its requests itself.");

    private static void Write(List<ReadOnlyMemory<byte>> pieces, SerializationContext context)
    {
        context.SetPayloadLength(pieces.Sum(piece => piece.Length));
        pieces.ForEach(piece => context.GetBufferWriter().Write(piece.Span));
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
            ItemFormat format = ItemFormat.Unary(kind);
            context.AddClientStreamingMethod(
                Method<TRequest, TResponse>(MethodType.ClientStreaming, kind.UnaryMethod, Write),
                [],
                async (endpoint, _, call) => kind.FromResult(await endpoint.SolveOneAsync(format, call)));
        }
    }
}
