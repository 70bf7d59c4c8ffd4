using System.Text;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Wire;

/// <summary>Hands out the items of an encoded SolveBatchRequest one by one, so that few are parsed at a time.</summary>
internal sealed class BatchMessage(ReadOnlyMemory<byte> bytes)
{
    // No memory is reserved for an item that is not parsed.
    private const int MaxUnparsedIdBytes = 64 << 10;

    private ReadOnlyMemory<byte> _rest = bytes;

    /// <summary>The id of an item that cannot be parsed, as far as it can be read.</summary>
    public static string IdOf(ReadOnlySpan<byte> item)
    {
        ReadOnlySpan<byte> id = [];
        for (var fields = new FieldReader(item); fields.MoveNext();)
        {
            if (fields is { IsDelimited: true, Number: BatchItem.IdFieldNumber })
            {
                id = fields.Value;
            }
        }

        return id.Length <= MaxUnparsedIdBytes ? Encoding.UTF8.GetString(id) : "";
    }

    /// <summary>
    /// Counts entries until they pass the limit. An item that passes it alone counts as one, for it will be refused
    /// alone. The message is malformed only if its items cannot be told apart.
    /// </summary>
    public (long Entries, bool IsMalformed) Count(int maxEntries)
    {
        // Every entry takes at least two bytes, so most messages are too short to need their items counted.
        bool mayPassLimit = _rest.Length / 2 > maxEntries;
        long entries = 0;
        var fields = new FieldReader(_rest.Span);
        while (entries <= maxEntries && fields.MoveNext())
        {
            if (IsItem(fields))
            {
                long inItem = mayPassLimit ? EntryCounts.OfItem(fields.Value).Entries : 1;
                entries += inItem <= maxEntries ? inItem : 1;
            }
        }

        return (entries, fields.IsMalformed);
    }

    public bool TryTakeItem(out ReadOnlyMemory<byte> item)
    {
        for (var fields = new FieldReader(_rest.Span); fields.MoveNext();)
        {
            if (IsItem(fields))
            {
                item = _rest[(fields.Position - fields.Value.Length)..fields.Position];
                _rest = _rest[fields.Position..];
                return true;
            }
        }

        item = _rest = default;
        return false;
    }

    private static bool IsItem(FieldReader field) =>
        field is { IsDelimited: true, Number: SolveBatchRequest.ItemsFieldNumber };
}
