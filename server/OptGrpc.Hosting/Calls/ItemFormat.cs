using Google.Protobuf;
using Google.Protobuf.Reflection;
using OptGrpc.Hosting.Kinds;
using OptGrpc.Hosting.Wire;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>How the bytes of a batch item, or of one of the unary requests, are counted and parsed.</summary>
/// <remarks>The descriptor is made on demand, since building it would slow every start.</remarks>
internal sealed record ItemFormat(
    Func<ReadOnlySpan<byte>, EntryCounts> Count,
    Func<ReadOnlySpan<byte>, BatchItem> Parse,
    Func<ReadOnlySpan<byte>, string> IdOf,
    Func<MessageDescriptor> Descriptor)
{
    // Unknown fields are dropped, since keeping them would take memory that is not counted.
    public static ItemFormat Batch { get; } = new(
        EntryCounts.OfItem,
        BatchItem.Parser.WithDiscardUnknownFields(true).ParseFrom,
        BatchMessage.IdOf,
        () => BatchItem.Descriptor);

    public static ItemFormat Unary<TRequest, TResponse>(ProblemKind<TRequest, TResponse> kind)
        where TRequest : class, IMessage<TRequest>
        where TResponse : class, IMessage<TResponse>
    {
        MessageParser<TRequest> parser = kind.Parser.WithDiscardUnknownFields(true);
        return new ItemFormat(
            bytes => EntryCounts.OfRequest(kind, bytes),
            bytes => kind.ToItem(parser.ParseFrom(bytes)),
            _ => "",
            () => parser.ParseFrom(ByteString.Empty).Descriptor);
    }
}
