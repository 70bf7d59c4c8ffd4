using Google.Protobuf;
using OptGrpc.Hosting.Wire;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>How the bytes of a batch item, or of one of the unary requests, are counted and parsed.</summary>
internal sealed record ItemFormat(
    Func<ReadOnlySpan<byte>, Census> Count,
    Func<ReadOnlySpan<byte>, BatchItem> Parse,
    Func<ReadOnlySpan<byte>, string> IdOf)
{
    // Unknown fields are dropped, since keeping them would take memory that the census does not count.
    public static ItemFormat Batch { get; } =
        new(Census.OfItem, BatchItem.Parser.WithDiscardUnknownFields(true).ParseFrom, BatchMessage.IdOf);

    public static ItemFormat Unary<TRequest>(MessageParser<TRequest> parser, Func<TRequest, BatchItem> wrap)
        where TRequest : IMessage<TRequest>
    {
        MessageParser<TRequest> discarding = parser.WithDiscardUnknownFields(true);
        return new ItemFormat(Census.OfRequest, bytes => wrap(discarding.ParseFrom(bytes)), _ => "");
    }
}
