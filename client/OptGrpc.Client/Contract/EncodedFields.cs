using Google.Protobuf;

namespace OptGrpc.Client.Contract;

/// <summary>Finds where the fields of an encoded message lie, without parsing or copying them.</summary>
internal static class EncodedFields
{
    /// <summary>Each field's number, and its bytes without the tag and any length.</summary>
    /// <exception cref="InvalidProtocolBufferException">The bytes are no protobuf message.</exception>
    public static IEnumerable<(int Number, ArraySegment<byte> Value)> Of(ArraySegment<byte> message)
    {
        using var fields = new CodedInputStream(message.Array, message.Offset, message.Count);
        while (fields.ReadTag() is not 0 and uint tag)
        {
            // The stream counts its position from the start of the array.
            int start = (int)fields.Position - message.Offset;
            fields.SkipLastField();
            if (WireFormat.GetTagWireType(tag) == WireFormat.WireType.LengthDelimited)
            {
                // The length's last byte is the first one below 128.
                start += message.AsSpan(start).IndexOfAnyInRange<byte>(0, 127) + 1;
            }

            yield return (WireFormat.GetTagFieldNumber(tag), message[start..((int)fields.Position - message.Offset)]);
        }
    }
}
