using OptGrpc.Hosting.Kinds;

namespace OptGrpc.Hosting.Wire;

/// <summary>What parsing some bytes would build, found without parsing them.</summary>
/// <remarks>
/// An empty entry takes two bytes on the wire and a hundred times that as objects, so a message's size alone says
/// little. Each kind says where its request keeps entries, and a test holds the contract to what it says.
/// </remarks>
internal readonly record struct EntryCounts(long Entries, long ParsedBytes, bool IsMalformed)
{
    // An entry with its lists, and its place in a list that grows by doubling.
    private const int BytesPerEntry = 200;

    // An index can take one byte on the wire, and four in each of the arrays that its list allocates by doubling.
    private const int BytesPerIndexByte = 17;

    // A number sent unpacked has such a list too, and text doubles in size as UTF-16.
    private const int BytesPerUnpackedByte = 3;

    // The one field in which an entry may hold text.
    private const int NameField = 1;

    /// <summary>Counts a request of the given kind.</summary>
    public static EntryCounts OfRequest(IProblemKind kind, ReadOnlySpan<byte> request)
    {
        var counts = new EntryCounts(0, BytesPerEntry, IsMalformed: false);
        var fields = new FieldReader(request);
        while (fields.MoveNext())
        {
            foreach (EntryList list in kind.EntryLists)
            {
                if (fields.IsDelimited && fields.Number == list.Field)
                {
                    counts = counts.Plus(OfEntry(list, fields.Value));
                }
            }
        }

        return counts.Plus(new EntryCounts(0, 0, fields.IsMalformed));
    }

    /// <summary>Counts a BatchItem, itself included.</summary>
    public static EntryCounts OfItem(ReadOnlySpan<byte> item)
    {
        var counts = new EntryCounts(1, BytesPerEntry, IsMalformed: false);
        var fields = new FieldReader(item);
        while (fields.MoveNext())
        {
            counts = counts.Plus(fields.IsDelimited && ProblemKinds.InField(fields.Number) is { } kind
                ? OfRequest(kind, fields.Value)
                : new EntryCounts(0, 2L * fields.Value.Length, IsMalformed: false));
        }

        return counts.Plus(new EntryCounts(0, 0, fields.IsMalformed));
    }

    private static EntryCounts OfEntry(EntryList list, ReadOnlySpan<byte> entry)
    {
        long bytes = BytesPerEntry;
        var fields = new FieldReader(entry);
        while (fields.MoveNext())
        {
            bytes += (long)fields.Value.Length * fields switch
            {
                _ when fields.Number == list.IndexField => BytesPerIndexByte,
                { IsDelimited: true, Number: not NameField } => 1,
                _ => BytesPerUnpackedByte,
            };
        }

        return new EntryCounts(1, bytes, fields.IsMalformed);
    }

    private EntryCounts Plus(EntryCounts other) =>
        new(Entries + other.Entries, ParsedBytes + other.ParsedBytes, IsMalformed || other.IsMalformed);
}
