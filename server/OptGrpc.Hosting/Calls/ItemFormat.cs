using Google.Protobuf;
using OptGrpc.Hosting.Kinds;
using OptGrpc.Hosting.Wire;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>How the bytes of a batch item, or of one of the unary requests, are counted and parsed.</summary>
internal sealed record ItemFormat(
    Func<ReadOnlySpan<byte>, EntryCounts> Count,
    Func<ReadOnlySpan<byte>, BatchItem> Parse,
    Func<ReadOnlySpan<byte>, string> IdOf)
{
    // Unknown fields are dropped, since keeping them would take memory that is not counted.
    public static ItemFormat Batch { get; } =
        new(EntryCounts.OfItem, BatchItem.Parser.WithDiscardUnknownFields(true).ParseFrom, BatchMessage.IdOf);

    public static ItemFormat Unary<TRequest, TResponse>(ProblemKind<TRequest, TResponse> kind)
        where TRequest : class, IMessage<TRequest>
        where TResponse : class, IMessage<TResponse>
    {
        MessageParser<TRequest> parser = kind.Parser.WithDiscardUnknownFields(true);
        return new ItemFormat(
            bytes => EntryCounts.OfRequest(kind, bytes), bytes => kind.ToItem(parser.ParseFrom(bytes)), _ => "");
    }
}
