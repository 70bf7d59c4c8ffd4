using Google.Protobuf.Reflection;

namespace OptGrpc.Hosting.Wire;

/// <summary>Finds what a caller with a newer contract sent, and parsing would drop.</summary>
internal static class UnknownFields
{
    /// <summary>Names the first field, at any depth, that the contract lacks; null if there is none.</summary>
    public static string? Find(MessageDescriptor type, ReadOnlySpan<byte> message)
    {
        for (var fields = new FieldReader(message); fields.MoveNext();)
        {
            if (type.FindFieldByNumber(fields.Number) is not { } field)
            {
                return $"field {fields.Number} of {type.Name}";
            }

            if (field.FieldType == FieldType.Message && Find(field.MessageType, fields.Value) is { } inner)
            {
                return inner;
            }
        }

        return null;
    }
}
