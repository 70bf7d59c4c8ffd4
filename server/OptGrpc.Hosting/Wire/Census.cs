using OptGrpc.V1;

namespace OptGrpc.Hosting.Wire;

/// <summary>What parsing some bytes would build, found without parsing them.</summary>
/// <remarks>
/// An empty entry takes two bytes on the wire and a hundred times that as objects, so a message's size alone says
/// little. All three requests keep their entries in fields 1 and 2; a test holds the contract to that shape.
/// </remarks>
internal readonly record struct Census(long Entries, long ParsedBytes, bool IsMalformed)
{
    // An entry with its lists, and its place in a list that grows by doubling.
    private const int BytesPerEntry = 200;

    // An index can take one byte on the wire and four in a list, which may end half empty after many copies.
    private const int BytesPerIndexByte = 17;

    // A number sent unpacked has such a list too, and text doubles in size as UTF-16.
    private const int BytesPerLooseByte = 3;

    /// <summary>Counts a SolveTransportRequest, SolveGradingRequest or SolveBlendRequest.</summary>
    public static Census OfRequest(ReadOnlySpan<byte> request)
    {
        var census = new Census(0, BytesPerEntry, IsMalformed: false);
        var fields = new FieldReader(request);
        while (fields.MoveNext())
        {
            if (fields is { IsDelimited: true, Number: 1 or 2 })
            {
                census = census.Plus(OfEntry(fields.Value));
            }
        }

        return census.Plus(new Census(0, 0, fields.IsMalformed));
    }

    /// <summary>Counts a BatchItem, itself included.</summary>
    public static Census OfItem(ReadOnlySpan<byte> item)
    {
        var census = new Census(1, BytesPerEntry, IsMalformed: false);
        var fields = new FieldReader(item);
        while (fields.MoveNext())
        {
            census = census.Plus(fields switch
            {
                { IsDelimited: true, Number: >= BatchItem.TransportFieldNumber and <= BatchItem.BlendFieldNumber } =>
                    OfRequest(fields.Value),
                _ => new Census(0, 2L * fields.Value.Length, IsMalformed: false),
            });
        }

        return census.Plus(new Census(0, 0, fields.IsMalformed));
    }

    private static Census OfEntry(ReadOnlySpan<byte> entry)
    {
        long bytes = BytesPerEntry;
        var fields = new FieldReader(entry);
        while (fields.MoveNext())
        {
            // Field 4 holds a source's destinations and a blend's ingredients; field 1 is every entry's name.
            bytes += (long)fields.Value.Length * fields switch
            {
                { Number: Source.DestinationsFieldNumber } => BytesPerIndexByte,
                { IsDelimited: true, Number: not Source.NameFieldNumber } => 1,
                _ => BytesPerLooseByte,
            };
        }

        return new Census(1, bytes, fields.IsMalformed);
    }

    private Census Plus(Census other) =>
        new(Entries + other.Entries, ParsedBytes + other.ParsedBytes, IsMalformed || other.IsMalformed);
}
